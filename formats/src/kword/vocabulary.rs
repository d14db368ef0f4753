//! The elements and attributes of KWord's syntaxes 0 to 3, and of `documentinfo.xml`.

use pulldoc_core::internal::NamespaceCode;

use super::run::FormatRun;
use super::values::*;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::{Color, Length};

const DEFAULT: NamespaceCode = ANY;

vocabulary! {
    extra {}

    // The document and its settings
    Doc = "DOC" { editor = "editor", mime = "mime", syntax_version: u32 = "syntaxVersion" => 0 };
    ///
    /// Files of 1998, which have no `ptWidth`, give the size in millimetres: read it from `raw()`.
    Paper = "PAPER" {
        format: PaperFormat = "format", width: Length = "ptWidth" | "width",
        height: Length = "ptHeight" | "height",
        orientation: Orientation = "orientation" => Orientation::Portrait, columns: u32 = "columns" => 1,
        column_spacing: Length = "ptColumnspc" | "columnspacing", pages: u32 = "pages",
        header_pages: HeaderPages = "hType" => HeaderPages::Same,
        footer_pages: HeaderPages = "fType" => HeaderPages::Same,
        header_gap: Length = "ptHeadBody" | "spHeadBody", footer_gap: Length = "ptFootBody" | "spFootBody",
        footnote_gap: Length = "spFootNoteBody", footnote_line_position = "slFootNotePosition",
        footnote_line_percent: u32 = "slFootNoteLength" => 20,
        footnote_line_width: Length = "slFootNoteWidth", footnote_line_type: u32 = "slFootNoteType",
        zoom: u32 = "zoom",
    };
    PaperBorders = "PAPERBORDERS" {
        left: Length = "ptLeft" | "left", right: Length = "ptRight" | "right", top: Length = "ptTop" | "top",
        bottom: Length = "ptBottom" | "bottom",
    };
    Attributes = "ATTRIBUTES" {
        processing: Processing = "processing" => Processing::Words, has_header: bool = "hasHeader" => false,
        has_footer: bool = "hasFooter" => false, has_toc: bool = "hasTOC" => false, unit = "unit",
        standard_page: u32 = "standardpage", tab_stop_value: Length = "tabStopValue",
        active_frameset = "activeFrameset", cursor_paragraph: u32 = "cursorParagraph",
        cursor_index: u32 = "cursorIndex",
    };
    VariableSettings = "VARIABLESETTINGS" {
        starting_page_number: i32 = "startingPageNumber" => 1, display_link: bool = "displaylink",
        underline_link: bool = "underlinelink", display_comment: bool = "displaycomment",
        display_field_code: bool = "displayfieldcode", last_printing_date = "lastPrintingDate",
        creation_date = "creationDate", modification_date = "modificationDate",
    };
    FootnoteSetting(Counter) = "FOOTNOTESETTING";
    EndnoteSetting(Counter) = "ENDNOTESETTING";
    FootnoteManager = "FOOTNOTEMGR";
    Start = "START" { value: u32 = "value" };
    FirstParagraph = "FIRSTPARAG" { reference = "ref" };

    // Frames
    Framesets = "FRAMESETS";
    Frameset = "FRAMESET" {
        name = "name", frame_type: FrameType = "frameType" => FrameType::Text,
        frame_info: FrameInfo = "frameInfo" => FrameInfo::Body,
        removable: bool = "removable" | "removeable" => false, visible: bool = "visible" => true,
        table = "grpMgr", row: u32 = "row" => 0, column: u32 = "col" => 0, rows: u32 = "rows" => 1,
        columns: u32 = "cols" => 1, protect_content: bool = "protectContent" => false,
        protect_size: bool = "protectSize" => false,
    };
    Frame = "FRAME" {
        left: Length = "left", right: Length = "right", top: Length = "top", bottom: Length = "bottom",
        min_height: Length = "min-height", runaround: Runaround = "runaround",
        runaround_side: RunaroundSide = "runaroundSide" => RunaroundSide::Biggest,
        runaround_gap: Length = "runaroundGap" | "runaGapPT", overflow: Overflow = "autoCreateNewFrame",
        new_page: NewPage = "newFrameBehavior" | "newFrameBehaviour", copy: bool = "copy",
        sheet_side: SheetSide = "sheetSide" => SheetSide::Any, left_border_width: Length = "lWidth",
        left_border_style: BorderStyle = "lStyle", left_padding: Length = "bleftpt",
        right_border_width: Length = "rWidth", right_border_style: BorderStyle = "rStyle",
        right_padding: Length = "brightpt", top_border_width: Length = "tWidth",
        top_border_style: BorderStyle = "tStyle", top_padding: Length = "btoppt",
        bottom_border_width: Length = "bWidth", bottom_border_style: BorderStyle = "bStyle",
        bottom_padding: Length = "bbottompt", background_pattern: u32 = "bkStyle", z_index: i32 = "z-index",
    };

    // Paragraphs
    Paragraph = "PARAGRAPH" { is_contents_entry: bool = "toc" => false };
    ParagraphText = "TEXT";
    Formats = "FORMATS";
    ///
    /// Outside `FORMATS` it is the character format of a layout or style.
    Format = "FORMAT" { id: FormatId = "id" => FormatId::Text, pos: u32 = "pos", len: u32 = "len" };
    ///
    /// Inside `FORMATS`, with its slice of the text.
    FormatRun(FormatRun) = "FORMAT";
    Layout = "LAYOUT" { outline: bool = "outline" };
    Name = "NAME" { value = "value" | "name" };
    Following = "FOLLOWING" { name = "name" };
    Flow = "FLOW" { align: FlowAlignment = "align" | "value", direction: Direction = "dir" };
    Indents = "INDENTS" {
        first: Length = "first" => Length::from_points(0.0),
        left: Length = "left" => Length::from_points(0.0),
        right: Length = "right" => Length::from_points(0.0),
    };
    Offsets = "OFFSETS" {
        before: Length = "before" | "head" => Length::from_points(0.0),
        after: Length = "after" | "foot" => Length::from_points(0.0),
    };
    ///
    /// Below syntax 2, for one attribute of `OFFSETS`, `INDENTS` or `LINESPACING`.
    SpaceBefore = "OHEAD" { length: Length = "pt" => Length::from_points(0.0) };
    SpaceAfter(SpaceBefore) = "OFOOT";
    FirstIndent(SpaceBefore) = "IFIRST";
    LeftIndent(SpaceBefore) = "ILEFT";
    LineSpace(SpaceBefore) = "LINESPACE";
    LineSpacing = "LINESPACING" {
        kind: LineSpacingKind = "type" | "value", amount: f32 = "spacingvalue" | "value",
    };
    PageBreaking = "PAGEBREAKING" {
        lines_together: bool = "linesTogether" => false, hard_frame_break: bool = "hardFrameBreak" => false,
        hard_frame_break_after: bool = "hardFrameBreakAfter" => false,
    };
    HardBreak = "HARDBRK" { frame: bool = "frame" => false };
    Info = "INFO" { info: u32 = "info" };
    LeftBorder = "LEFTBORDER" {
        style: BorderStyle = "style" => BorderStyle::Solid,
        width: Length = "width" => Length::from_points(0.0),
    };
    RightBorder(LeftBorder) = "RIGHTBORDER";
    TopBorder(LeftBorder) = "TOPBORDER";
    BottomBorder(LeftBorder) = "BOTTOMBORDER";
    Counter = "COUNTER" {
        kind: CounterKind = "type" => CounterKind::None, depth: u32 = "depth" => 0, start = "start",
        numbering: NumberingKind = "numberingtype" => NumberingKind::List, left_text = "lefttext",
        right_text = "righttext", bullet: i32 = "bullet", bullet_font = "bulletfont",
        custom_definition = "customdef", restart: bool = "restart" => false, text = "text",
        display_levels: u32 = "display-levels", align: u32 = "align",
    };
    Tabulator = "TABULATOR" {
        kind: TabKind = "type" => TabKind::Left, position: Length = "ptpos",
        filling: TabFilling = "filling" => TabFilling::Blank, width: Length = "width",
        align_character = "alignchar",
    };

    // Character formats
    TextColor = "COLOR";
    TextBackgroundColor(TextColor) = "TEXTBACKGROUNDCOLOR";
    Font = "FONT" { name = "name" };
    Size = "SIZE" { value: Length = "value" };
    Weight = "WEIGHT" { value: u32 = "value" => 50 };
    Italic = "ITALIC" { value: bool = "value" => false };
    Underline = "UNDERLINE" {
        value: LineKind = "value" => LineKind::None, pattern: LinePattern = "styleline" => LinePattern::Solid,
        color: Color = "underlinecolor", word_by_word: bool = "wordbyword" => false,
    };
    Strikeout(Underline) = "STRIKEOUT";
    VerticalAlign = "VERTALIGN" {
        value: VerticalPosition = "value" => VerticalPosition::Normal,
        relative_size: f32 = "relativetextsize",
    };
    Shadow = "SHADOW" {
        text_shadow = "text-shadow", direction: u32 = "direction", distance: Length = "distance",
    };
    OffsetFromBaseline = "OFFSETFROMBASELINE" { value: Length = "value" };
    FontAttribute = "FONTATTRIBUTE" { value: Capitalization = "value" => Capitalization::None };
    Language = "LANGUAGE" { value = "value" };
    Charset = "CHARSET" { value: u32 = "value" };

    // Styles
    Styles = "STYLES";
    Style = "STYLE" { outline: bool = "outline" };
    FrameStyles = "FRAMESTYLES";
    FrameStyle(TextColor) = "FRAMESTYLE";
    TableStyles = "TABLESTYLES";
    TableStyle = "TABLESTYLE";
    ParagraphStyleName(Following) = "PSTYLE";
    FrameStyleName(Following) = "PFRAMESTYLE";

    // Anchors, pictures and embedded parts
    Anchor = "ANCHOR" { kind: AnchorKind = "type" => AnchorKind::Frameset, instance = "instance" };
    Picture = "PICTURE" { keep_aspect_ratio: bool = "keepAspectRatio" => true };
    Image(Picture) = "IMAGE";
    Clipart(Picture) = "CLIPART";
    FileName = "FILENAME" { value = "value" };
    Formula = "FORMULA";
    Pictures = "PICTURES";
    Pixmaps = "PIXMAPS";
    Cliparts = "CLIPARTS";
    Key = "KEY" {
        file_name = "filename" | "key", name = "name", year: u32 = "year", month: u32 = "month",
        day: u32 = "day", hour: u32 = "hour", minute: u32 = "minute", second: u32 = "second",
        millisecond: u32 = "msec",
    };
    Embedded = "EMBEDDED";
    Object = "OBJECT" { mime = "mime", url = "url" };
    Rect = "RECT" { x: Length = "x", y: Length = "y", width: Length = "w", height: Length = "h" };
    Settings(Frameset) = "SETTINGS";

    // Variables
    Variable = "VARIABLE";
    VariableType = "TYPE" { kind: VariableKind = "type", key = "key", text = "text" };
    Date = "DATE" {
        year: u32 = "year", month: u32 = "month", day: u32 = "day", hour: u32 = "hour",
        minute: u32 = "minute", second: u32 = "second", is_fixed: bool = "fix" => false,
        adjustment: i32 = "correct" => 0, kind: DateKind = "subtype",
    };
    Time(Date) = "TIME";
    PageNumber = "PGNUM" { kind: PageNumberKind = "subtype" => PageNumberKind::Current, value = "value" };
    Custom = "CUSTOM" { name = "name", value = "value" };
    MailMerge = "MAILMERGE" | "SERIALLETTER" { name = "name" };
    Field = "FIELD" { kind: FieldKind = "subtype", value = "value", name = "name" };
    Link = "LINK" { text = "linkName", target = "hrefName" };
    Note = "NOTE" { text = "note" };
    Footnote = "FOOTNOTE" {
        value = "value", kind: NoteType = "notetype" => NoteType::Footnote,
        numbering: NoteNumbering = "numberingtype" => NoteNumbering::Automatic, frameset = "frameset",
    };
    Statistic = "STATISTIC" { value: u32 = "value", kind: StatisticKind = "type" };

    // Mail merge, bookmarks and spelling
    SerialLetter = "SERIALL";
    Plugin = "PLUGIN" { library = "library" };
    DataSource = "DATASOURCE";
    Definition = "DEFINITION";
    Database = "DATABASE" {
        driver = "driver", hostname = "hostname", port = "port", username = "username", name = "databasename",
    };
    Query = "QUERY" { value = "value" };
    SampleRecord = "SAMPLERECORD" | "SAMPLE";
    Records = "DB";
    Record = "RECORD";
    Entry = "ENTRY" { key = "key", value = "value" };
    Bookmarks = "BOOKMARKS";
    Bookmark = "BOOKMARKITEM" {
        name = "name", frameset = "frameset", start_paragraph: u32 = "startparag" => 0,
        end_paragraph: u32 = "endparag" => 0, start_index: u32 = "cursorIndexStart" => 0,
        end_index: u32 = "cursorIndexEnd" => 0,
    };
    IgnoredWords = "SPELLCHECKIGNORELIST";
    IgnoredWord = "SPELLCHECKIGNOREWORD" { word = "word" };

    // documentinfo.xml
    DocumentInfo = "document-info";
    Log = "log";
    LogText = "text";
    Author = "author";
    About = "about";
    FullName = "full-name";
    Initial = "initial";
    Title = "title";
    JobPosition = "position";
    Company = "company";
    Email = "email";
    Telephone = "telephone";
    TelephoneWork = "telephone-work";
    Fax = "fax";
    Country = "country";
    PostalCode = "postal-code";
    City = "city";
    Street = "street";
    Abstract = "abstract";
    Keyword = "keyword";
    Subject = "subject";
    InitialCreator = "initial-creator";
    EditingCycles = "editing-cycles";
    CreationDate = "creation-date";
    ModificationDate = "date";
}
