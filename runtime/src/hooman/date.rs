use core::fmt;

/// A day of the Gregorian calendar, which a `date[…]` tag has checked.
///
/// It displays as `2026-12-24`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Date {
    /// The year as written, up to 9999.
    pub year: u16,
    /// From 1 to 12.
    pub month: u8,
    /// From 1 to 31.
    pub day: u8,
}

impl Date {
    /// The date with this year, month and day, or why there is none.
    pub(super) fn new([year, month, day]: [&str; 3]) -> Result<Self, &'static str> {
        let number = |text: &str, most: u16| {
            let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
            text.parse::<u16>().ok().filter(|&number| is_digits && number <= most)
        };
        let year = number(year, 9999).ok_or("the year is not a number up to 9999")?;
        let month = number(month, 12).filter(|&month| month > 0).ok_or("there is no such month")?;
        let days = match month {
            2 => 28 + u16::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        let day = number(day, days).filter(|&day| day > 0).ok_or("the month has no such day")?;
        Ok(Self { year, month: month as u8, day: day as u8 })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}
