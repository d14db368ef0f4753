//! The keywords and the compound values of SDL's attributes.

use crate::value::{
    CalendarDate, Color, DateTime, FromAttribute, TimeOfDay, keywords, serialize_fields,
    strip_prefix_ignoring_case,
};

keywords! {
    /// The element that an id belongs to.
    IdKind {
        Virpage = "virpage", Block = "block", Form = "form", Paragraph = "p", CharacterParagraph = "cp", Head = "head",
        Subhead = "subhead", Anchor = "anchor", Switch = "switch", NotationReference = "snref", Graphic = "graphic",
        TextItem = "text", Audio = "audio", Video = "video", Animate = "animate", CrossDocument = "crossdoc",
        ManPage = "man-page", TextFile = "textfile", SystemCommand = "sys-cmd", Script = "script", Callback = "callback",
    }
    /// What a block or form is.
    BlockClass { Table = "table", Cell = "cell", List = "list", Item = "item", Text = "text", UserDefined = "udeffrmt" }
    /// What a head is.
    HeadClass {
        Label = "label", Head = "head", Caption = "caption", Annotation = "annotation", ParagraphHead = "phead",
        UserDefined = "udefhead" | "undefhead",
    }
    /// The role of a key phrase.
    KeyClass {
        Acronym = "acro", Book = "book", Emphasis = "emph", Jargon = "jargon", Localization = "l10n", Name = "name",
        Quote = "quote", Product = "product", TermDefinition = "termdef", Term = "term", MachineInput = "mach-in",
        MachineOutput = "mach-out", MachineControl = "mach-cont", Literature = "pub-lit", UserDefined = "udefkey",
    }
    /// How something from the notation block is shown.
    ReferenceClass {
        Figure = "figure", Inline = "in-line", Button = "button", Icon = "icon", UserGraphic = "udefgraph" | "udefgrph",
        Table = "table", Cell = "cell", List = "list", Item = "item", Text = "text", UserFormat = "udeffrmt",
    }
    /// Whether a phrase is raised or lowered.
    PhraseClass { Superscript = "super", Subscript = "sub" }
    /// How white space is treated: all of it is kept, only line ends are kept, or it collapses and the text is wrapped.
    Layout { Literal = "literal", Lined = "lined", Dynamic = "dynamic" }
    /// The use that a block is meant for.
    Application { All = "all", Help = "help", Tutorial = "tutorial", Reference = "ref", System = "sys" }
    /// Whether a block is shown in its place, or only where something refers to it.
    Timing { Sync = "sync", Async = "async" }
    /// Where a link's target is shown.
    Window { Current = "current", New = "new", Popup = "popup" }
    /// Whether following a link can be undone.
    Traversal { Return = "return", NoReturn = "noreturn" }
    /// The language of a script or condition.
    Interpreter { Tcl = "tcl", Sh = "sh", Ksh = "ksh", Csh = "csh" }
    /// The kind of a typeface.
    TypeStyle { Serif = "serif", SansSerif = "sans-serif", Symbol = "symbol" }
    /// The pitch of a typeface.
    Spacing { Monospace = "monospace", Proportional = "propspace" }
    /// The weight of a typeface.
    Weight { Medium = "medium", Bold = "bold" }
    /// The slant of a typeface.
    Slant { Roman = "roman", Italic = "italic", ReverseItalic = "rev-italic" }
    /// A line under or through text.
    Special { Underline = "underline", Strikeout = "strikeout", None = "none" }
    /// The sides that have a border.
    Border {
        None = "no-border", Full = "full-border", Horizontal = "horizontal-border" | "horiz-border",
        Vertical = "vertical-border" | "vert-border", Top = "top-border", Bottom = "bottom-border",
        Left = "left-border", Right = "right-border",
    }
    /// How lines are aligned. `Numeric` lines up their decimal points.
    Justification {
        Left = "left-justify" | "l", Right = "right-justify" | "r", Center = "center-justify" | "c",
        Numeric = "numeric-justify" | "d",
    }
    /// A place from top to bottom.
    VerticalPosition {
        Top = "top-vjust" | "top-vorient", Center = "center-vjust" | "center-vorient",
        Bottom = "bottom-vjust" | "bottom-vorient",
    }
    /// Where a head stands across what it heads: at a side, centred, flush with a margin, or off a corner.
    HeadPosition {
        Left = "left-orient", Center = "center-orient", Right = "right-orient",
        LeftMargin = "left-margin-orient", RightMargin = "right-margin-orient",
        LeftCorner = "left-corner-orient", RightCorner = "right-corner-orient",
    }
    /// Whether a head is positioned together with its subheads (`Object`), or by itself.
    Placement { Object = "object", Parent = "parent" }
    /// Whether a head goes to the right of one that has taken its position, or below it.
    Stacking { Horizontal = "horiz", Vertical = "vert" }
    /// Whether the body runs round a head, keeps clear of it, or starts on its last line.
    Flow { Wrap = "wrap", NoWrap = "nowrap" | "no-wrap", Join = "join" }
}

/// The width of one of a form's columns, as a weight to compare with those of the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ColumnWidth {
    /// The preferred width.
    pub width: u32,
    /// How much wider the column may get.
    pub grow: u32,
    /// How much narrower the column may get.
    pub shrink: u32,
    /// Whether a cell that is too wide overhangs its neighbour and pushes it down.
    pub may_overhang: bool,
}

/// `[+]width[,grow[,shrink]]`, where `shrink` is `grow` unless given.
impl FromAttribute<'_> for ColumnWidth {
    fn from_attribute(text: &str) -> Option<Self> {
        let mut parts = text.split(',').map(u32::from_attribute);
        let (width, grow) = (parts.next()??, parts.next().unwrap_or(Some(0))?);
        let shrink = parts.next().unwrap_or(Some(grow))?;
        Some(Self { width, grow, shrink, may_overhang: text.starts_with('+') })
    }
}

serialize_fields!(ColumnWidth { width grow shrink may_overhang });

/// Reads hundredths of a percent as a percentage.
pub(super) fn hundredths(text: &str) -> Option<f32> {
    Some(f32::from_attribute(text)? / 100.0)
}

/// Reads Unix time, ISO 8601, or an English date with its words in any order, such as `Sun Dec 20 00:32:11 2026`.
pub(super) fn timestamp(text: &str) -> Option<DateTime> {
    const MONTHS: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    DateTime::from_text(text).or_else(|| {
        let words = || text.split([' ', ',']);
        let number = |lengths: core::ops::RangeInclusive<usize>| {
            words().filter(|word| lengths.contains(&word.len())).find_map(|word| word.parse::<u16>().ok())
        };
        let month = words().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)))?;
        let date = CalendarDate::new(number(4..=4)?.into(), month as u32 + 1, number(1..=2)?.into())?;
        DateTime::local(Some(date), words().find_map(TimeOfDay::from_iso))
    })
}

/// Common colour names, with X11's values.
const COLORS: [(&str, [u8; 3]); 16] = [
    ("black", [0, 0, 0]),
    ("white", [255, 255, 255]),
    ("red", [255, 0, 0]),
    ("green", [0, 255, 0]),
    ("blue", [0, 0, 255]),
    ("yellow", [255, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("magenta", [255, 0, 255]),
    ("gray", [190, 190, 190]),
    ("grey", [190, 190, 190]),
    ("orange", [255, 165, 0]),
    ("brown", [165, 42, 42]),
    ("purple", [160, 32, 240]),
    ("navy", [0, 0, 128]),
    ("maroon", [176, 48, 96]),
    ("pink", [255, 192, 203]),
];

/// Reads a colour name, `#rrggbb`, or `RGB:r/g/b` with up to four hexadecimal digits for each channel.
pub(super) fn read_color(text: &str) -> Option<Color> {
    let channel = |digits: Option<&str>| {
        let digits = digits.filter(|digits| digits.len() <= 4)?;
        Some((u32::from_str_radix(digits, 16).ok()? * 255 / ((1 << (4 * digits.len())) - 1)) as u8)
    };
    if let Some(mut channels) = strip_prefix_ignoring_case(text, "rgb:").map(|rest| rest.split('/')) {
        return Some(Color {
            red: channel(channels.next())?,
            green: channel(channels.next())?,
            blue: channel(channels.next())?,
        });
    }
    let named = COLORS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    named.map(|(_, [red, green, blue])| Color { red, green, blue }).or_else(|| Color::from_attribute(text))
}
