//! The keywords and the compound values of ODF attributes.

use crate::value::{FromAttribute, Length, keywords, percent, serialize_fields};

keywords! {
    /// What a style applies to.
    StyleFamily {
        Text = "text", Paragraph = "paragraph", Section = "section", Ruby = "ruby", Table = "table",
        TableColumn = "table-column", TableRow = "table-row", TableCell = "table-cell", Graphic = "graphic",
        Presentation = "presentation", DrawingPage = "drawing-page", Chart = "chart",
    }
    /// Where a note is printed.
    NoteClass { Footnote = "footnote", Endnote = "endnote" }
    /// Whether text or a section is shown.
    Display { Shown = "true", Hidden = "none", Condition = "condition" }
    /// Whether a row or column is shown.
    Visibility { Visible = "visible", Collapse = "collapse", Filter = "filter" }
    /// What a frame or shape moves with.
    AnchorType { Page = "page", Frame = "frame", Paragraph = "paragraph", Char = "char", AsChar = "as-char" }
    /// What an index is made from.
    IndexScope { Document = "document", Chapter = "chapter" }
    /// The type of a cell's or a variable's value.
    ValueType {
        Float = "float", Percentage = "percentage", Currency = "currency", Date = "date", Time = "time",
        Boolean = "boolean", String = "string", Void = "void",
    }
    /// The slant of a font.
    FontStyle { Normal = "normal", Italic = "italic", Oblique = "oblique" }
    /// The style of a line under, over or through text.
    LineStyle {
        None = "none", Solid = "solid", Dotted = "dotted", Dash = "dash", LongDash = "long-dash",
        DotDash = "dot-dash", DotDotDash = "dot-dot-dash", Wave = "wave",
    }
    /// The direction of lines and of their succession.
    WritingMode {
        LeftToRight = "lr-tb" | "lr", RightToLeft = "rl-tb" | "rl", TopToBottomFromRight = "tb-rl" | "tb",
        TopToBottomFromLeft = "tb-lr", Page = "page",
    }
    /// A break before or after a paragraph.
    Break { Auto = "auto", Column = "column", Page = "page" | "even-page" | "odd-page" }
    /// A word that an attribute may have in place of a number, a length or a colour. Each getter names the
    /// ones that apply.
    Keyword {
        Auto = "auto", None = "none", Normal = "normal", Transparent = "transparent",
        FontColor = "font-color", NoLimit = "no-limit", Continue = "continue", Word = "word",
        Separator = "separator", Super = "super", Sub = "sub", Scale = "scale", ScaleMin = "scale-min",
        Bold = "bold", Thin = "thin", Medium = "medium", Thick = "thick",
    }
    /// Whether lower case is drawn as small capitals.
    FontVariant { Normal = "normal", SmallCaps = "small-caps" }
    /// The letter case in which text is shown.
    TextTransform {
        None = "none", Lowercase = "lowercase", Uppercase = "uppercase", Capitalize = "capitalize",
    }
    /// How many lines are drawn side by side.
    LineType { None = "none", Single = "single", Double = "double" }
    /// Whether a line under, over or through text also marks the spaces.
    LineMode { Continuous = "continuous", SkipWhiteSpace = "skip-white-space" }
    /// The class of a font. `Roman` has serifs, `Swiss` has none, and `Modern` is monospaced.
    GenericFamily {
        Roman = "roman", Swiss = "swiss", Modern = "modern", Decorative = "decorative", Script = "script",
        System = "system",
    }
    /// Whether all glyphs of a font are equally wide.
    FontPitch { Fixed = "fixed", Variable = "variable" }
    /// Which of the three sets of font properties applies to text.
    ScriptType { Latin = "latin", Asian = "asian", Complex = "complex", Ignore = "ignore" }
    /// Whether letters seem raised from the page or cut into it.
    FontRelief { None = "none", Embossed = "embossed", Engraved = "engraved" }
    /// Whether a few letters share the space of one, or two lines the height of one.
    TextCombine { None = "none", Letters = "letters", Lines = "lines" }
    /// The mark that stresses each character of East Asian text.
    EmphasisMark { None = "none", Accent = "accent", Dot = "dot", Circle = "circle", Disc = "disc" }
    /// The side of text on which a mark or an annotation stands.
    MarkPosition { Above = "above", Below = "below" }
    /// Whether rotated text keeps its width, or is scaled to the height of the line.
    RotationScale { Fixed = "fixed", LineHeight = "line-height" }
    /// Whether a page or column break is forbidden.
    Keep { Auto = "auto", Always = "always" }
    /// Whether both parts of a hyphenated word must be on one page.
    HyphenationKeep { Auto = "auto", Page = "page" }
    /// Whether space is added between East Asian and other text.
    Autospace { None = "none", IdeographAlpha = "ideograph-alpha" }
    /// Whether punctuation at the end of a line may hang in the margin.
    PunctuationWrap { Simple = "simple", Hanging = "hanging" }
    /// Whether the East Asian rules for the first and last character of a line apply.
    LineBreaking { Normal = "normal", Strict = "strict" }
    /// Where content sits in a line, a cell or a shape that is taller than it.
    VerticalAlign {
        Top = "top", Middle = "middle", Bottom = "bottom", Auto = "auto" | "automatic", Baseline = "baseline",
        Justify = "justify",
    }
    /// How text lines up at a tab stop. `Char` puts a given character at the stop.
    TabAlignment { Left = "left", Center = "center", Right = "right", Char = "char" }
    /// Where a table stands between the margins. With `Margins` it fills the width.
    TableAlignment { Left = "left", Center = "center", Right = "right", Margins = "margins" }
    /// Whether neighbouring cells share one border, or each draw their own.
    BorderModel { Collapsing = "collapsing", Separating = "separating" }
    /// Whether a cell is aligned by its style, or by the type of its value.
    AlignSource { Fix = "fix", ValueType = "value-type" }
    /// Whether the characters of a cell stand side by side or are stacked.
    CharacterDirection { LeftToRight = "ltr", TopToBottom = "ttb" }
    /// Whether the glyphs of vertical text are turned as their script needs, or all stay upright.
    GlyphOrientation { Auto = "auto", Upright = "0" | "0deg" | "0rad" | "0grad" }
    /// Whether long lines are broken.
    WrapOption { NoWrap = "no-wrap", Wrap = "wrap" }
    /// The edge of its cell that rotated text is aligned with.
    RotationAlign { None = "none", Bottom = "bottom", Top = "top", Center = "center" }
    /// What a protected table keeps the user from seeing or changing in a cell.
    CellProtection {
        None = "none", HiddenAndProtected = "hidden-and-protected", Protected = "protected",
        FormulaHidden = "formula-hidden",
        ProtectedAndFormulaHidden = "protected formula-hidden" | "formula-hidden protected",
    }
    /// How a page is turned.
    Orientation { Portrait = "portrait", Landscape = "landscape" }
    /// The pages that a layout is for. `Mirrored` swaps the margins on left-hand pages.
    PageUsage { All = "all", Left = "left", Right = "right", Mirrored = "mirrored" }
    /// Whether a page has a grid for its lines, or for both lines and characters.
    LayoutGrid { None = "none", Line = "line", Both = "both" }
    /// How a picture fills an area.
    Repeat { NoRepeat = "no-repeat", Repeat = "repeat", Stretch = "stretch" }
    /// The pattern of the line between columns.
    SeparatorStyle {
        None = "none", Solid = "solid", Dotted = "dotted", Dashed = "dashed", DotDashed = "dot-dashed",
    }
    /// How a ruby's annotation is spread along its base.
    RubyAlign {
        Left = "left", Center = "center", Right = "right", DistributeLetter = "distribute-letter",
        DistributeSpace = "distribute-space",
    }
    /// Whether a list level's own attributes place its label, or its child element does.
    LabelMode { LabelWidthAndPosition = "label-width-and-position", LabelAlignment = "label-alignment" }
    /// What separates a list label from the text.
    LabelFollowedBy { Tab = "listtab", Space = "space", Nothing = "nothing" }
    /// Where text flows beside a frame. `Parallel` is on both sides, and `Dynamic` wherever there is enough
    /// room.
    Wrap {
        None = "none", Left = "left", Right = "right", Parallel = "parallel", Dynamic = "dynamic",
        RunThrough = "run-through", Biggest = "biggest",
    }
    /// Whether text may also enter the holes of a contour.
    ContourMode { Full = "full", Outside = "outside" }
    /// Whether a frame lies in front of the text that runs through it, or behind.
    RunThrough { Foreground = "foreground", Background = "background" }
    /// How a frame is placed across its reference area. The `From` variants use its `x`.
    HorizontalPosition {
        Left = "left", Center = "center", Right = "right", FromLeft = "from-left", Inside = "inside",
        Outside = "outside", FromInside = "from-inside",
    }
    /// How a frame is placed down its reference area. `FromTop` uses its `y`.
    VerticalPosition {
        Top = "top", Middle = "middle", Bottom = "bottom", FromTop = "from-top", Below = "below",
    }
    /// What a frame's position is measured from.
    ReferenceArea {
        Page = "page", PageContent = "page-content", PageStartMargin = "page-start-margin",
        PageEndMargin = "page-end-margin", Frame = "frame", FrameContent = "frame-content",
        FrameStartMargin = "frame-start-margin", FrameEndMargin = "frame-end-margin", Paragraph = "paragraph",
        ParagraphContent = "paragraph-content", ParagraphStartMargin = "paragraph-start-margin",
        ParagraphEndMargin = "paragraph-end-margin", Char = "char", Line = "line", Baseline = "baseline",
        Text = "text",
    }
    /// One way in which a picture is flipped.
    Mirror {
        None = "none", Vertical = "vertical", Horizontal = "horizontal",
        HorizontalOnOdd = "horizontal-on-odd", HorizontalOnEven = "horizontal-on-even",
    }
    /// One aspect of a frame that is locked.
    Protection { None = "none", Content = "content", Position = "position", Size = "size" }
    /// What happens to text that does not fit its box.
    Overflow { Clip = "clip", AutoCreateNewFrame = "auto-create-new-frame" }
    /// How the outline of a shape is drawn.
    Stroke { None = "none", Dash = "dash", Solid = "solid" }
    /// The shape of an outline's corners.
    LineJoin { Miter = "miter", Round = "round", Bevel = "bevel", Middle = "middle", None = "none" }
    /// The shape of a line's ends.
    LineCap { Butt = "butt", Square = "square", Round = "round" }
    /// What an area is filled with.
    Fill { None = "none", Solid = "solid", Bitmap = "bitmap", Gradient = "gradient", Hatch = "hatch" }
    /// How the colours of a picture are changed for display.
    ColorMode { Greyscale = "greyscale", Mono = "mono", Watermark = "watermark", Standard = "standard" }
    /// Whether a shape casts a shadow.
    ShadowVisibility { Visible = "visible", Hidden = "hidden" }
    /// The part of a circle or ellipse that is drawn: all, a sector, a segment or an arc.
    ArcKind { Full = "full", Section = "section", Cut = "cut", Arc = "arc" }
    /// Where the target of a link is shown: in a window of its own, in place of the document, or inside it.
    LinkShow { New = "new", Replace = "replace", Embed = "embed", None = "none" }
    /// When a link is followed.
    LinkActuate { OnRequest = "onRequest", OnLoad = "onLoad" }
    /// How numbers that arrive as text are read: by the cell's data style, as English, or not at all.
    ConversionMode {
        IntoDefaultStyleDataStyle = "into-default-style-data-style",
        IntoEnglishNumber = "into-english-number", KeepText = "keep-text",
    }
    /// Which region of a table template styles a corner cell.
    RowOrColumn { Row = "row", Column = "column" }
    /// What an entry takes from a caption: all of it, its label and number, or the words without those.
    CaptionFormat { Text = "text", CategoryAndValue = "category-and-value", Caption = "caption" }
    /// What is shown of a chapter. A plain number lacks its prefix and suffix.
    ChapterDisplay {
        Name = "name", Number = "number", NumberAndName = "number-and-name", PlainNumber = "plain-number",
        PlainNumberAndName = "plain-number-and-name",
    }
    /// The kind of a cited work.
    WorkKind {
        Article = "article", Book = "book", Booklet = "booklet", Conference = "conference",
        Custom1 = "custom1", Custom2 = "custom2", Custom3 = "custom3", Custom4 = "custom4",
        Custom5 = "custom5", Email = "email", InBook = "inbook", InCollection = "incollection",
        InProceedings = "inproceedings", Journal = "journal", Manual = "manual",
        MastersThesis = "mastersthesis", Misc = "misc", PhdThesis = "phdthesis", Proceedings = "proceedings",
        TechReport = "techreport", Unpublished = "unpublished", Www = "www",
    }
    /// One detail of a cited work.
    BibliographyField {
        Address = "address", Annote = "annote", Author = "author", BibliographyType = "bibliography-type",
        Booktitle = "booktitle", Chapter = "chapter", Custom1 = "custom1", Custom2 = "custom2",
        Custom3 = "custom3", Custom4 = "custom4", Custom5 = "custom5", Edition = "edition", Editor = "editor",
        Howpublished = "howpublished", Identifier = "identifier", Institution = "institution", Isbn = "isbn",
        Issn = "issn", Journal = "journal", Month = "month", Note = "note", Number = "number",
        Organizations = "organizations", Pages = "pages", Publisher = "publisher", ReportType = "report-type",
        School = "school", Series = "series", Title = "title", Url = "url", Volume = "volume", Year = "year",
    }
    /// A page, relative to that of a field.
    SelectPage { Previous = "previous", Current = "current", Next = "next" }
    /// What a cross-reference shows of its target. `Direction` is "above" or "below", and the `Number`
    /// variants are its list label.
    ReferenceFormat {
        Page = "page", Chapter = "chapter", Direction = "direction", Text = "text", Number = "number",
        NumberAllSuperior = "number-all-superior", NumberNoSuperior = "number-no-superior",
        CategoryAndValue = "category-and-value", Caption = "caption", Value = "value",
    }
    /// What a field shows of a variable (the first three), or of a file or template.
    FieldDisplay {
        Value = "value", Formula = "formula", None = "none", Full = "full", Path = "path", Name = "name",
        NameAndExtension = "name-and-extension", Area = "area", Title = "title",
    }
    /// What a placeholder stands for.
    PlaceholderKind {
        Text = "text", Table = "table", TextBox = "text-box", Image = "image", Object = "object",
    }
    /// What a field in a dimension line shows.
    MeasureKind { Value = "value", Unit = "unit", Gap = "gap" }
    /// What the table name of a database field stands for.
    DatabaseSource { Table = "table", Query = "query", Command = "command" }
    /// Where the numbering of notes starts again.
    NoteRestart { Document = "document", Chapter = "chapter", Page = "page" }
    /// Where footnotes are gathered: after the page's text, at its foot, or at the end of the section or
    /// document.
    FootnotesPosition { Text = "text", Page = "page", Section = "section", Document = "document" }
    /// The margin in which lines are numbered.
    NumberPosition { Left = "left", Right = "right", Inner = "inner", Outer = "outer" }
    /// The form of a part of a date or time. `Long` has padded digits and full names.
    PartLength { Short = "short", Long = "long" }
    /// Whether the parts of a date or time are short or long as the style says, or as the locale does.
    FormatSource { Fixed = "fixed", Language = "language" }
    /// The type of a setting's value.
    SettingKind {
        Boolean = "boolean", Short = "short", Int = "int", Long = "long", Double = "double",
        String = "string", DateTime = "datetime", Base64 = "base64Binary",
    }
}

/// A value, or a keyword in its place, such as `transparent` for a colour. In JSON it is the one or the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum KeywordOr<T> {
    /// The keyword.
    Keyword(Keyword),
    /// The value.
    Value(T),
}

impl<T> KeywordOr<T> {
    /// The value, unless there is a keyword.
    pub fn value(self) -> Option<T> {
        match self {
            Self::Keyword(_) => None,
            Self::Value(value) => Some(value),
        }
    }
}

impl<'a, T: FromAttribute<'a>> FromAttribute<'a> for KeywordOr<T> {
    fn from_attribute(text: &'a str) -> Option<Self> {
        T::from_attribute(text).map(Self::Value).or_else(|| Keyword::from_attribute(text).map(Self::Keyword))
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for KeywordOr<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Keyword(keyword) => keyword.serialize(serializer),
            Self::Value(value) => value.serialize(serializer),
        }
    }
}

/// Reads the word at `INDEX` of a value.
pub(super) fn word<'a, const INDEX: usize, T: FromAttribute<'a>>(text: &'a str) -> Option<T> {
    T::from_attribute(text.split_ascii_whitespace().nth(INDEX)?)
}

/// Reads the first word of a value that is a `T`.
pub(super) fn any_word<'a, T: FromAttribute<'a>>(text: &'a str) -> Option<T> {
    text.split_ascii_whitespace().find_map(T::from_attribute)
}

pub(super) fn keyword_or_percent(text: &str) -> Option<KeywordOr<f32>> {
    percent(text).map(KeywordOr::Value).or_else(|| Keyword::from_attribute(text).map(KeywordOr::Keyword))
}

/// Reads `50%` or `0.5` as 50.
pub(super) fn percent_or_fraction(text: &str) -> Option<f32> {
    percent(text).or_else(|| Some(f32::from_attribute(text)?.clamp(0.0, 1.0) * 100.0))
}

pub(super) fn baseline_shift(text: &str) -> Option<KeywordOr<f32>> {
    keyword_or_percent(word::<0, _>(text)?)
}

pub(super) fn shifted_size(text: &str) -> Option<f32> {
    percent(word::<1, _>(text)?)
}

pub(super) fn font_weight(text: &str) -> Option<u32> {
    match KeywordOr::from_attribute(text)? {
        KeywordOr::Keyword(Keyword::Normal) => Some(400),
        KeywordOr::Keyword(Keyword::Bold) => Some(700),
        other => other.value(),
    }
}

/// Reads an angle as degrees, which is also the unit of a bare number.
pub(super) fn degrees(text: &str) -> Option<f32> {
    let text = text.trim_ascii();
    let units = [("deg", 1.0), ("grad", 0.9), ("rad", 180.0 / core::f32::consts::PI), ("", 1.0)];
    let (number, each) = units.into_iter().find_map(|(unit, each)| Some((text.strip_suffix(unit)?, each)))?;
    Some(f32::from_attribute(number)? * each).filter(|degrees| degrees.is_finite())
}

/// Reads a relative length, such as 2500 from `2500*`.
pub(super) fn share(text: &str) -> Option<u32> {
    u32::from_attribute(text.trim_ascii_end().strip_suffix('*')?)
}

/// The parts of a double border.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DoubleLine {
    /// The thickness of the inner line.
    pub inner: Length,
    /// The space between the lines.
    pub gap: Length,
    /// The thickness of the outer line.
    pub outer: Length,
}

impl FromAttribute<'_> for DoubleLine {
    fn from_attribute(text: &str) -> Option<Self> {
        Some(Self { inner: word::<0, _>(text)?, gap: word::<1, _>(text)?, outer: word::<2, _>(text)? })
    }
}

serialize_fields!(DoubleLine { inner gap outer });

/// How much is cut from each edge of a picture, at its original size. A negative length adds space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clip {
    /// What is cut from the top.
    pub top: Length,
    /// What is cut from the right.
    pub right: Length,
    /// What is cut from the bottom.
    pub bottom: Length,
    /// What is cut from the left.
    pub left: Length,
}

/// `rect(top, right, bottom, left)`, in which ODF 1.1 has no commas. `auto` cuts nothing, for one edge or for all.
impl FromAttribute<'_> for Clip {
    fn from_attribute(text: &str) -> Option<Self> {
        let edges = match text.trim_ascii() {
            "auto" => "0 0 0 0",
            text => text.strip_prefix("rect(")?.strip_suffix(')')?,
        };
        let mut edges = edges.split([',', ' ']).filter(|edge| !edge.is_empty());
        let mut next = || Some(KeywordOr::from_attribute(edges.next()?)?.value().unwrap_or_default());
        Some(Self { top: next()?, right: next()?, bottom: next()?, left: next()? })
    }
}

serialize_fields!(Clip { top right bottom left });
