//! One SQL function.

use crate::{recent::Recent, source::Source};
use automatch::arrow;
use datafusion_common::{
    Result, ScalarValue,
    arrow::{
        array::ArrayRef,
        datatypes::{DataType, Field, FieldRef},
    },
    internal_err, plan_datafusion_err, plan_err,
};
use datafusion_expr::{
    ColumnarValue, ReturnFieldArgs, ScalarFunctionArgs, ScalarUDFImpl, Signature, Volatility,
};
use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

/// What a function does with each row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Call {
    FullMatch,
    Find,
    Contains,
}

pub(crate) struct Function {
    name: String,
    call: Call,
    source: Source,
    signature: Signature,
    recent: Recent,
}

impl Function {
    /// The function for `call`, whose name begins with `stem`.
    pub fn new(stem: &str, call: Call, source: Source) -> Self {
        let suffix = match call {
            Call::FullMatch => "",
            Call::Find => "_find",
            Call::Contains => "_contains",
        };
        // With types in the signature the planner would add casts, which copy a column and hide a literal.
        let signature = Signature::any(source.arity(), Volatility::Immutable);
        Self { name: format!("{stem}{suffix}"), call, source, signature, recent: Recent::default() }
    }

    fn too_few_arguments<T>(&self) -> Result<T> {
        plan_err!("{} needs a column as its first argument", self.name)
    }
}

impl ScalarUDFImpl for Function {
    fn name(&self) -> &str {
        &self.name
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn return_type(&self, _: &[DataType]) -> Result<DataType> {
        internal_err!(
            "the type of {} depends on its pattern: use return_field_from_args",
            self.name
        )
    }

    fn return_field_from_args(&self, args: ReturnFieldArgs<'_>) -> Result<FieldRef> {
        let Some(column) = args.arg_fields.first() else { return self.too_few_arguments() };
        let literal = args.scalar_arguments.get(1).copied().flatten();
        let pattern = self.source.pattern(&self.name, column.data_type(), literal)?;
        let data_type = match self.call {
            Call::Contains => DataType::Boolean,
            Call::FullMatch | Call::Find => {
                let schema = arrow::schema(&*pattern).map_err(|error| {
                    plan_datafusion_err!("in the pattern of {}, {error}", self.name)
                })?;
                DataType::Struct(schema.fields)
            }
        };
        Ok(Arc::new(Field::new(&self.name, data_type, true)))
    }

    fn invoke_with_args(&self, args: ScalarFunctionArgs) -> Result<ColumnarValue> {
        let Some(input) = args.args.first() else { return self.too_few_arguments() };
        let literal = match args.args.get(1) {
            Some(ColumnarValue::Scalar(literal)) => Some(literal),
            Some(ColumnarValue::Array(_)) | None => None,
        };
        let pattern = self.source.pattern(&self.name, &input.data_type(), literal)?;
        let run = |column: &ArrayRef| -> Result<ArrayRef> {
            Ok(match self.call {
                Call::FullMatch => Arc::new(arrow::full_match(&*pattern, column)?.into_struct()),
                Call::Find => Arc::new(arrow::find(&*pattern, column)?.into_struct()),
                Call::Contains => Arc::new(arrow::contains(&*pattern, column)?),
            })
        };
        Ok(match input {
            ColumnarValue::Array(column) => {
                ColumnarValue::Array(self.recent.get(&pattern, column, || run(column))?)
            }
            ColumnarValue::Scalar(text) => {
                ColumnarValue::Scalar(ScalarValue::try_from_array(&run(&text.to_array()?)?, 0)?)
            }
        })
    }
}

/// The optimiser evaluates equal calls only once.
impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && self.call == other.call
            && self.source.identity() == other.source.identity()
    }
}

impl Eq for Function {}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Function").field(&self.name).finish()
    }
}
