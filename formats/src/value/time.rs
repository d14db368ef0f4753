//! Dates, times and periods.

use core::fmt;

use super::FromAttribute;

/// A day of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CalendarDate {
    /// The year, in full.
    pub year: i32,
    /// The month, from 1 to 12.
    pub month: u8,
    /// The day of the month, from 1.
    pub day: u8,
}

impl CalendarDate {
    /// The date, if the calendar has it.
    pub(crate) fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        let days = match month {
            2 => 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (1..=days).contains(&day).then_some(Self { year, month: month as u8, day: day as u8 })
    }

    fn from_iso(text: &str) -> Option<Self> {
        let mut parts = text.rsplitn(3, '-');
        let (day, month) = (digits(parts.next()?)?, digits(parts.next()?)?);
        Self::new(parts.next()?.parse().ok()?, month, day)
    }

    /// The date that is this many days after 1 January 1970.
    fn from_unix_days(days: u32) -> Option<Self> {
        // Count from 1 March of the year 0, so that a leap day ends its year. The calendar repeats every 146,097 days.
        let days = days.checked_add(719_468)?;
        let (cycle, day) = (days / 146_097, days % 146_097);
        let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
        let day = day - (365 * year + year / 4 - year / 100);
        let month = (5 * day + 2) / 153;
        let year = cycle * 400 + year + u32::from(month >= 10);
        Self::new(year as i32, (month + 2) % 12 + 1, day - (153 * month + 2) / 5 + 1)
    }
}

/// A time on the 24-hour clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TimeOfDay {
    /// The hour, from 0 to 23. It is 24 in `24:00:00`, the end of the day.
    pub hour: u8,
    /// The minute, from 0 to 59.
    pub minute: u8,
    /// The second, from 0 to 59.
    pub second: u8,
    /// The fraction of the second, in nanoseconds.
    pub nanosecond: u32,
}

impl TimeOfDay {
    /// The time, if the clock has it.
    pub(crate) fn new(hour: u32, minute: u32, second: u32, nanosecond: u32) -> Option<Self> {
        let is_valid = hour < 24 && minute < 60 && second < 60 && nanosecond < 1_000_000_000
            || [hour, minute, second, nanosecond] == [24, 0, 0, 0];
        is_valid.then_some(Self { hour: hour as u8, minute: minute as u8, second: second as u8, nanosecond })
    }

    /// Reads `hh:mm`, `hh:mm:ss` or `hh:mm:ss.fraction`.
    pub(crate) fn from_iso(text: &str) -> Option<Self> {
        let (text, nanosecond) = split_fraction(text)?;
        let mut parts = text.splitn(3, ':').map(digits);
        Self::new(parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?, nanosecond)
    }
}

/// A date, a time of day, or both. It displays in the form of ISO 8601, which is also its JSON form.
///
/// ```
/// let time = pulldoc::DateTime::from_text("1570800513.952").unwrap();
/// assert_eq!(time.date.map(|date| date.year), Some(2019));
/// assert_eq!(time.to_string(), "2019-10-11T13:28:33.952Z");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DateTime {
    /// The day, unless the file gives only a time.
    pub date: Option<CalendarDate>,
    /// The time, unless the file gives only a day.
    pub time: Option<TimeOfDay>,
    /// How many minutes the time zone is ahead of UTC, if the file says.
    pub utc_offset: Option<i16>,
}

impl DateTime {
    /// Reads the text of an element such as ODT's `dc:date`: a `dateTime`, `date` or `time` of XML Schema, or a number
    /// of seconds since the Unix epoch.
    pub fn from_text(text: &str) -> Option<Self> {
        Self::from_attribute(text).or_else(|| Self::from_unix_time(text))
    }

    /// A date or time in an unknown time zone, if there is either.
    pub(crate) fn local(date: Option<CalendarDate>, time: Option<TimeOfDay>) -> Option<Self> {
        (date.is_some() || time.is_some()).then_some(Self { date, time, utc_offset: None })
    }

    /// Reads seconds since the Unix epoch, which may have a fraction.
    pub(crate) fn from_unix_time(text: &str) -> Option<Self> {
        let (seconds, nanosecond) = split_fraction(text.trim_ascii())?;
        let seconds: u64 = seconds.parse().ok()?;
        let date = CalendarDate::from_unix_days((seconds / 86_400).try_into().ok()?)?;
        let seconds = (seconds % 86_400) as u32;
        let time = TimeOfDay::new(seconds / 3600, seconds / 60 % 60, seconds % 60, nanosecond);
        Some(Self { date: Some(date), time, utc_offset: Some(0) })
    }
}

impl FromAttribute<'_> for DateTime {
    fn from_attribute(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        // OpenOffice.org wrote a time of day as the period since midnight.
        if let Some(Period { months: 0, seconds: seconds @ 0.0.. }) = Period::from_text(text) {
            let whole = seconds as u32;
            return Self::local(None, TimeOfDay::new(whole / 3600, whole / 60 % 60, whole % 60, 0));
        }
        let (text, utc_offset) = match *text.as_bytes() {
            [.., b'Z'] => (text.strip_suffix('Z')?, Some(0)),
            [.., sign @ (b'+' | b'-'), _, _, b':', _, _] => {
                let (text, zone) = text.split_at_checked(text.len() - 6)?;
                let zone = TimeOfDay::from_iso(zone.get(1..)?)?;
                let minutes = i16::from(zone.hour) * 60 + i16::from(zone.minute);
                (text, Some(if sign == b'-' { -minutes } else { minutes }))
            }
            _ => (text, None),
        };
        let (date, time) = match text.split_once('T') {
            Some((date, time)) => (Some(CalendarDate::from_iso(date)?), Some(TimeOfDay::from_iso(time)?)),
            None => (CalendarDate::from_iso(text), TimeOfDay::from_iso(text)),
        };
        Some(Self { utc_offset, ..Self::local(date, time)? })
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(CalendarDate { year, month, day }) = self.date {
            let sign = if year < 0 { "-" } else { "" };
            write!(f, "{sign}{:04}-{month:02}-{day:02}", year.unsigned_abs())?;
        }
        if let Some(TimeOfDay { hour, minute, second, nanosecond }) = self.time {
            let separator = if self.date.is_some() { "T" } else { "" };
            write!(f, "{separator}{hour:02}:{minute:02}:{second:02}")?;
            match nanosecond {
                0 => {}
                _ if nanosecond % 1_000_000 == 0 => write!(f, ".{:03}", nanosecond / 1_000_000)?,
                _ => write!(f, ".{nanosecond:09}")?,
            }
        }
        match self.utc_offset {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(offset) => {
                let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.unsigned_abs());
                write!(f, "{sign}{:02}:{:02}", minutes / 60, minutes % 60)
            }
        }
    }
}

/// A span of time: the `duration` of XML Schema. Its two parts have the same sign, and are kept apart because months
/// differ in length. In JSON it is an object such as `{"months":0,"seconds":90.0}`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Period {
    /// The years and months, in months.
    pub months: i32,
    /// The days, hours, minutes and seconds, in seconds.
    pub seconds: f64,
}

impl Period {
    /// Reads the text of an element such as ODT's `meta:editing-duration`, for example `PT1H30M` or `-P7D`.
    pub fn from_text(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |text| (-1, text));
        let text = text.strip_prefix('P').filter(|text| !matches!(*text, "" | "T"))?;
        let (date, time) = text.split_once('T').unwrap_or((text, ""));
        let mut period = Self::default();
        for (text, is_time) in [(date, false), (time, true)] {
            for part in text.split_inclusive(|letter: char| letter.is_ascii_alphabetic()) {
                let (number, unit) = part.split_at_checked(part.len() - 1)?;
                let (whole, nanosecond) = split_fraction(number)?;
                let (months, seconds) = match (unit, is_time) {
                    ("Y", false) => (12, 0),
                    ("M", false) => (1, 0),
                    ("D", false) => (0, 86_400),
                    ("H", true) => (0, 3600),
                    ("M", true) => (0, 60),
                    ("S", true) => (0, 1),
                    _ => return None,
                };
                let whole = digits(whole)?;
                let months = i32::try_from(i64::from(whole) * i64::from(sign * months)).ok()?;
                period.months = period.months.checked_add(months)?;
                period.seconds +=
                    (f64::from(whole) + f64::from(nanosecond) / 1e9) * f64::from(sign * seconds);
            }
        }
        Some(period)
    }
}

impl FromAttribute<'_> for Period {
    fn from_attribute(text: &str) -> Option<Self> {
        Self::from_text(text)
    }
}

/// A number that has no sign and no white space.
fn digits(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// The text before a decimal point, and the digits after it as nanoseconds.
fn split_fraction(text: &str) -> Option<(&str, u32)> {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let padded = fraction.bytes().chain(core::iter::repeat(b'0')).take(9);
    let is_valid = fraction.bytes().all(|byte| byte.is_ascii_digit());
    is_valid.then(|| (whole, padded.fold(0, |number, digit| number * 10 + u32::from(digit - b'0'))))
}

#[cfg(feature = "serde")]
impl serde::Serialize for DateTime {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

super::serialize_fields!(Period { months seconds });
