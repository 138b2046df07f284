//! The rules of tables, and of templates, which may hold their parts.

use super::{Builder, Mode, Outcome, TagToken, formatting::MARKER};
use crate::html::{
    Tag,
    tree::{Kind, Node, attributes::Attributes},
};
use core::ops::Range;

fn is_section(tag: Tag) -> bool {
    matches!(tag, Tag::Tbody | Tag::Tfoot | Tag::Thead)
}

fn is_cell(tag: Tag) -> bool {
    matches!(tag, Tag::Td | Tag::Th)
}

impl Builder<'_> {
    fn in_table_scope(&self, wanted: impl Fn(Tag) -> bool) -> Option<usize> {
        self.find(|open| wanted(open.tag), |tag| matches!(tag, Tag::Table | Tag::Template))
    }

    /// Closes what is open within the innermost `wanted` element, or within a template.
    fn clear_to(&mut self, wanted: impl Fn(Tag) -> bool) {
        while !wanted(self.current.tag) && !matches!(self.current.tag, Tag::Template | Tag::Html) {
            self.pop();
        }
    }

    /// Runs rules of the body, whose nodes go before the table.
    fn fostering(&mut self, rules: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        self.fosters = true;
        let outcome = rules(self);
        self.fosters = false;
        outcome
    }

    #[inline(never)]
    pub fn text_in_table(&mut self, kind: Kind, text: Range<usize>) -> Outcome {
        let tag = self.current.tag;
        if (is_section(tag) || matches!(tag, Tag::Table | Tag::Tr))
            && self.end_of_spaces(text.clone())? == text.end
        {
            self.add(Node::new(kind, Tag::None, text));
            return Ok(());
        }
        self.fostering(|builder| builder.text_in_body(kind, text))
    }

    /// Closes the cell, caption, row or section that the mode is named for. Tells whether there was one.
    fn close_part(&mut self) -> bool {
        let (part, outer) = match self.mode {
            Mode::Cell => (self.in_table_scope(is_cell), Mode::Row),
            Mode::Caption => (self.in_table_scope(|tag| tag == Tag::Caption), Mode::Table),
            Mode::Row => (self.in_table_scope(|tag| tag == Tag::Tr), Mode::TableBody),
            _ => (self.in_table_scope(is_section), Mode::Table),
        };
        if self.close(part) {
            if self.mode <= Mode::Caption {
                self.clear_to_marker();
            }
            self.mode = outer;
        }
        part.is_some()
    }

    /// The same, for a tag that is not the part's own end tag.
    fn leave_part(&mut self) -> bool {
        // html5ever does not leave a `thead` that stands in a template in this way.
        let is_stuck = self.mode == Mode::TableBody
            && self
                .in_table_scope(|tag| matches!(tag, Tag::Table | Tag::Tbody | Tag::Tfoot))
                .is_none();
        !is_stuck && self.close_part()
    }

    pub fn start_in_table(&mut self, token: TagToken) -> Outcome {
        let tag = token.tag;
        match self.mode {
            Mode::Row if is_cell(tag) => self.open_part(token, |tag| tag == Tag::Tr, Mode::Cell),
            Mode::TableBody if tag == Tag::Tr => self.open_part(token, is_section, Mode::Row),
            Mode::TableBody if is_cell(tag) => return self.imply_part(Tag::Tr, token),
            Mode::Cell | Mode::Caption | Mode::Row | Mode::TableBody if tag.is(Tag::TABLE_PART) => {
                if self.leave_part() {
                    return self.start_in_table(token);
                }
            }
            Mode::ColumnGroup if tag == Tag::Col => _ = self.void(token),
            Mode::ColumnGroup if tag == Tag::Html => return self.start_as_in_body(token),
            Mode::ColumnGroup if tag != Tag::Template => {
                self.leave_mode()?;
                return self.start_in_table(token);
            }
            Mode::Template if tag.is(Tag::METADATA) => self.metadata(token),
            Mode::Template => {
                self.mode = match tag {
                    Tag::Col => Mode::ColumnGroup,
                    Tag::Tr => Mode::TableBody,
                    Tag::Td | Tag::Th => Mode::Row,
                    _ if tag.is(Tag::TABLE_PART) => Mode::Table,
                    _ => Mode::Body,
                };
                self.template_modes.pop();
                self.template_modes.push(self.mode);
                return self.start_in_mode(token);
            }
            _ => return self.start_under_table(token),
        }
        Ok(())
    }

    fn start_under_table(&mut self, token: TagToken) -> Outcome {
        let is_table = |tag| tag == Tag::Table;
        let is_hidden = || {
            Attributes::of(&self.source[token.range()])
                .get("type")
                .is_some_and(|kind| kind.eq_ignore_ascii_case("hidden"))
        };
        match token.tag {
            Tag::Caption => self.open_part(token, is_table, Mode::Caption),
            Tag::Colgroup => self.open_part(token, is_table, Mode::ColumnGroup),
            Tag::Tbody | Tag::Tfoot | Tag::Thead => {
                self.open_part(token, is_table, Mode::TableBody)
            }
            Tag::Col => return self.imply_part(Tag::Colgroup, token),
            Tag::Td | Tag::Th | Tag::Tr => return self.imply_part(Tag::Tbody, token),
            Tag::Table => {
                if self.close_table() {
                    return self.start_in_mode(token);
                }
            }
            Tag::Script | Tag::Style | Tag::Template => self.metadata(token),
            Tag::Input if is_hidden() => _ = self.void(token),
            Tag::Form => {
                if self.form.is_none() && self.template_modes.is_empty() {
                    self.form = Some(self.void(token));
                }
            }
            _ => return self.fostering(|builder| builder.start_as_in_body(token)),
        }
        Ok(())
    }

    #[inline(always)]
    fn open_part(&mut self, token: TagToken, is_parent: impl Fn(Tag) -> bool, mode: Mode) {
        self.clear_to(is_parent);
        self.open(token);
        if mode <= Mode::Caption {
            self.formatting.push(MARKER);
        }
        self.mode = mode;
    }

    /// Opens the `part` that `token` needs around it, and then that.
    fn imply_part(&mut self, part: Tag, token: TagToken) -> Outcome {
        self.start_in_table(TagToken::implied(part))?;
        self.check_depth()?;
        self.start_in_table(token)
    }

    fn close_table(&mut self) -> bool {
        let closed = self.close(self.in_table_scope(|tag| tag == Tag::Table));
        if closed {
            self.reset_mode();
        }
        closed
    }

    pub fn end_in_table(&mut self, token: TagToken) -> Outcome {
        let tag = token.tag;
        let is_open = |builder: &Self| builder.in_table_scope(|other| other == tag).is_some();
        let is_own = match self.mode {
            Mode::Cell => is_cell(tag),
            Mode::Caption => tag == Tag::Caption,
            Mode::Row => tag == Tag::Tr,
            Mode::TableBody => is_section(tag),
            _ => false,
        };
        let is_outer = match self.mode {
            Mode::Cell => (is_section(tag) || matches!(tag, Tag::Table | Tag::Tr)) && is_open(self),
            Mode::Row => tag == Tag::Table || (is_section(tag) && is_open(self)),
            Mode::Caption | Mode::TableBody => tag == Tag::Table,
            _ => false,
        };
        match self.mode {
            _ if is_own => _ = is_open(self) && self.close_part(),
            _ if is_outer => {
                if self.leave_part() {
                    return self.end_in_table(token);
                }
            }
            _ if tag == Tag::Template => self.end_template(),
            Mode::Template => {}
            Mode::ColumnGroup if tag == Tag::Col => {}
            Mode::ColumnGroup => {
                self.leave_mode()?;
                return self.end_in_table(token);
            }
            Mode::Table if tag == Tag::Table => _ = self.close_table(),
            _ if tag.is(Tag::TABLE_PART) || matches!(tag, Tag::Body | Tag::Html | Tag::Table) => {}
            Mode::Cell | Mode::Caption => return self.end_in_body(token),
            _ => return self.fostering(|builder| builder.end_in_body(token)),
        }
        Ok(())
    }
}
