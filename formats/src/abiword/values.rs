//! The keywords and the compound values of AWML's attributes and properties.

use crate::value::{CalendarDate, DateTime, FromAttribute, Length, keywords, serialize_fields};

keywords! {
    /// What a field shows. Its value is never stored.
    FieldKind {
        AppCompileDate = "app_compiledate", AppCompileTime = "app_compiletime", AppId = "app_id",
        AppOptions = "app_options", AppTarget = "app_target", AppVersion = "app_ver",
        CharCount = "char_count", LineCount = "line_count", NbspCount = "nbsp_count",
        ParaCount = "para_count", WordCount = "word_count", Date = "date", DateDdmmyy = "date_ddmmyy",
        DateDfl = "date_dfl", DateDoy = "date_doy", DateMdy = "date_mdy", DateMmddyy = "date_mmddyy",
        DateMthdy = "date_mthdy", DateNtdfl = "date_ntdfl", DateWkday = "date_wkday",
        DatetimeCustom = "datetime_custom", EndnoteAnchor = "endnote_anchor", EndnoteRef = "endnote_ref",
        FileName = "file_name", ShortFileName = "short_file_name", FootnoteAnchor = "footnote_anchor",
        FootnoteRef = "footnote_ref", ListLabel = "list_label", MailMerge = "mail_merge",
        MetaContributor = "meta_contributor", MetaCoverage = "meta_coverage", MetaCreator = "meta_creator",
        MetaDate = "meta_date", MetaDateLastChanged = "meta_date_last_changed",
        MetaDescription = "meta_description", MetaKeywords = "meta_keywords", MetaLanguage = "meta_language",
        MetaPublisher = "meta_publisher", MetaRights = "meta_rights", MetaSubject = "meta_subject",
        MetaTitle = "meta_title", MetaType = "meta_type", PageCount = "page_count",
        PageNumber = "page_number", PageRef = "page_ref", SumRows = "sum_rows", SumCols = "sum_cols",
        Time = "time", TimeAmpm = "time_ampm", TimeEpoch = "time_epoch", TimeMiltime = "time_miltime",
        TimeZone = "time_zone",
    }
    /// The pages that a section is the header or footer of.
    SectionKind {
        Header = "header", HeaderEven = "header-even", HeaderFirst = "header-first", HeaderLast = "header-last",
        Footer = "footer", FooterEven = "footer-even", FooterFirst = "footer-first", FooterLast = "footer-last",
    }
    /// The mark of a list's items, by its code or by its `list-style`.
    ListKind {
        Decimal = "0" | "Numbered List", LowerLetter = "1" | "Lower Case List", UpperLetter = "2" | "Upper Case List",
        LowerRoman = "3" | "Lower Roman List", UpperRoman = "4" | "Upper Roman List", Bullet = "5" | "Bullet List",
        Dash = "6" | "Dashed List", Square = "7" | "Square List", Triangle = "8" | "Triangle List",
        Diamond = "9" | "Diamond List", Star = "10" | "Star List", Implies = "11" | "Implies List",
        Tick = "12" | "Tick List", Box = "13" | "Box List", Hand = "14" | "Hand List", Heart = "15" | "Heart List",
        Arrowhead = "16" | "Arrowhead List", Arabic = "128" | "Arabic List", Hebrew = "129" | "Hebrew List",
        None = "255" | "None",
    }
    /// What a style applies to.
    StyleKind { Paragraph = "P", Character = "C" }
    /// Whether only styles may format the text.
    StyleLock { Locked = "locked", Unlocked = "unlocked" }
    /// Which end of its range a bookmark is.
    BookmarkKind { Start = "start", End = "end" }
    /// The orientation of the page.
    Orientation { Portrait = "portrait", Landscape = "landscape" }
    /// What the object of an RDF statement is.
    ObjectKind { Uri = "1", Literal = "2", BlankNode = "3" }
    /// The weight of a font.
    FontWeight { Normal = "normal", Bold = "bold" }
    /// The slant of a font.
    FontStyle { Normal = "normal", Italic = "italic" }
    /// Whether lower case is drawn as small capitals.
    FontVariant { Normal = "normal", SmallCaps = "small-caps" }
    /// The letter case in which text is shown.
    TextTransform {
        None = "none", Lowercase = "lowercase", Uppercase = "uppercase", Capitalize = "capitalize",
    }
    /// A line along text. `Topline` and `Bottomline` run along the edges of the whole line.
    Decoration {
        None = "none", Underline = "underline", Overline = "overline", LineThrough = "line-through",
        Topline = "topline", Bottomline = "bottomline",
    }
    /// Whether text is raised or lowered.
    TextPosition { Normal = "normal", Superscript = "superscript", Subscript = "subscript" }
    /// Whether text is shown.
    Display { Shown = "inline", Hidden = "none" }
    /// A direction of writing.
    Direction { LeftToRight = "ltr", RightToLeft = "rtl" }
    /// How text lines up at a tab stop. `Bar` only draws a vertical line.
    TabKind { Left = "L", Center = "C", Right = "R", Decimal = "D", Bar = "B" }
    /// What fills the gap before a tab stop.
    TabLeader { None = "0", Dot = "1", Hyphen = "2", Underline = "3", ThickLine = "4", EqualSign = "5" }
    /// The pattern of a border.
    LineStyle { None = "0" | "none", Solid = "1" | "solid", Dotted = "2" | "dotted", Dashed = "3" | "dashed" }
    /// What a frame holds.
    FrameKind { TextBox = "textbox", Image = "image" }
    /// What a frame's position is measured from.
    FrameOrigin { Block = "block-above-text", Column = "column-above-text", Page = "page-above-text" }
    /// Whether a frame lies over or under the text, or else on which sides text flows past it.
    WrapMode {
        AboveText = "above-text", BelowText = "below-text", Right = "wrapped-to-right",
        Left = "wrapped-to-left", Both = "wrapped-both", TopAndBottom = "wrapped-topbot",
    }
    /// The numerals of notes, and their brackets. The `Open` variants have only the closing one.
    NoteNumbering {
        Numeric = "numeric", NumericSquareBrackets = "numeric-square-brackets",
        NumericParen = "numeric-paren", NumericOpenParen = "numeric-open-paren", Upper = "upper",
        UpperParen = "upper-paren", UpperParenOpen = "upper-paren-open", Lower = "lower",
        LowerParen = "lower-paren", LowerParenOpen = "lower-paren-open", LowerRoman = "lower-roman",
        LowerRomanParen = "lower-roman-paren", UpperRoman = "upper-roman",
        UpperRomanParen = "upper-roman-paren",
    }
}

/// One tab stop of a paragraph.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TabStop {
    /// The distance of the stop from the side of the column.
    pub position: Length,
    /// How text lines up at the stop.
    pub kind: TabKind,
    /// What fills the gap before the stop.
    pub leader: TabLeader,
}

/// A length, then optionally a slash, the letter of the kind and the digit of the leader: `1.5in/R1`.
impl FromAttribute<'_> for TabStop {
    fn from_attribute(text: &str) -> Option<Self> {
        let (position, codes) = text.split_once('/').unwrap_or((text, ""));
        Some(Self {
            position: Length::from_attribute(position)?,
            kind: codes.get(..1).and_then(TabKind::from_attribute).unwrap_or(TabKind::Left),
            leader: codes.get(1..).and_then(TabLeader::from_attribute).unwrap_or(TabLeader::None),
        })
    }
}

serialize_fields!(TabStop { position kind leader });

/// The height of a paragraph's lines. In JSON it is an object such as `{"multiple":1.5}` or `{"at_least":14.0}`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LineHeight {
    /// A factor of the normal height, written as a bare number.
    Multiple(f32),
    /// An exact height, written as a length.
    Exactly(Length),
    /// A least height, written as a length and a plus sign.
    AtLeast(Length),
}

impl FromAttribute<'_> for LineHeight {
    fn from_attribute(text: &str) -> Option<Self> {
        match text.strip_suffix('+') {
            Some(least) => Length::from_attribute(least).map(Self::AtLeast),
            None => f32::from_attribute(text)
                .map(Self::Multiple)
                .or(Length::from_attribute(text).map(Self::Exactly)),
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for LineHeight {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([match *self {
            Self::Multiple(factor) => ("multiple", factor),
            Self::Exactly(height) => ("exactly", height.points()),
            Self::AtLeast(height) => ("at_least", height.points()),
        }])
    }
}

/// Reads a date such as `12-22-2011`.
pub(super) fn month_day_year(text: &str) -> Option<DateTime> {
    let mut parts = text.splitn(3, '-');
    let (month, day) = (u32::from_attribute(parts.next()?)?, u32::from_attribute(parts.next()?)?);
    DateTime::local(CalendarDate::new(i32::from_attribute(parts.next()?)?, month, day), None)
}

pub(super) fn on_or_off(text: &str) -> Option<bool> {
    matches!(text, "on" | "off").then_some(text == "on")
}
