//! Where a function gets its pattern from.

use crate::cache::{Cache, Unit};
use automatch::arrow::Pattern;
use datafusion_common::{
    Result, ScalarValue, arrow::datatypes::DataType, plan_datafusion_err, plan_err,
};
use std::sync::Arc;

/// A pattern of either kind, which all partitions share.
pub(crate) type Shared = Arc<dyn Pattern + Send + Sync>;

#[derive(Clone)]
pub(crate) enum Source {
    /// The second argument, which is a literal.
    Argument(Arc<Cache>),
    /// The program, which has given it a name.
    Registered(Shared),
}

impl Source {
    /// How many arguments its functions take.
    pub fn arity(&self) -> usize {
        match self {
            Self::Argument(_) => 2,
            Self::Registered(_) => 1,
        }
    }

    /// What tells it from another source. Any cache gives the same patterns.
    pub fn identity(&self) -> Option<usize> {
        match self {
            Self::Argument(_) => None,
            Self::Registered(pattern) => Some(Arc::as_ptr(pattern).addr()),
        }
    }

    /// The pattern for a call of `function` on a `column`. `literal` is the second argument, if that is a constant.
    ///
    /// The planner asks first, so these errors come before any row is read.
    pub fn pattern(
        &self,
        function: &str,
        column: &DataType,
        literal: Option<&ScalarValue>,
    ) -> Result<Shared> {
        let Some(unit) = unit(column) else {
            return plan_err!(
                "{function} needs strings or bytes as its first argument, not {column}; CAST it to VARCHAR"
            );
        };
        match self {
            Self::Registered(pattern) => Ok(pattern.clone()),
            Self::Argument(cache) => (cache.get(text(function, literal)?, unit))
                .map_err(|error| plan_datafusion_err!("in the pattern of {function}, {error:#}")),
        }
    }
}

fn unit(column: &DataType) -> Option<Unit> {
    use DataType::*;
    match column {
        Null | Utf8 | LargeUtf8 | Utf8View => Some(Unit::Char),
        Binary | LargeBinary | BinaryView => Some(Unit::Byte),
        Dictionary(_, values) if !matches!(**values, Dictionary(..)) => unit(values),
        _ => None,
    }
}

fn text<'v>(function: &str, literal: Option<&'v ScalarValue>) -> Result<&'v str> {
    let Some(literal) = literal else {
        return plan_err!(
            "the pattern of {function} must be one string literal, since it is compiled while the query is planned"
        );
    };
    match literal.try_as_str() {
        Some(Some(text)) => Ok(text),
        _ if literal.is_null() => plan_err!("the pattern of {function} cannot be NULL"),
        _ => plan_err!("the pattern of {function} must be a string, not {}", literal.data_type()),
    }
}
