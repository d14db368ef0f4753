//! The codes and keywords of KWord's attributes, and the values that span several attributes.

use pulldoc_core::StartTag;

use crate::format::vocabulary::{ANY, attribute};
use crate::value::{CalendarDate, Color, DateTime, FromAttribute, TimeOfDay, keywords};

keywords! {
    /// A size of paper.
    PaperFormat {
        A3 = "0", A4 = "1", A5 = "2", Letter = "3", Legal = "4", Screen = "5", Custom = "6", B5 = "7",
        Executive = "8", A0 = "9", A1 = "10", A2 = "11", A6 = "12", A7 = "13", A8 = "14", A9 = "15",
        B0 = "16", B1 = "17", B10 = "18", B2 = "19", B3 = "20", B4 = "21", B6 = "22", C5 = "23",
        Commercial10 = "24", Dl = "25", Folio = "26", Ledger = "27", Tabloid = "28",
    }
    /// The orientation of the paper.
    Orientation { Portrait = "0", Landscape = "1" }
    /// Which pages have a header or footer of their own.
    HeaderPages { Same = "0", FirstEvenOdd = "1", First = "2", EvenOdd = "3" }
    /// Whether there is a main text flow.
    Processing { Words = "0", PageLayout = "1" }
    /// What a frameset holds.
    FrameType { Base = "0", Text = "1", Picture = "2", Part = "3", Formula = "4", Clipart = "5", HorizontalLine = "6", Table = "10" }
    /// What a text frameset is for. KWord 1.1 had odd and even the other way round.
    FrameInfo {
        Body = "0", FirstHeader = "1", EvenHeader = "2", OddHeader = "3", FirstFooter = "4", EvenFooter = "5",
        OddFooter = "6", Footnote = "7",
    }
    /// How other text avoids a frame.
    Runaround { Through = "0", Around = "1", Skip = "2" }
    /// The side of a frame on which other text flows.
    RunaroundSide { Left = "left", Right = "right", Biggest = "biggest" }
    /// What happens to text that does not fit its frame.
    Overflow { Extend = "0", NewFrame = "1", Ignore = "2" }
    /// Whether a newly added page gets a frame that continues this one, no frame, or a copy.
    NewPage { Reconnect = "0", Nothing = "1", Copy = "2" }
    /// The pages on which a frame is shown.
    SheetSide { Any = "0", Odd = "1", Even = "2" }
    /// The line style of a border.
    BorderStyle { Solid = "0", Dash = "1", Dot = "2", DashDot = "3", DashDotDot = "4", Double = "5" }
    /// What a `FORMAT` describes.
    FormatId { Text = "1", Picture = "2", Tabulator = "3", Variable = "4", Footnote = "5", Anchor = "6" }
    /// The alignment of a paragraph. Syntaxes 0 and 1 use the numbers.
    FlowAlignment { Auto = "auto" | "0", Left = "left", Right = "right" | "1", Center = "center" | "2", Justify = "justify" | "3" }
    /// The direction of a paragraph.
    Direction { LeftToRight = "L", RightToLeft = "R" }
    /// How a line's height is found.
    LineSpacingKind {
        Single = "single", OneAndHalf = "oneandhalf", Double = "double", Custom = "custom", AtLeast = "atleast",
        Multiple = "multiple", Fixed = "fixed",
    }
    /// The mark of a counter.
    CounterKind {
        None = "0", Decimal = "1", LowerLetter = "2", UpperLetter = "3", LowerRoman = "4", UpperRoman = "5",
        CustomBullet = "6", Custom = "7", Circle = "8", Square = "9", Disc = "10", Box = "11",
    }
    /// What a counter counts.
    NumberingKind { List = "0", Chapter = "1", None = "2", Footnote = "3" }
    /// How text is aligned at a tab stop.
    TabKind { Left = "0", Center = "1", Right = "2", Character = "3" }
    /// The leader that fills the gap before a tab stop.
    TabFilling { Blank = "0", Dots = "1", Line = "2", Dash = "3", DashDot = "4", DashDotDot = "5" }
    /// A line under or through text.
    LineKind { None = "0" | "none", Single = "1" | "single", Double = "double", Bold = "single-bold", Wave = "wave" }
    /// The pattern of a line under or through text.
    LinePattern { Solid = "solid", Dash = "dash", Dot = "dot", DashDot = "dashdot", DashDotDot = "dashdotdot" }
    /// Whether text is raised or lowered.
    VerticalPosition { Normal = "0", Subscript = "1", Superscript = "2" }
    /// The case in which text is shown.
    Capitalization { None = "none", SmallCaps = "smallcaps", Upper = "uppercase", Lower = "lowercase" }
    /// What an anchor names.
    AnchorKind { Frameset = "frameset", Table = "grpMgr" }
    /// The kind of a variable.
    VariableKind {
        Date = "0" | "1", Time = "2" | "3", Page = "4", Custom = "6", MailMerge = "7", Field = "8", Link = "9",
        Note = "10", Footnote = "11", Statistic = "12",
    }
    /// Which date or time a variable shows.
    DateKind { Fixed = "0", Current = "1", Printed = "2", Created = "3", Modified = "4" }
    /// What a page variable shows.
    PageNumberKind { Current = "0", Total = "1", SectionTitle = "2", Previous = "3", Next = "4" }
    /// The property that a field shows.
    FieldKind {
        FileName = "0", Directory = "1", Author = "2", Email = "3", Company = "4", Path = "5", FileStem = "6",
        Telephone = "7", Fax = "8", Country = "9", Title = "10", Abstract = "11", PostalCode = "12", City = "13",
        Street = "14", AuthorTitle = "15", Initials = "16", HomeTelephone = "17", Subject = "18",
        Keywords = "19", AuthorPosition = "20",
    }
    /// Where a note is printed.
    NoteType { Footnote = "footnote", Endnote = "endnote" }
    /// Where a note's mark comes from.
    NoteNumbering { Automatic = "auto", Manual = "manual" }
    /// What a statistic counts.
    StatisticKind {
        Words = "0", Sentences = "1", Lines = "2", Characters = "3", NonSpaceCharacters = "4", Syllables = "5",
        Frames = "6", Objects = "7", Pictures = "8", Tables = "9",
    }
    /// How a counter's label is aligned. `Auto` follows the direction of the text.
    CounterAlignment { Auto = "0", Left = "1", Right = "2" }
    /// How a background is filled: Qt's brush styles. The stipples get lighter from `Dense1` on, and
    /// hatchings follow.
    FillPattern {
        None = "0", Solid = "1", Dense1 = "2", Dense2 = "3", Dense3 = "4", Dense4 = "5", Dense5 = "6",
        Dense6 = "7", Dense7 = "8", Horizontal = "9", Vertical = "10", Cross = "11", BackwardDiagonal = "12",
        ForwardDiagonal = "13", DiagonalCross = "14",
    }
    /// Where a shadow falls.
    ShadowDirection {
        UpLeft = "1", Up = "2", UpRight = "3", Right = "4", DownRight = "5", Down = "6", DownLeft = "7",
        Left = "8",
    }
    /// Whether a paragraph is ordinary text, the text of a note, or part of the table of contents.
    ParagraphRole { Text = "0", Note = "1", Contents = "2" }
}

/// A colour in three attributes. KWord writes -1 for the default one.
pub(super) fn color(tag: &StartTag<'_>, names: [&str; 3]) -> Option<Color> {
    let [red, green, blue] = names.map(|name| u8::try_from(attribute::<i32>(tag, ANY, &[name])?).ok());
    Some(Color { red: red?, green: green?, blue: blue? })
}

/// The colours of a frame's left, right, top and bottom borders.
pub(super) fn border_colors(tag: &StartTag<'_>) -> [Option<Color>; 4] {
    let sides = [
        ["lRed", "lGreen", "lBlue"],
        ["rRed", "rGreen", "rBlue"],
        ["tRed", "tGreen", "tBlue"],
        ["bRed", "bGreen", "bBlue"],
    ];
    sides.map(|names| color(tag, names))
}

/// A date and a time with an attribute for each part.
pub(super) fn date_time(tag: &StartTag<'_>) -> Option<DateTime> {
    let part = |name| attribute::<u32>(tag, ANY, &[name]);
    let date = || CalendarDate::new(attribute(tag, ANY, &["year"])?, part("month")?, part("day")?);
    let nanosecond = part("msec").unwrap_or(0).saturating_mul(1_000_000);
    let time = || TimeOfDay::new(part("hour")?, part("minute")?, part("second").unwrap_or(0), nanosecond);
    DateTime::local(date(), time())
}

/// A number, or the place of a letter in the alphabet.
pub(super) fn number_or_letter(text: &str) -> Option<u32> {
    let letter = text.bytes().next().filter(u8::is_ascii_alphabetic);
    letter.map(|letter| u32::from(letter % 32)).or_else(|| u32::from_attribute(text))
}
