//! The rules of the body.

use super::{Builder, Mode, Outcome, TagToken, Unusual, formatting::MARKER};
use crate::html::{
    Tag,
    tree::{Kind, Node},
};
use core::ops::Range;

impl Builder<'_> {
    #[inline(always)]
    pub fn text_in_body(&mut self, kind: Kind, text: Range<usize>) -> Outcome {
        self.reconstruct()?;
        self.add(Node::new(kind, Tag::None, text));
        Ok(())
    }

    /// The commonest tags take no call.
    #[inline(always)]
    pub fn start_in_body(&mut self, token: TagToken) -> Outcome {
        match token.tag {
            tag if tag.is(Tag::CONTAINER) | (tag == Tag::P) => self.close_paragraph(),
            tag if tag.is(Tag::FORMATTING) => return self.start_formatting(token),
            tag if tag.is(Tag::SPECIAL | Tag::IMPLIED_END | Tag::VOID)
                | matches!(tag, Tag::Image | Tag::Math | Tag::Svg) =>
            {
                return self.start_special(token);
            }
            _ => self.reconstruct()?,
        }
        self.open(token);
        Ok(())
    }

    /// The same, for the other modes to call.
    #[inline(never)]
    pub fn start_as_in_body(&mut self, token: TagToken) -> Outcome {
        self.start_in_body(token)
    }

    #[inline(never)]
    fn start_special(&mut self, token: TagToken) -> Outcome {
        let tag = token.tag;
        match tag {
            Tag::Li | Tag::Dd | Tag::Dt => {
                let is_item = |other| {
                    if tag == Tag::Li { other == tag } else { matches!(other, Tag::Dd | Tag::Dt) }
                };
                let hides = |other: Tag| {
                    other.is(Tag::SPECIAL) && !matches!(other, Tag::Address | Tag::Div | Tag::P)
                };
                self.close(self.find(|open| is_item(open.tag), hides));
                self.close_paragraph();
            }
            Tag::H1 | Tag::H2 | Tag::H3 | Tag::H4 | Tag::H5 | Tag::H6 => {
                self.close_paragraph();
                if self.current.tag.is(Tag::HEADING) {
                    self.pop();
                }
            }
            Tag::Pre | Tag::Listing => {
                self.close_paragraph();
                self.skip_line_end()?;
            }
            Tag::Form if self.template_modes.is_empty() => {
                if self.form.is_some() {
                    return Ok(());
                }
                self.close_paragraph();
                self.form = Some(self.tree.nodes.len() as _);
            }
            Tag::Form => self.close_paragraph(),
            Tag::Button => {
                self.close(self.in_scope(tag));
                self.reconstruct()?;
            }
            Tag::Applet | Tag::Marquee | Tag::Object => {
                self.reconstruct()?;
                self.formatting.push(MARKER);
            }
            Tag::Table => {
                if !self.has_quirks {
                    self.close_paragraph();
                }
                self.mode = Mode::Table;
            }
            Tag::Select if self.close(self.in_scope(tag)) => return Ok(()),
            Tag::Select | Tag::Noscript | Tag::Isindex => self.reconstruct()?,
            Tag::Option | Tag::Optgroup => {
                if self.in_scope(Tag::Select).is_some() {
                    self.close_implied(if tag == Tag::Option { Tag::Optgroup } else { Tag::None });
                } else if self.current.tag == Tag::Option {
                    self.pop();
                }
                self.reconstruct()?;
            }
            Tag::Rb | Tag::Rtc | Tag::Rp | Tag::Rt => {
                if self.in_scope(Tag::Ruby).is_some() {
                    self.close_implied(if matches!(tag, Tag::Rp | Tag::Rt) {
                        Tag::Rtc
                    } else {
                        Tag::None
                    });
                }
            }
            _ => return self.start_unopened(token),
        }
        self.open(token);
        Ok(())
    }

    /// The tags that leave no element of HTML open.
    fn start_unopened(&mut self, token: TagToken) -> Outcome {
        match token.tag {
            tag if tag.is(Tag::METADATA) => self.metadata(token),
            Tag::Area
            | Tag::Br
            | Tag::Embed
            | Tag::Img
            | Tag::Image
            | Tag::Input
            | Tag::Keygen
            | Tag::Wbr => {
                if token.tag == Tag::Input {
                    self.close(self.in_scope(Tag::Select));
                }
                self.reconstruct()?;
                self.void(if token.tag == Tag::Image {
                    TagToken { tag: Tag::Img, ..token }
                } else {
                    token
                });
            }
            Tag::Param | Tag::Source | Tag::Track => _ = self.void(token),
            Tag::Hr => {
                self.close_paragraph();
                if self.in_scope(Tag::Select).is_some() {
                    self.close_implied(Tag::None);
                }
                self.void(token);
            }
            Tag::Textarea => {
                self.skip_line_end()?;
                self.raw_element(token, Kind::Text);
            }
            Tag::Iframe | Tag::Noembed => self.raw_element(token, Kind::RawText),
            Tag::Xmp => {
                self.close_paragraph();
                self.reconstruct()?;
                self.raw_element(token, Kind::RawText);
            }
            Tag::Math | Tag::Svg => {
                self.reconstruct()?;
                self.open_foreign(
                    token,
                    if token.tag == Tag::Svg { Kind::Svg } else { Kind::MathMl },
                );
            }
            Tag::Html | Tag::Body if self.template_modes.is_empty() => {
                let element = self.open_at(if token.tag == Tag::Html { 1 } else { 2 });
                self.later.push((element.id, token.range()));
            }
            Tag::Frameset | Tag::Plaintext => return Err(Unusual),
            _ => {}
        }
        Ok(())
    }

    /// Closes the current element at its own end tag, unless that has more to do. Tells whether it did.
    #[inline(always)]
    pub fn close_current(&mut self) -> bool {
        let tag = self.current.tag;
        if !self.is_in_body(tag) {
            return false;
        } else if tag.is(Tag::FORMATTING) {
            let id = self.current.id;
            if self.formatting.pop_if(|last| *last == id).is_none() {
                return false;
            }
        } else if tag.is(Tag::SCOPE) | matches!(tag, Tag::Body | Tag::Form) {
            return false;
        }
        self.pop();
        true
    }

    pub fn end_in_body(&mut self, token: TagToken) -> Outcome {
        let (tag, is_scope) = (token.tag, |tag: Tag| tag.is(Tag::SCOPE));
        match tag {
            Tag::Other => self.end_other(token),
            _ if tag.is(Tag::FORMATTING) => self.adopt(tag)?,
            _ if tag.is(Tag::CONTAINER)
                || matches!(
                    tag,
                    Tag::Button | Tag::Dd | Tag::Dt | Tag::Listing | Tag::Pre | Tag::Select
                ) =>
            {
                self.close(self.in_scope(tag));
            }
            _ if tag.is(Tag::HEADING) => {
                self.close(self.find(|open| open.tag.is(Tag::HEADING), is_scope));
            }
            Tag::Li => {
                let hides = |tag| is_scope(tag) || matches!(tag, Tag::Ol | Tag::Ul);
                self.close(self.find(|open| open.tag == tag, hides));
            }
            Tag::P if self.current.in_paragraph => self.close_paragraph(),
            Tag::P => {
                let (fostered, empty) = (self.fostered.len(), self.void(TagToken::implied(tag)));
                if self.fostered.len() == fostered {
                    self.tree.nodes[empty as usize].set(Node::STRAY);
                    self.has_strays = true;
                }
                self.check_depth()?;
            }
            Tag::Br => {
                self.start_unopened(TagToken::implied(tag))?;
                self.check_depth()?;
            }
            Tag::Body | Tag::Html if self.in_scope(Tag::Body).is_some() => {
                self.mode = if tag == Tag::Body { Mode::AfterBody } else { Mode::AfterAfterBody };
            }
            Tag::Body | Tag::Html => {}
            Tag::Form if self.template_modes.is_empty() => {
                let form = self.form.take();
                if let Some(depth) = self.find(|open| Some(open.id) == form, is_scope) {
                    self.close_implied(Tag::None);
                    self.remove(depth);
                }
            }
            Tag::Form => _ = self.close(self.in_scope(tag)),
            Tag::Applet | Tag::Marquee | Tag::Object => {
                if self.close(self.in_scope(tag)) {
                    self.clear_to_marker();
                }
            }
            Tag::Template => self.end_template(),
            _ => self.end_other(token),
        }
        Ok(())
    }

    /// The rule for any other end tag.
    pub fn end_other(&mut self, token: TagToken) {
        self.close(self.find(
            |open| open.tag == token.tag && self.is_named(open.id, token),
            |tag| tag.is(Tag::SPECIAL),
        ));
    }
}
