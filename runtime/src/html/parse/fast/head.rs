//! The rules for what comes before and after the body, and for the elements of the head.

use super::{Builder, Mode, Outcome, TagToken, Unusual, formatting::MARKER, stack::Open};
use crate::html::{
    Tag,
    tree::{Kind, Node},
};
use core::ops::Range;

impl Builder<'_> {
    /// What a mode does with anything that it has no rule for, which the next mode then gets.
    pub fn leave_mode(&mut self) -> Outcome {
        self.mode = match self.mode {
            Mode::Initial => Mode::BeforeHtml,
            Mode::BeforeHtml => self.imply(Tag::Html).map(|()| Mode::BeforeHead)?,
            Mode::BeforeHead => {
                self.imply(Tag::Head)?;
                self.head = self.current.id;
                Mode::Head
            }
            Mode::AfterHead => self.imply(Tag::Body).map(|()| Mode::Body)?,
            Mode::AfterBody | Mode::AfterAfterBody => Mode::Body,
            // A template may hold columns without a group.
            Mode::ColumnGroup if self.current.tag != Tag::Colgroup => return Err(Unusual),
            inner => {
                self.pop();
                match inner {
                    Mode::HeadNoscript => Mode::Head,
                    Mode::Head => Mode::AfterHead,
                    _ => Mode::Table,
                }
            }
        };
        Ok(())
    }

    #[inline(never)]
    pub fn text_around_body(&mut self, kind: Kind, text: Range<usize>) -> Outcome {
        let words = self.end_of_spaces(text.clone())?;
        match self.mode {
            Mode::Initial | Mode::BeforeHtml | Mode::BeforeHead => {}
            _ if words == text.start => {}
            Mode::AfterBody | Mode::AfterAfterBody => self.text_in_body(kind, text.start..words)?,
            _ => _ = self.add(Node::new(kind, Tag::None, text.start..words)),
        }
        if words == text.end {
            return Ok(());
        }
        self.leave_mode()?;
        self.text(kind, words..text.end)
    }

    pub fn start_around_body(&mut self, token: TagToken) -> Outcome {
        self.mode = match (self.mode, token.tag) {
            (_, Tag::Frameset) => return Err(Unusual),
            (Mode::BeforeHtml, Tag::Html) => Mode::BeforeHead,
            (mode, Tag::Html) if mode != Mode::Initial => return self.start_as_in_body(token),
            (Mode::BeforeHead, Tag::Head) => {
                self.head = self.tree.nodes.len() as _;
                Mode::Head
            }
            (Mode::Head, Tag::Noscript) => Mode::HeadNoscript,
            (Mode::AfterHead, Tag::Body) => Mode::Body,
            (Mode::Head | Mode::HeadNoscript | Mode::AfterHead, Tag::Head)
            | (Mode::HeadNoscript, Tag::Noscript) => return Ok(()),
            (Mode::AfterHead, Tag::Template) => return Err(Unusual),
            (Mode::AfterHead, tag) if tag.is(Tag::METADATA) => {
                let html = core::mem::replace(
                    &mut self.current,
                    Open { id: self.head, tag: Tag::Head, in_paragraph: false },
                );
                self.metadata(token);
                (self.current, self.is_in_order) = (html, false);
                return Ok(());
            }
            (mode @ (Mode::Head | Mode::HeadNoscript), tag)
                if tag.is(Tag::METADATA)
                    && (mode == Mode::Head
                        || !matches!(
                            tag,
                            Tag::Base | Tag::Script | Tag::Template | Tag::Title
                        )) =>
            {
                self.metadata(token);
                return Ok(());
            }
            _ => {
                self.leave_mode()?;
                return self.start_in_mode(token);
            }
        };
        self.open(token);
        Ok(())
    }

    pub fn end_around_body(&mut self, token: TagToken) -> Outcome {
        match (self.mode, token.tag) {
            (Mode::AfterBody, Tag::Html) => self.mode = Mode::AfterAfterBody,
            (Mode::Head, Tag::Head) | (Mode::HeadNoscript, Tag::Noscript) => self.leave_mode()?,
            (Mode::Initial | Mode::AfterBody | Mode::AfterAfterBody, _)
            | (_, Tag::Br)
            | (Mode::BeforeHtml | Mode::BeforeHead, Tag::Head)
            | (
                Mode::BeforeHtml | Mode::BeforeHead | Mode::Head | Mode::AfterHead,
                Tag::Body | Tag::Html,
            ) => {
                self.leave_mode()?;
                return self.end_in_mode(token);
            }
            _ => {}
        }
        Ok(())
    }

    /// Adds an element that follows the rules of the head.
    pub fn metadata(&mut self, token: TagToken) {
        match token.tag {
            Tag::Title => self.raw_element(token, Kind::Text),
            Tag::Noframes | Tag::Script | Tag::Style => self.raw_element(token, Kind::RawText),
            Tag::Template => {
                self.open(token);
                self.formatting.push(MARKER);
                self.template_modes.push(Mode::Template);
                self.mode = Mode::Template;
            }
            _ => _ = self.void(token),
        }
    }

    pub fn end_template(&mut self) {
        if self.template_modes.pop().is_some() {
            self.close(self.find(|open| open.tag == Tag::Template, |_| false));
            self.clear_to_marker();
            self.reset_mode();
        }
    }

    /// Sets the mode by the open elements.
    pub fn reset_mode(&mut self) {
        let mode = |depth| match self.open_at(depth).tag {
            Tag::Td | Tag::Th => Some(Mode::Cell),
            Tag::Tr => Some(Mode::Row),
            Tag::Tbody | Tag::Tfoot | Tag::Thead => Some(Mode::TableBody),
            Tag::Caption => Some(Mode::Caption),
            Tag::Colgroup => Some(Mode::ColumnGroup),
            Tag::Table => Some(Mode::Table),
            Tag::Template => self.template_modes.last().copied(),
            Tag::Head => Some(Mode::Head),
            _ => None,
        };
        self.mode = (1..=self.around.len()).rev().find_map(mode).unwrap_or(Mode::Body);
    }
}
