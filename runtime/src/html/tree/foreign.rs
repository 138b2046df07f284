//! The names of SVG and MathML that have capitals, which the HTML standard puts back.

use super::Kind;
use alloc::borrow::Cow;

const SVG_TAGS: &str = "\
    altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform clipPath \
    feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting \
    feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight \
    feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef linearGradient \
    radialGradient textPath";
const SVG_ATTRIBUTES: &str = "\
    attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant \
    edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength \
    keyPoints keySplines keyTimes lengthAdjust limitingConeAngle markerHeight markerUnits \
    markerWidth maskContentUnits maskUnits numOctaves pathLength patternContentUnits \
    patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha \
    preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur requiredExtensions \
    requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation \
    stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength viewBox \
    viewTarget xChannelSelector yChannelSelector zoomAndPan";
const MATHML_ATTRIBUTES: &str = "definitionURL";

pub(super) fn tag_name(kind: Kind, name: Cow<'_, str>) -> Cow<'_, str> {
    if kind == Kind::Svg { spelled(SVG_TAGS, name) } else { name }
}

pub(super) fn attribute_name(kind: Kind, name: Cow<'_, str>) -> Cow<'_, str> {
    match kind {
        Kind::Svg => spelled(SVG_ATTRIBUTES, name),
        Kind::MathMl => spelled(MATHML_ATTRIBUTES, name),
        _ => name,
    }
}

fn spelled<'n>(names: &'static str, name: Cow<'n, str>) -> Cow<'n, str> {
    names.split(' ').find(|known| known.eq_ignore_ascii_case(&name)).map_or(name, Cow::Borrowed)
}
