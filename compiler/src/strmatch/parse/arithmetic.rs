//! The arithmetic of a `map`.

use super::Parser;
use crate::tokens::{Kind, Reader};
use proc_macro2::Delimiter;

/// Operations in postfix order.
#[derive(Debug)]
pub(super) struct Arithmetic(Vec<Operation>);

#[derive(Clone, Copy, Debug)]
enum Operation {
    Number(i64),
    Argument,
    Binary(char),
}

impl Parser<'_> {
    /// Parses all of `reader` as arithmetic on `argument`.
    pub(super) fn arithmetic(&mut self, reader: Reader<'_>, argument: &str) -> Option<Arithmetic> {
        let mut operations = Vec::new();
        self.sum(reader, argument, &mut operations).map(|()| Arithmetic(operations))
    }

    fn sum(
        &mut self,
        mut reader: Reader<'_>,
        argument: &str,
        out: &mut Vec<Operation>,
    ) -> Option<()> {
        let mut pending_sum = None;
        self.factor(&mut reader, argument, out)?;
        while !reader.is_empty() {
            let operator = |kind: &Kind| {
                if let Kind::Punct(c @ ('+' | '-' | '*' | '/' | '%')) = kind {
                    Some(*c)
                } else {
                    None
                }
            };
            let Some(operator) = reader.take(operator) else {
                self.expected(&reader, "`+`, `-`, `*`, `/` or `%`");
                return None;
            };
            let is_sum = matches!(operator, '+' | '-');
            if is_sum {
                out.extend(pending_sum.replace(Operation::Binary(operator)));
            }
            self.factor(&mut reader, argument, out)?;
            out.extend((!is_sum).then_some(Operation::Binary(operator)));
        }
        out.extend(pending_sum);
        Some(())
    }

    fn factor(
        &mut self,
        reader: &mut Reader<'_>,
        argument: &str,
        out: &mut Vec<Operation>,
    ) -> Option<()> {
        if let Some(inner) = reader.group(Delimiter::Parenthesis) {
            return self.sum(inner, argument, out);
        }
        out.push(match reader.number() {
            Some(number) => Operation::Number(number.try_into().unwrap_or(i64::MAX)),
            None if reader.keyword(argument) => Operation::Argument,
            None => {
                self.expected(reader, &format!("a number or `{argument}`"));
                return None;
            }
        });
        Some(())
    }
}

impl Arithmetic {
    fn fold<T>(
        &self,
        leaf: impl Fn(Option<i64>) -> T,
        binary: impl Fn(char, T, T) -> Option<T>,
    ) -> Option<T> {
        let mut stack = Vec::new();
        for &operation in &self.0 {
            let value = match operation {
                Operation::Number(number) => leaf(Some(number)),
                Operation::Argument => leaf(None),
                Operation::Binary(operator) => {
                    let right = stack.pop()?;
                    binary(operator, stack.pop()?, right)?
                }
            };
            stack.push(value);
        }
        stack.pop()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Fails on an overflow or a division by zero.
    pub fn apply(&self, x: i64) -> Option<i64> {
        self.fold(|number| number.unwrap_or(x), calculate)
    }

    /// The `a` and `b` of `a * x + b`, if that is what the arithmetic comes to.
    pub fn line(&self) -> Option<(i64, i64)> {
        let leaf = |number: Option<i64>| number.map_or((1, 0), |number| (0, number));
        self.fold(leaf, |operator, (a, b), (c, d)| {
            let slope = match operator {
                '+' | '-' => calculate(operator, a, c)?,
                '*' if a == 0 || c == 0 => a.checked_mul(d)? + c.checked_mul(b)?,
                '/' if c == 0 && a.checked_rem(d)? == 0 && (a == 0 || b.checked_rem(d)? == 0) => {
                    a.checked_div(d)?
                }
                '%' if a == 0 && c == 0 => 0,
                _ => return None,
            };
            Some((slope, calculate(operator, b, d)?))
        })
    }
}

fn calculate(operator: char, left: i64, right: i64) -> Option<i64> {
    match operator {
        '+' => left.checked_add(right),
        '-' => left.checked_sub(right),
        '*' => left.checked_mul(right),
        '/' => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}
