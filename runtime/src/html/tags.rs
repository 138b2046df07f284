//! The tags that have numbers, and what the standard says of each.

/// How deep elements nest at most. An HTML element that would lie deeper follows its parent instead.
pub const MOST_DEPTH: usize = 512;

macro_rules! tags {
    ($($tag:ident $name:literal $($kind:ident)*;)* => $($(#[$doc:meta])* $other:ident $($its:ident)*;)*) => {
        /// The number of a tag.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Tag {
            $(#[doc = $name] $tag,)*
            $($(#[$doc])* $other,)*
        }

        impl Tag {
            /// The tags that have names, in the order of their numbers.
            pub const NAMED: &[Self] = &[$(Self::$tag),*];
            const NAMES: &[&str] = &[$($name),*];
            const KINDS: &[u16] = &[$(0 $(| Self::$kind)*,)* $(0 $(| Self::$its)*,)*];
        }
    };
}

tags! {
    A "a" FORMATTING;
    Abbr "abbr";
    Acronym "acronym";
    Address "address" SPECIAL CONTAINER BLOCK;
    AnnotationXml "annotation-xml";
    Applet "applet" SPECIAL SCOPE;
    Area "area" SPECIAL VOID;
    Article "article" SPECIAL CONTAINER BLOCK;
    Aside "aside" SPECIAL CONTAINER BLOCK;
    Audio "audio";
    B "b" FORMATTING BREAKS_OUT;
    Base "base" SPECIAL VOID METADATA;
    Basefont "basefont" SPECIAL VOID METADATA;
    Bdi "bdi";
    Bdo "bdo";
    Bgsound "bgsound" SPECIAL VOID METADATA;
    Big "big" FORMATTING BREAKS_OUT;
    Blockquote "blockquote" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Body "body" SPECIAL BLOCK BREAKS_OUT;
    Br "br" SPECIAL BLOCK VOID BREAKS_OUT;
    Button "button" SPECIAL;
    Canvas "canvas";
    Caption "caption" SPECIAL SCOPE BLOCK TABLE_PART;
    Center "center" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Circle "circle";
    Cite "cite";
    Code "code" FORMATTING BREAKS_OUT;
    Col "col" SPECIAL VOID TABLE_PART;
    Colgroup "colgroup" SPECIAL TABLE_PART;
    Data "data";
    Datalist "datalist";
    Dd "dd" SPECIAL BLOCK IMPLIED_END BREAKS_OUT;
    Defs "defs";
    Del "del";
    Desc "desc";
    Details "details" SPECIAL CONTAINER BLOCK;
    Dfn "dfn";
    Dialog "dialog" CONTAINER BLOCK;
    Dir "dir" SPECIAL CONTAINER BLOCK;
    Div "div" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Dl "dl" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Dt "dt" SPECIAL BLOCK IMPLIED_END BREAKS_OUT;
    Em "em" FORMATTING BREAKS_OUT;
    Embed "embed" SPECIAL VOID BREAKS_OUT;
    Fieldset "fieldset" SPECIAL CONTAINER BLOCK;
    Figcaption "figcaption" SPECIAL CONTAINER BLOCK;
    Figure "figure" SPECIAL CONTAINER BLOCK;
    Font "font" FORMATTING;
    Footer "footer" SPECIAL CONTAINER BLOCK;
    ForeignObject "foreignobject";
    Form "form" SPECIAL BLOCK;
    Frame "frame" SPECIAL VOID;
    Frameset "frameset" SPECIAL;
    G "g";
    H1 "h1" SPECIAL BLOCK HEADING BREAKS_OUT;
    H2 "h2" SPECIAL BLOCK HEADING BREAKS_OUT;
    H3 "h3" SPECIAL BLOCK HEADING BREAKS_OUT;
    H4 "h4" SPECIAL BLOCK HEADING BREAKS_OUT;
    H5 "h5" SPECIAL BLOCK HEADING BREAKS_OUT;
    H6 "h6" SPECIAL BLOCK HEADING BREAKS_OUT;
    Head "head" SPECIAL BLOCK BREAKS_OUT;
    Header "header" SPECIAL CONTAINER BLOCK;
    Hgroup "hgroup" SPECIAL CONTAINER BLOCK;
    Hr "hr" SPECIAL BLOCK VOID BREAKS_OUT;
    Html "html" SPECIAL SCOPE BLOCK;
    I "i" FORMATTING BREAKS_OUT;
    Iframe "iframe" SPECIAL RAW;
    Image "image";
    Img "img" SPECIAL VOID BREAKS_OUT;
    Input "input" SPECIAL VOID;
    Ins "ins";
    Isindex "isindex" SPECIAL;
    Kbd "kbd";
    Keygen "keygen" VOID;
    Label "label";
    Legend "legend" BLOCK;
    Li "li" SPECIAL BLOCK IMPLIED_END BREAKS_OUT;
    Line "line";
    Link "link" SPECIAL VOID METADATA;
    Listing "listing" SPECIAL BLOCK BREAKS_OUT;
    Main "main" SPECIAL CONTAINER BLOCK;
    Malignmark "malignmark";
    Map "map";
    Mark "mark";
    Marquee "marquee" SPECIAL SCOPE;
    Math "math";
    Menu "menu" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Meta "meta" SPECIAL VOID METADATA BREAKS_OUT;
    Meter "meter";
    Mglyph "mglyph";
    Mi "mi";
    Mn "mn";
    Mo "mo";
    Ms "ms";
    Mtext "mtext";
    Nav "nav" SPECIAL CONTAINER BLOCK;
    Nobr "nobr" FORMATTING BREAKS_OUT;
    Noembed "noembed" SPECIAL RAW;
    Noframes "noframes" SPECIAL METADATA RAW;
    Noscript "noscript" SPECIAL;
    Object "object" SPECIAL SCOPE;
    Ol "ol" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Optgroup "optgroup" BLOCK IMPLIED_END;
    Option "option" BLOCK IMPLIED_END;
    Output "output";
    P "p" SPECIAL BLOCK IMPLIED_END BREAKS_OUT;
    Param "param" SPECIAL VOID;
    Path "path";
    Picture "picture";
    Plaintext "plaintext" SPECIAL BLOCK RAW;
    Polygon "polygon";
    Pre "pre" SPECIAL BLOCK BREAKS_OUT;
    Progress "progress";
    Q "q";
    Rb "rb" IMPLIED_END;
    Rect "rect";
    Rp "rp" IMPLIED_END;
    Rt "rt" IMPLIED_END;
    Rtc "rtc" IMPLIED_END;
    Ruby "ruby" BREAKS_OUT;
    S "s" FORMATTING BREAKS_OUT;
    Samp "samp";
    Script "script" SPECIAL METADATA RAW;
    Search "search" CONTAINER BLOCK;
    Section "section" SPECIAL CONTAINER BLOCK;
    Select "select" SPECIAL SCOPE;
    Slot "slot";
    Small "small" FORMATTING BREAKS_OUT;
    Source "source" SPECIAL VOID;
    Span "span" BREAKS_OUT;
    Strike "strike" FORMATTING BREAKS_OUT;
    Strong "strong" FORMATTING BREAKS_OUT;
    Style "style" SPECIAL METADATA RAW;
    Sub "sub" BREAKS_OUT;
    Summary "summary" SPECIAL CONTAINER BLOCK;
    Sup "sup" BREAKS_OUT;
    Svg "svg";
    Symbol "symbol";
    Table "table" SPECIAL SCOPE BLOCK BREAKS_OUT;
    Tbody "tbody" SPECIAL BLOCK TABLE_PART;
    Td "td" SPECIAL SCOPE BLOCK TABLE_PART;
    Template "template" SPECIAL SCOPE METADATA;
    Text "text";
    Textarea "textarea" SPECIAL;
    Tfoot "tfoot" SPECIAL BLOCK TABLE_PART;
    Th "th" SPECIAL SCOPE BLOCK TABLE_PART;
    Thead "thead" SPECIAL BLOCK TABLE_PART;
    Time "time";
    Title "title" SPECIAL BLOCK METADATA;
    Tr "tr" SPECIAL BLOCK TABLE_PART;
    Track "track" SPECIAL VOID;
    Tt "tt" FORMATTING BREAKS_OUT;
    U "u" FORMATTING BREAKS_OUT;
    Ul "ul" SPECIAL CONTAINER BLOCK BREAKS_OUT;
    Use "use";
    Var "var" BREAKS_OUT;
    Video "video";
    Wbr "wbr" SPECIAL VOID;
    Xmp "xmp" SPECIAL BLOCK RAW;
    =>
    /// Any other name.
    Other;
    /// What is no element.
    None SPECIAL SCOPE;
    /// Among open elements, one of SVG or MathML.
    Foreign FOREIGN;
    /// One of SVG that holds HTML.
    HtmlPoint FOREIGN SCOPE;
    /// One of MathML that holds text.
    TextPoint FOREIGN SCOPE;
    /// MathML's `annotation-xml`.
    Annotation FOREIGN;
    /// The same, with an encoding that says it holds HTML.
    HtmlAnnotation FOREIGN;
}

impl Tag {
    /// The standard's "special" elements, which an end tag of another does not close.
    pub const SPECIAL: u16 = 1;
    /// Hides the elements around it from end tags.
    pub const SCOPE: u16 = 1 << 1;
    /// Closes a paragraph, and has no rules of its own.
    pub const CONTAINER: u16 = 1 << 2;
    /// Has a space at each edge in an element's text.
    pub const BLOCK: u16 = 1 << 3;
    /// Has no content and no end tag.
    pub const VOID: u16 = 1 << 4;
    /// Is opened again when another element has closed it.
    pub const FORMATTING: u16 = 1 << 5;
    /// `h1` to `h6`.
    pub const HEADING: u16 = 1 << 6;
    /// Needs no end tag.
    pub const IMPLIED_END: u16 = 1 << 7;
    /// Means nothing outside a table.
    pub const TABLE_PART: u16 = 1 << 8;
    /// Follows the rules of the head wherever it stands.
    pub const METADATA: u16 = 1 << 9;
    /// Holds text in which nothing is escaped.
    pub const RAW: u16 = 1 << 10;
    /// Ends SVG and MathML.
    pub const BREAKS_OUT: u16 = 1 << 11;
    /// Is no HTML element.
    pub const FOREIGN: u16 = 1 << 12;

    /// The elements that hold the rows of a table.
    pub const SECTIONS: [Self; 3] = [Self::Thead, Self::Tbody, Self::Tfoot];

    /// Whether the tag is of any of `kinds`.
    #[inline(always)]
    pub const fn is(self, kinds: u16) -> bool {
        Self::KINDS[self as usize] & kinds != 0
    }

    /// Its name in lower case, if it has one.
    pub fn name(self) -> Option<&'static str> {
        Self::NAMES.get(self as usize).copied()
    }

    /// The tag with this name in any case.
    pub fn of(name: &[u8]) -> Self {
        Self::of_prefix(&padded(name), name.len())
    }

    /// The same for the name that takes the first `len` bytes of `bytes`, or goes on beyond them.
    #[inline(always)]
    pub fn of_prefix(bytes: &[u8; 16], len: usize) -> Self {
        const CAPITAL_OR_SMALL: u128 = u128::from_ne_bytes([0x40; 16]);
        let name = u128::from_le_bytes(*bytes) & MASKS[len.min(16)];
        // This changes some other bytes too, but none into a byte that a name has.
        let name = name | (name & CAPITAL_OR_SMALL) >> 1;
        let tag = TABLE.1[slot(name, TABLE.0)];
        // The length tells a name that ends in NUL from one that is padded with it.
        let (key, key_len) = KEYS[tag as usize];
        if key == name && key_len == len { tag } else { Self::Other }
    }

    /// The length of `</name>` for this tag, if `bytes` begin with just that.
    #[inline(always)]
    pub fn end_tag_in(self, bytes: &[u8; 16]) -> Option<usize> {
        let (end_tag, mask, len) = END_TAGS[self as usize];
        (u128::from_le_bytes(*bytes) & mask == end_tag).then_some(len)
    }
}

const SLOTS: usize = 2048;

static MASKS: [u128; 17] = {
    let (mut masks, mut len) = ([0; 17], 1);
    while len <= 16 {
        masks[len] = u128::MAX >> (128 - 8 * len);
        len += 1;
    }
    masks
};

/// The padded name of each tag, and its length.
static KEYS: [(u128, usize); Tag::KINDS.len()] = {
    let (mut keys, mut index) = ([(0, 0); _], 0);
    while index < Tag::NAMES.len() {
        let name = Tag::NAMES[index].as_bytes();
        keys[index] = (u128::from_le_bytes(padded(name)), name.len());
        index += 1;
    }
    keys
};

/// Each tag's end tag, its mask and its length. Nothing passes for a tag whose name is too long, or unknown.
static END_TAGS: [(u128, u128, usize); Tag::KINDS.len()] = {
    let (mut all, mut index) = ([(1, 0, 0); _], 0);
    while index < all.len() {
        if let (name, len @ 1..=13) = KEYS[index] {
            let end_tag =
                (name | (b'>' as u128) << (8 * len)) << 16 | u16::from_le_bytes(*b"</") as u128;
            all[index] = (end_tag, MASKS[len + 3], len + 3);
        }
        index += 1;
    }
    all
};

/// The first of a series of multipliers that gives each name a slot of its own, and those slots.
static TABLE: (u64, [Tag; SLOTS]) = {
    let (mut multiplier, mut table, mut index) =
        (0x9E37_79B9_7F4A_7C15_u64, [Tag::Other; SLOTS], 0);
    while index < Tag::NAMED.len() {
        let slot = slot(KEYS[index].0, multiplier);
        if matches!(table[slot], Tag::Other) {
            table[slot] = Tag::NAMED[index];
            index += 1;
        } else {
            multiplier = multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D);
            (table, index) = ([Tag::Other; SLOTS], 0);
        }
    }
    (multiplier, table)
};

#[inline(always)]
const fn slot(name: u128, multiplier: u64) -> usize {
    ((name as u64).wrapping_mul(multiplier) >> (u64::BITS - SLOTS.ilog2())) as usize
}

const fn padded(name: &[u8]) -> [u8; 16] {
    let (mut bytes, mut at) = ([0; 16], 0);
    while at < name.len() && at < 16 {
        bytes[at] = name[at];
        at += 1;
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_with_any_byte_changed_or_added_is_looked_up_as_in_a_list() {
        for name in Tag::NAMES.iter().map(|name| name.as_bytes()) {
            for (at, byte) in [0, name.len() - 1, name.len()]
                .into_iter()
                .flat_map(|at| (0..=255).map(move |byte| (at, byte)))
            {
                let changed =
                    [&name[..at], &[byte], name.get(at + 1..).unwrap_or_default()].concat();
                let listed = Tag::NAMES
                    .iter()
                    .position(|name| name.as_bytes().eq_ignore_ascii_case(&changed));
                assert_eq!(
                    Tag::of(&changed),
                    listed.map_or(Tag::Other, |index| Tag::NAMED[index]),
                    "{changed:?}"
                );
            }
        }
    }
}
