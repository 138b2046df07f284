//! The tags of guillemots that mean something to the reader.

/// What a tag makes of a simple value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Nothing: it stays a string.
    Text,
    /// A number, with the decimal separator if the tag gives one.
    Number(Option<char>),
    /// A date, with the indices of the groups that hold its year, month and day.
    Date([u8; 3]),
}

impl Format {
    /// Reads a tag in lower case.
    ///
    /// # Errors
    ///
    /// How to write a `number` or `date` tag, if `tag` is a malformed one.
    pub fn of(tag: &str) -> Result<Self, &'static str> {
        let end = tag.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(tag.len());
        let (word, rest) = tag.split_at(end);
        let inner = rest.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        match word {
            "number" if rest.is_empty() => Ok(Self::Number(None)),
            "date" if rest.is_empty() => Ok(Self::Date([0, 1, 2])),
            "number" => inner.and_then(Self::number).ok_or(
                "write the decimal separator and then the decimals, as in `number[.2]` or `number[,]`",
            ),
            "date" => inner
                .and_then(Self::date)
                .ok_or("write the order of year, month and day, as in `date[ymd]` or `date[dmy]`"),
            _ => Ok(Self::Text),
        }
    }

    fn number(inner: &str) -> Option<Self> {
        let decimals = inner.strip_prefix(['.', ','])?;
        decimals
            .bytes()
            .all(|byte| byte.is_ascii_digit())
            .then(|| Self::Number(inner.chars().next()))
    }

    fn date(inner: &str) -> Option<Self> {
        let group = |letter| inner.find(letter).filter(|_| inner.len() == 3).map(|at| at as u8);
        Some(Self::Date([group('y')?, group('m')?, group('d')?]))
    }
}
