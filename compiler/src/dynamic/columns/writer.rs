//! Matches rows, and appends their captures to columns.
//!
//! A match counts only if all its captures convert, and nothing can be taken back from a column. So the converted values
//! of a row wait in a buffer until the last is known. That way each is converted once, and no row allocates.

use super::kinds::{Append, column_for};
use crate::{
    dynamic::{
        Field, Found, Pattern, Shape,
        fields::{Captured, Scope},
        loaded::{Arm, Program},
    },
    item::Converted,
};
use automatch_runtime::{
    arrow::{self, Column, Fault, Home, Scalar, Written},
    engine::{Span, Spans},
    strmatch::Text,
};

/// What is worked out for an arm before the first row.
struct Target {
    /// Its column, if it is an arm of an enum and has fields. Otherwise 0.
    column: usize,
    /// For each capture site that converts, how its values are appended.
    appends: Vec<Option<Append>>,
}

/// Matches rows that live for `'a`, and appends them.
pub(super) struct Writer<'p, 'a> {
    program: &'p Program<'p>,
    targets: Vec<Target>,
    /// The converted values of the current match, in the order of its fields.
    staged: Vec<Converted<'a>>,
}

impl<'p, 'a> Writer<'p, 'a> {
    pub fn new(program: &'p Program<'p>) -> Self {
        let mut columns = 0;
        let target = |arm: &Arm<'_>| {
            let has_column = arm.variant.is_some() && !arm.fields.is_empty();
            columns += usize::from(has_column);
            let appends = arm.sites.iter().map(|site| Some(column_for(site.conversion?.0).1));
            Target { column: if has_column { columns } else { 0 }, appends: appends.collect() }
        };
        Self { program, targets: program.arms.iter().map(target).collect(), staged: Vec::new() }
    }

    /// Appends the match that [`Pattern::full_match`] gives, if there is one.
    pub fn whole<T: ?Sized + Text>(
        &mut self,
        text: &'a T,
        columns: &mut [Column],
        home: Home<'_>,
    ) -> Result<bool, Fault> {
        let program = self.program;
        let mut attempt = |arm: &'p Arm<'p>| match &arm.whole(text, true) {
            Some(found) => self.offer(found, columns, home),
            None => Ok(false),
        };
        let Some(shared) = &program.shared else { return attempt(&program.arms[0]) };
        for arm in program.candidates(shared, text.as_ref()) {
            if attempt(arm)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Appends the match that [`Pattern::find`] gives, if there is one.
    pub fn search<T: ?Sized + Text>(
        &mut self,
        pattern: &Pattern<T>,
        text: &'a T,
        columns: &mut [Column],
        home: Home<'_>,
    ) -> Result<bool, Fault> {
        let program = self.program;
        // The contest between an enum's arms depends on their conversions, so there they are made twice.
        if program.shared.is_some() || !program.converts {
            return pattern.find(text).map_or(Ok(false), |found| self.offer(&found, columns, home));
        }
        for found in program.arms[0].unconverted(program.plan, text) {
            if self.offer(&found, columns, home)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Appends `found` if its captures convert, and tells whether they did.
    fn offer<T: ?Sized + Text>(
        &mut self,
        found: &Found<'_, 'a, T>,
        mut columns: &mut [Column],
        home: Home<'_>,
    ) -> Result<bool, Fault> {
        let (arm, scope) = (found.arm, Scope::of(&found.marks));
        self.staged.clear();
        if arm.converts && self.stage(arm, arm.fields, scope, found.input.as_ref()).is_none() {
            return Ok(false);
        }
        let target = &self.targets[found.arm_index().unwrap_or(0)];
        if let Some(name) = found.arm() {
            columns = arrow::arm(columns, name, target.column)?;
        } else if arm.fields.is_empty() {
            append_text(found.__text(), &mut columns[0], home)?;
        }
        let mut row = Row { input: found.input, home, target, staged: self.staged.iter() };
        row.fields(arm.fields, scope, columns).map(|()| true)
    }

    /// Converts the captures of `fields`, unless one of them refuses.
    fn stage(
        &mut self,
        arm: &Arm<'_>,
        fields: &[Field<'_>],
        scope: Scope<'_>,
        bytes: &'a [u8],
    ) -> Option<()> {
        for field in fields.iter().filter(|field| !matches!(field.shape(), Shape::Text)) {
            if let Some(spans) = slots_for(field, scope) {
                if let Some((site, span)) = first(spans, field) {
                    self.convert(arm, site, &bytes[span.range()])?;
                }
                continue;
            }
            for Captured { site, span, inside } in scope.at(field.sites) {
                match field.shape() {
                    Shape::Record(inner) => self.stage(arm, inner, inside, bytes)?,
                    Shape::Text | Shape::Converted(_) => {
                        self.convert(arm, site, &bytes[span.range()])?
                    }
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn convert(&mut self, arm: &Arm<'_>, site: usize, captured: &'a [u8]) -> Option<()> {
        if let Some((_, convert)) = arm.sites[site].conversion {
            self.staged.push(convert(captured).ok()?);
        }
        Some(())
    }
}

/// The slots of `scope`, if it has them and `field` is at most one plain value. Most fields of most patterns are, and an
/// iterator over their captures would take as long as the match did.
#[inline(always)]
fn slots_for<'m>(field: &Field<'_>, scope: Scope<'m>) -> Option<&'m Spans> {
    let is_plain = !field.is_list() && !matches!(field.shape(), Shape::Record(_));
    match scope {
        Scope::Slots(spans) if is_plain => Some(spans),
        Scope::Slots(_) | Scope::Log(_) => None,
    }
}

/// The site and the span of such a field's capture.
#[inline(always)]
fn first(spans: &Spans, field: &Field<'_>) -> Option<(usize, Span)> {
    field.sites.iter().find_map(|&site| Some((site, spans.get(site)?)))
}

/// One match while it is being appended.
struct Row<'r, T: ?Sized> {
    input: &'r T,
    home: Home<'r>,
    target: &'r Target,
    staged: std::slice::Iter<'r, Converted<'r>>,
}

impl<T: ?Sized + Text> Row<'_, T> {
    fn fields(
        &mut self,
        fields: &[Field<'_>],
        scope: Scope<'_>,
        columns: &mut [Column],
    ) -> Written {
        for (field, column) in fields.iter().zip(columns) {
            match slots_for(field, scope).map(|spans| first(spans, field)) {
                Some(Some((site, span))) => self.value(site, span, column)?,
                Some(None) => column.nulls(1),
                None => self.any_field(field, scope, column)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn any_field(&mut self, field: &Field<'_>, scope: Scope<'_>, column: &mut Column) -> Written {
        let mut captures = scope.at(field.sites);
        let append = |column: &mut Column, Captured { site, span, inside }| match field.shape() {
            Shape::Record(inner) => self.fields(inner, inside, column.record()?),
            Shape::Text | Shape::Converted(_) => self.value(site, span, column),
        };
        if field.is_list() {
            column.list(captures, append)
        } else {
            column.optional(captures.next(), append)
        }
    }

    #[inline(always)]
    fn value(&mut self, site: usize, span: Span, column: &mut Column) -> Written {
        let text = self.input.piece(span.range());
        match self.target.appends[site] {
            Some(append) => {
                let value = self.staged.next().expect("captures are staged in the same order");
                append(value, text.as_ref(), column, self.home)
            }
            None => append_text(text, column, self.home),
        }
    }
}

#[inline]
fn append_text<T: ?Sized + Text>(text: &T, column: &mut Column, home: Home<'_>) -> Written {
    // For a `str` this checks nothing.
    let string = if T::IS_UTF8 { text.to_str() } else { None };
    match string {
        Some(string) => string.write(column, home),
        None => text.as_ref().write(column, home),
    }
}
