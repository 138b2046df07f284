//! Random markup, from sloppy to senseless.

use automatch_runtime::html::Tag;
use fastrand::Rng;

/// Tags whose rules meet one another, so that a page is mostly of one or two of these families.
const FAMILIES: [&str; 10] = [
    "a b i nobr font p div li button span",
    "a b b b em u s p div address x-y",
    "table tbody thead tfoot tr td th caption colgroup col form input b p",
    "template table tr td thead col caption b p form",
    "svg math foreignObject desc title mi mglyph annotation-xml font path linearGradient p b script",
    "html head body noscript meta title style script link template p br",
    "ul ol li dl dd dt p div h1 h2 pre listing form hr",
    "select option optgroup input hr textarea button ruby rb rt rp rtc object",
    "p p div h1 span table td b",
    "script style textarea title xmp iframe image br pre",
];
const TEXTS: [&str; 34] = [
    "a",
    "b c",
    " ",
    " ",
    "\n",
    "\n",
    "\r\n",
    "\r",
    "\t\x0C",
    "é\u{A0}",
    "&amp;",
    "&amp",
    "&notit;",
    "&#10;",
    "&#10",
    "&#x80;",
    "&#0;",
    "&#xD800;",
    "&#99999999999;",
    "&#",
    "&#x",
    "&",
    "&NotEqualTilde;",
    "&Tab;",
    "&copy=",
    "<",
    ">",
    "< ",
    "<3",
    "-",
    "--",
    "]]>",
    "\"",
    "'",
];
const MARKUP: [&str; 24] = [
    "<!--c-->",
    "<!--",
    "-->",
    "--!>",
    "<!-->",
    "<!--->",
    "<!-- <b> -- -->",
    "<!x>",
    "<?pi ?>",
    "</ x>",
    "</",
    "<![CDATA[",
    "<![CDATA[<b>]]>",
    "<!DOCTYPE html>",
    "<!doctype x>",
    "<!DOCTYPE html PUBLIC \"-//W3C//DTD HTML 4.01 Transitional//EN\">",
    "<!--<script>",
    "</script >",
    "</SCRIPT/>",
    "</scriptx>",
    "<!",
    "<!-",
    "</>",
    "\0",
];
const ATTRIBUTES: [&str; 26] = [
    " id=1",
    " id=2",
    " ID='1'",
    " class=\"a b\"",
    " type=hidden",
    " type=\"HIDDE&#78;\"",
    " color=red",
    " encoding=text/html",
    " viewbox=0",
    " xlink:href=#a",
    " definitionurl",
    " x",
    " x = 'y>'",
    " x=\"&amp=&lt;\r\n\"",
    " x=a&copy",
    " =",
    "=\"",
    " x=y=\"",
    "/",
    " / x",
    " x=/",
    "\"",
    "'",
    " é=ü",
    "x=''y",
    " x=",
];

/// An endless supply of pages.
pub struct Soup(pub Rng);

impl Soup {
    fn pick<'o>(&mut self, options: &[&'o str]) -> &'o str {
        options[self.0.usize(..options.len())]
    }

    fn tag(&mut self, names: &[&str], page: &mut String) {
        let any = Tag::NAMED[self.0.usize(..Tag::NAMED.len())].name().unwrap_or_default();
        let name = if self.0.u8(..8) == 0 { any } else { self.pick(names) };
        page.push_str(if self.0.u8(..5) < 2 { "</" } else { "<" });
        page.push_str(&if self.0.u8(..16) == 0 { name.to_uppercase() } else { name.to_owned() });
        while self.0.u8(..5) == 0 {
            let usual = if self.0.bool() { 4 } else { ATTRIBUTES.len() };
            page.push_str(self.pick(&ATTRIBUTES[..usual]));
        }
        page.push('>');
    }
}

impl Iterator for Soup {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let families = [self.pick(&FAMILIES), self.pick(&FAMILIES)];
        let names = Vec::from_iter(
            families[..self.0.usize(1..=2)].iter().flat_map(|family| family.split(' ')),
        );
        let mut page = String::from(self.pick(&["", "", "<!DOCTYPE html>", "<body>"]));
        for _ in 0..self.0.u8(1..40) {
            match self.0.u8(..32) {
                0 => page.push_str(self.pick(&MARKUP)),
                1..4 => page.push_str(self.pick(&TEXTS)),
                4..8 => page.push_str(self.pick(&TEXTS[..5])),
                _ => self.tag(&names, &mut page),
            }
        }
        let end = self.0.usize(..4 * page.len());
        Some(page.get(..end).unwrap_or(&page).to_owned())
    }
}
