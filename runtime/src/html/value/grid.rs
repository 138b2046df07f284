//! The HTML standard's table model, which gives each cell its slots.

use super::Value;
use crate::{
    Limit,
    html::{
        Tag,
        tree::{
            Id, Tree,
            references::{self, Context},
        },
    },
    text::Position,
};
use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::{fmt, ops::Range};

/// The standard's bounds on `colspan` and `span`, and on `rowspan`.
const MOST_COLUMNS: usize = 1000;
const MOST_ROWS: usize = 65534;
/// One cell within those bounds can cover 65 million slots, so a few bytes could ask for gigabytes.
const SLOTS: Limit = Limit { most: 1 << 22, what: "slots in a table, beyond one for each cell" };

/// Why a value has no grid.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct GridError {
    position: Position,
    message: String,
}

impl GridError {
    /// The line on which the value begins, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column at which it begins, in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// The cause without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for GridError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for GridError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for GridError {}

impl Value<'_> {
    /// Lays a table out by the HTML standard's table model, as rows of equal length.
    ///
    /// A `td` or `th` stands in each slot that its `rowspan` and `colspan` cover, and a slot without one is `None`.
    /// The rows of a `tfoot` come last. Where cells overlap, the earlier one keeps the slot.
    ///
    /// # Errors
    ///
    /// If this is not a `table` or the whole content of one, or if it has 4,194,304 more slots than cells.
    pub fn grid(&self) -> Result<Vec<Vec<Option<Self>>>, GridError> {
        let tree = self.tree;
        let error = |message| GridError { position: tree.position(self.range().start), message };
        let table = self.element().filter(|&id| tree.node(id).tag == Tag::Table);
        let table =
            table.ok_or_else(|| error("only a `table` or its whole content has a grid".into()))?;
        let mut layout = Layout::new(tree);
        layout.table(table).map_err(|limit| error(limit.to_string()))?;
        let cell = |row: &[Option<Id>], x| Some(Self::of_element(tree, (*row.get(x)?)?));
        let rows = layout.rows.iter();
        Ok(rows.map(|row| (0..layout.width).map(|x| cell(row, x)).collect()).collect())
    }
}

struct Layout<'d> {
    tree: &'d Tree<'d>,
    /// The cell in each slot. A row ends with its last cell.
    rows: Vec<Vec<Option<Id>>>,
    width: usize,
    /// The row that the next `tr` fills.
    y: usize,
    /// The cells with a `rowspan` of 0, which grow to the end of their group, and their columns.
    growing: Vec<(Id, Range<usize>)>,
    cells: usize,
    /// How many slots cells have covered. One that two cover counts twice, so this bounds the work.
    covered: usize,
}

impl<'d> Layout<'d> {
    fn new(tree: &'d Tree<'d>) -> Self {
        Self { tree, rows: Vec::new(), width: 0, y: 0, growing: Vec::new(), cells: 0, covered: 0 }
    }

    /// The children of `parent` that have one of `tags`.
    fn children(&self, parent: Id, tags: &'static [Tag]) -> impl Iterator<Item = Id> + use<'d> {
        let (tree, end) = (self.tree, self.tree.node(parent).end);
        let within = move |id: Id| Some(id).filter(|&id| id < end);
        core::iter::successors(within(parent + 1), move |&id| within(tree.node(id).end))
            .filter(move |&id| tags.contains(&tree.node(id).tag))
    }

    /// An attribute by the standard's rules for non-negative integers, which ignore what follows the digits.
    fn number(&self, element: Id, name: &str) -> Option<usize> {
        let written = self.tree.attribute(self.tree.node(element), name)?;
        let value = references::decode(written, Context::Attribute);
        let signed = value.trim_ascii_start();
        let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed).chars();
        let number = (digits.map_while(|c| c.to_digit(10)).map(|digit| digit as usize))
            .reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))?;
        (number == 0 || !signed.starts_with('-')).then_some(number)
    }

    fn columns(&self, element: Id, name: &str) -> usize {
        self.number(element, name).unwrap_or(1).clamp(1, MOST_COLUMNS)
    }

    fn table(&mut self, table: Id) -> Result<(), Limit> {
        const PARTS: &[Tag] = &[Tag::Colgroup, Tag::Thead, Tag::Tbody, Tag::Tfoot, Tag::Tr];
        let (mut footers, mut has_rows) = (Vec::new(), false);
        for part in self.children(table, PARTS) {
            let tag = self.tree.node(part).tag;
            has_rows |= tag != Tag::Colgroup;
            match tag {
                Tag::Colgroup if has_rows => {}
                Tag::Colgroup => {
                    let spans =
                        self.children(part, &[Tag::Col]).map(|col| self.columns(col, "span"));
                    let columns = spans.reduce(usize::saturating_add);
                    let columns = columns.unwrap_or_else(|| self.columns(part, "span"));
                    self.width = self.width.saturating_add(columns);
                }
                Tag::Tr => self.row(part)?,
                Tag::Tfoot => {
                    self.end_group()?;
                    footers.push(part);
                }
                _ => self.group(part)?,
            }
        }
        footers.into_iter().try_for_each(|footer| self.group(footer))?;
        self.end_group()?;
        self.reserve(0, 0)
    }

    fn group(&mut self, group: Id) -> Result<(), Limit> {
        self.end_group()?;
        self.children(group, &[Tag::Tr]).try_for_each(|row| self.row(row))?;
        self.end_group()
    }

    /// Passes the rows that only a `rowspan` has made.
    fn end_group(&mut self) -> Result<(), Limit> {
        while self.y < self.rows.len() {
            self.grow()?;
            self.y += 1;
        }
        self.growing.clear();
        Ok(())
    }

    fn row(&mut self, row: Id) -> Result<(), Limit> {
        let (mut x, y) = (0, self.y);
        self.cells += self.children(row, &[Tag::Td, Tag::Th]).count();
        self.reserve(0, y + 1)?;
        self.grow()?;
        for cell in self.children(row, &[Tag::Td, Tag::Th]) {
            while self.rows[y].get(x).is_some_and(Option::is_some) {
                x += 1;
            }
            let columns = x..x + self.columns(cell, "colspan");
            let height = self.number(cell, "rowspan").unwrap_or(1).min(MOST_ROWS);
            self.cover(cell, columns.clone(), y..y + height.max(1))?;
            x = columns.end;
            if height == 0 {
                self.growing.push((cell, columns));
            }
        }
        self.y += 1;
        Ok(())
    }

    /// Extends the growing cells into the present row.
    fn grow(&mut self) -> Result<(), Limit> {
        (0..self.growing.len()).try_for_each(|index| {
            let (cell, columns) = self.growing[index].clone();
            self.cover(cell, columns, self.y..self.y + 1)
        })
    }

    /// Makes the table at least so wide and so high.
    fn reserve(&mut self, width: usize, height: usize) -> Result<(), Limit> {
        let (width, height) = (self.width.max(width), self.rows.len().max(height));
        SLOTS.check(width.saturating_mul(height).max(self.covered).saturating_sub(self.cells))?;
        self.width = width;
        self.rows.resize_with(height, Vec::new);
        Ok(())
    }

    fn cover(&mut self, cell: Id, columns: Range<usize>, rows: Range<usize>) -> Result<(), Limit> {
        self.covered += columns.len() * rows.len();
        self.reserve(columns.end, rows.end)?;
        for row in &mut self.rows[rows] {
            row.resize(row.len().max(columns.end), None);
            row[columns.clone()].iter_mut().for_each(|slot| *slot = slot.or(Some(cell)));
        }
        Ok(())
    }
}
