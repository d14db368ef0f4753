//! The elements and attributes of KWord's syntaxes 0 to 3, and of `documentinfo.xml`.

use pulldoc_core::internal::NamespaceCode;

use super::run::FormatRun;
use super::values::*;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::{Alignment, Color, DateTime, DropShadow, Length, LengthUnit};

const DEFAULT: NamespaceCode = ANY;

vocabulary! {
    extra {}
    covering FormatRun;

    // The document and its settings
    /// The root of a KWord document.
    Doc = "DOC" {
        /// The name of the program that wrote the file.
        editor = "editor",
        /// The document's media type: `application/x-kword` or `application/vnd.kde.kword`.
        mime = "mime",
        /// The generation of the format: 1 for KWord 0.8, 2 for 1.1 and 1.2, 3 from 1.3 on, and 0 for
        /// anything earlier.
        syntax_version: u32 = "syntaxVersion" => 0,
    };
    /// The layout of the pages: their size, columns, headers and footers, and the line above the footnotes.
    ///
    /// Files of 1998, which have no `ptWidth`, give the size in millimetres: read it from `raw()`.
    Paper = "PAPER" {
        /// The standard size of the paper.
        format: PaperFormat = "format",
        /// The width of the page, stored in points. The millimetres of a 1998 file are taken for points too.
        width: Length = "ptWidth" | "width",
        /// The height of the page, stored in points. The millimetres of a 1998 file are taken for points too.
        height: Length = "ptHeight" | "height",
        /// Whether the page stands upright or lies on its side.
        orientation: Orientation = "orientation" => Orientation::Portrait,
        /// How many columns the main text is set in.
        columns: u32 = "columns" => 1,
        /// The gap between two columns of the main text, stored in points.
        column_spacing: Length = "ptColumnspc" | "columnspacing",
        /// How many pages the document had when it was saved, for information only.
        pages: u32 = "pages",
        /// Whether the first page, and odd and even pages, have different headers.
        header_pages: HeaderPages = "hType" => HeaderPages::Same,
        /// Whether the first page, and odd and even pages, have different footers.
        footer_pages: HeaderPages = "fType" => HeaderPages::Same,
        /// The gap between the header and the main text, stored in points.
        header_gap: Length = "ptHeadBody" | "spHeadBody",
        /// The gap between the main text and the footer, stored in points.
        footer_gap: Length = "ptFootBody" | "spFootBody",
        /// The gap between the main text and the footnotes, stored in points.
        footnote_gap: Length = "spFootNoteBody",
        /// Where the line above the footnotes stands between the margins.
        footnote_line_alignment: Alignment = "slFootNotePosition"; was footnote_line_position,
        /// The length of the line above the footnotes, as a percentage of the page's width.
        footnote_line_percent: u32 = "slFootNoteLength" => 20,
        /// The thickness of the line above the footnotes, stored in points.
        footnote_line_width: Option<Length> = "slFootNoteWidth" => Some(Length::from_points(2.0)),
        /// The pattern of the line above the footnotes.
        footnote_line_style: BorderStyle = "slFootNoteType"; was footnote_line_type: u32,
        /// The magnification of the view in percent, which KWord ignores from 1.1 on.
        zoom: u32 = "zoom",
    };
    /// The margins of the page.
    PaperBorders = "PAPERBORDERS" {
        /// The left margin, stored in points.
        left: Length = "ptLeft" | "left",
        /// The right margin, stored in points.
        right: Length = "ptRight" | "right",
        /// The top margin, stored in points.
        top: Length = "ptTop" | "top",
        /// The bottom margin, stored in points.
        bottom: Length = "ptBottom" | "bottom",
    };
    /// Settings for the whole document, and where the cursor stood when it was saved.
    Attributes = "ATTRIBUTES" {
        /// Whether a main text flows from page to page, or every frame is placed by hand.
        processing: Processing = "processing" => Processing::Words,
        /// Whether headers are shown. Their framesets may be stored even when they are not.
        has_header: bool = "hasHeader" => false,
        /// Whether footers are shown. Their framesets may be stored even when they are not.
        has_footer: bool = "hasFooter" => false,
        /// Whether the document contains a generated table of contents.
        has_toc: bool = "hasTOC" => false,
        /// The unit of rulers and dialogs, which has no effect on stored lengths.
        display_unit: LengthUnit = "unit"; was unit,
        /// A number that KWord writes as 1 and ignores on loading.
        standard_page: u32 = "standardpage",
        /// The interval between default tab stops, stored in points.
        tab_stop_value: Length = "tabStopValue",
        /// The name of the frameset that was being edited.
        active_frameset = "activeFrameset",
        /// The paragraph of the active frameset that held the cursor, counted from 0.
        cursor_paragraph: u32 = "cursorParagraph",
        /// The cursor's offset in its paragraph, in UTF-16 units from 0.
        cursor_index: u32 = "cursorIndex",
    };
    /// How variables are shown, and the dates of the document that they can show.
    VariableSettings = "VARIABLESETTINGS" {
        /// The number that the first page bears.
        starting_page_number: i32 = "startingPageNumber" => 1,
        /// Whether hyperlinks are drawn in the colour for links.
        display_link: bool = "displaylink",
        /// Whether hyperlinks are underlined.
        underline_link: bool = "underlinelink",
        /// Whether the marks of comments are visible in the text.
        display_comment: bool = "displaycomment",
        /// Whether variables show their names in place of their values.
        display_field_code: bool = "displayfieldcode",
        /// When the document was last printed.
        printed_at: DateTime = "lastPrintingDate"; was last_printing_date,
        /// When the document was created.
        created_at: DateTime = "creationDate"; was creation_date,
        /// When the document was last changed.
        modified_at: DateTime = "modificationDate"; was modification_date,
    };
    /// How footnotes are numbered, given as a counter whose depth, bullet and restart mean nothing.
    FootnoteSetting(Counter) = "FOOTNOTESETTING";
    /// How endnotes are numbered, given as a counter whose depth, bullet and restart mean nothing.
    EndnoteSetting(Counter) = "ENDNOTESETTING";
    /// The settings for notes in files from before KWord 1.1. Its `<FORMAT>` child describes the notes'
    /// marks, with attributes of its own, and is no character format.
    FootnoteManager = "FOOTNOTEMGR";
    /// Where the numbering of notes begins, inside `<FOOTNOTEMGR>`.
    Start = "START" {
        /// The number of the first note.
        value: u32 = "value",
    };
    /// Where the text of the notes begins, inside `<FOOTNOTEMGR>`.
    FirstParagraph = "FIRSTPARAG" {
        /// The name of the first paragraph that holds a note; empty or `(null)` if there is none.
        reference = "ref",
    };

    // Frames
    /// The list of the document's framesets, whose order need not be the order of reading.
    Framesets = "FRAMESETS";
    /// One piece of content, such as a flow of text, a table cell, a picture or a formula, with the frames
    /// that show it.
    Frameset = "FRAMESET" {
        /// The name by which anchors, notes and bookmarks refer to the frameset.
        name = "name",
        /// The kind of content that the frameset holds.
        frame_type: FrameType = "frameType" => FrameType::Text,
        /// Whether the frameset is ordinary content, the header or footer of certain pages, or a note's text.
        frame_info: FrameInfo = "frameInfo" => FrameInfo::Body,
        /// Whether the frameset is a header cell that KWord made itself, to repeat it on a further page of a
        /// table.
        removable: bool = "removable" | "removeable" => false,
        /// Whether the frameset is shown.
        visible: bool = "visible" => true,
        /// The name of the table that the frameset is a cell of. A table has no element: it is the framesets
        /// that share this name.
        table = "grpMgr",
        /// The first row that the cell covers, counted from 0.
        row: u32 = "row" => 0,
        /// The first column that the cell covers, counted from 0.
        column: u32 = "col" => 0,
        /// How many rows the cell spans.
        rows: u32 = "rows" => 1,
        /// How many columns the cell spans.
        columns: u32 = "cols" => 1,
        /// Whether the content is locked against editing.
        protect_content: bool = "protectContent" => false,
        /// Whether the frames are locked against moving and resizing.
        protect_size: bool = "protectSize" => false,
    };
    /// A rectangle on a page in which a frameset's content is shown. Its coordinates start at the top left
    /// corner of the first page, and each further page lies below the one before.
    Frame = "FRAME" {
        /// The distance of the left edge from the left of the page, stored in points.
        left: Length = "left",
        /// The distance of the right edge from the left of the page, stored in points.
        right: Length = "right",
        /// The distance of the top edge from the top of the first page, stored in points.
        top: Length = "top",
        /// The distance of the bottom edge from the top of the first page, stored in points.
        bottom: Length = "bottom",
        /// The least height of a frame that grows with its text, stored in points.
        min_height: Length = "min-height",
        /// How the text of other frames makes way for this one.
        runaround: Runaround = "runaround",
        /// The side on which other text passes when it flows around the frame.
        runaround_side: RunaroundSide = "runaroundSide" => RunaroundSide::Biggest,
        /// The distance that other text keeps when it flows around the frame, stored in points.
        runaround_gap: Length = "runaroundGap" | "runaGapPT",
        /// What is done when the text is too long for the frame.
        overflow: Overflow = "autoCreateNewFrame",
        /// Whether a newly added page gets a frame that continues this one, a copy of it, or neither.
        new_page: NewPage = "newFrameBehavior" | "newFrameBehaviour",
        /// Whether the frame repeats the content of the one before it in the frameset. Where this is missing,
        /// KWord assumes so for headers and footers only.
        copy: bool = "copy",
        /// Whether the frame appears on any page, or only on odd or even ones.
        sheet_side: SheetSide = "sheetSide" => SheetSide::Any,
        /// The thickness of the left border, stored in points.
        left_border_width: Length = "lWidth",
        /// The kind of line that the left border is drawn with.
        left_border_style: BorderStyle = "lStyle",
        /// The space between the left edge and the content, stored in points.
        left_padding: Length = "bleftpt",
        /// The thickness of the right border, stored in points.
        right_border_width: Length = "rWidth",
        /// The kind of line that the right border is drawn with.
        right_border_style: BorderStyle = "rStyle",
        /// The space between the right edge and the content, stored in points.
        right_padding: Length = "brightpt",
        /// The thickness of the top border, stored in points.
        top_border_width: Length = "tWidth",
        /// The kind of line that the top border is drawn with.
        top_border_style: BorderStyle = "tStyle",
        /// The space between the top edge and the content, stored in points.
        top_padding: Length = "btoppt",
        /// The thickness of the bottom border, stored in points.
        bottom_border_width: Length = "bWidth",
        /// The kind of line that the bottom border is drawn with.
        bottom_border_style: BorderStyle = "bStyle",
        /// The space between the bottom edge and the content, stored in points.
        bottom_padding: Length = "bbottompt",
        /// How the background is filled with its colour.
        fill_pattern: FillPattern = "bkStyle"; was background_pattern: u32,
        /// The colour behind the frame's content, from `bkRed`, `bkGreen` and `bkBlue`.
        background: Color { |frame| color(&frame.0, ["bkRed", "bkGreen", "bkBlue"]) },
        /// The colours of the left, right, top and bottom borders, from `lRed`, `lGreen` and so on.
        border_colors: [Option<Color>; 4] { |frame| Some(border_colors(&frame.0)) } => [None; 4],
        /// The frame's place in the stack of frames on its page; a higher one covers a lower one.
        z_index: i32 = "z-index",
        /// The distance that other text keeps from the left edge, in place of `runaround_gap`.
        runaround_left: Length = "runaroundLeft",
        /// The distance that other text keeps from the right edge, in place of `runaround_gap`.
        runaround_right: Length = "runaroundRight",
        /// The distance that other text keeps from the top edge, in place of `runaround_gap`.
        runaround_top: Length = "runaroundTop",
        /// The distance that other text keeps from the bottom edge, in place of `runaround_gap`.
        runaround_bottom: Length = "runaroundBottom",
    };

    // Paragraphs
    /// A paragraph: first its text, then the formats of its runs, then its layout.
    Paragraph = "PARAGRAPH" {
        /// Whether the paragraph is part of the generated table of contents.
        is_contents_entry: bool = "toc" => false,
    };
    /// The whole text of a paragraph, in which all white space counts and a line feed breaks the line. A
    /// variable or an anchor stands on one placeholder: `#`, or U+0001 in old files.
    ParagraphText = "TEXT";
    /// The list of a paragraph's runs. Text that no run covers has the character format of the layout.
    Formats = "FORMATS";
    /// The character format of a layout or style, with one child for each property. Inside `<FORMATS>` the
    /// same tag gives `FormatRun` instead.
    Format = "FORMAT" {
        /// What is described: the look of text, or an object such as a variable or an anchor.
        id: FormatId = "id" => FormatId::Text,
        /// The offset of the first character covered, in UTF-16 units from 0. It means something only in a
        /// run.
        pos: u32 = "pos",
        /// How many UTF-16 units are covered. It means something only in a run.
        len: u32 = "len",
    };
    /// A run inside `<FORMATS>`, with its slice of the text. Its children say how those characters differ
    /// from the paragraph's format, or what object they stand for.
    FormatRun(FormatRun) = "FORMAT";
    /// The properties of a paragraph, and the character format that its runs start from. They override those
    /// of the style that it names.
    Layout = "LAYOUT" {
        /// Whether the paragraph is a heading for the table of contents. KWord itself puts this flag on
        /// styles.
        outline: bool = "outline",
    };
    /// The name of the style that is being defined or, in a layout, of the paragraph's style.
    Name = "NAME" {
        /// The style's name, which may be in the language of its author's KWord.
        value = "value" | "name",
    };
    /// The style that a new paragraph gets when it is begun after one in this style.
    Following = "FOLLOWING" {
        /// The name of the style that is referred to.
        name = "name",
    };
    /// The alignment and writing direction of a paragraph.
    Flow = "FLOW" {
        /// How the lines are placed between the indents.
        align: FlowAlignment = "align" | "value",
        /// Which way the text runs. Where this is missing, the text's first character decides.
        direction: Direction = "dir",
    };
    /// How far a paragraph is set in from the sides of its frame.
    Indents = "INDENTS" {
        /// The further indent of the first line, stored in points. It is added to the indent of the side on
        /// which lines begin.
        first: Length = "first" => Length::from_points(0.0),
        /// The indent of all lines from the left, stored in points.
        left: Length = "left" => Length::from_points(0.0),
        /// The indent of all lines from the right, stored in points.
        right: Length = "right" => Length::from_points(0.0),
    };
    /// The vertical space around a paragraph.
    Offsets = "OFFSETS" {
        /// The space above the paragraph, stored in points.
        before: Length = "before" | "head" => Length::from_points(0.0),
        /// The space below the paragraph, stored in points.
        after: Length = "after" | "foot" => Length::from_points(0.0),
    };
    /// The space above a paragraph, below syntax 2. Later files use `<OFFSETS>`.
    SpaceBefore = "OHEAD" {
        /// The size of the space or indent, stored in points. The copies in millimetres and inches are not
        /// read.
        length: Length = "pt" => Length::from_points(0.0),
    };
    /// The space below a paragraph, below syntax 2. Later files use `<OFFSETS>`.
    SpaceAfter(SpaceBefore) = "OFOOT";
    /// The indent of a paragraph's first line, below syntax 2. Later files use `<INDENTS>`.
    FirstIndent(SpaceBefore) = "IFIRST";
    /// The left indent of a paragraph, below syntax 2. Later files use `<INDENTS>`.
    LeftIndent(SpaceBefore) = "ILEFT";
    /// The extra space between a paragraph's lines, below syntax 2. Later files use `<LINESPACING>`.
    LineSpace(SpaceBefore) = "LINESPACE";
    /// The height of a paragraph's lines.
    LineSpacing = "LINESPACING" {
        /// The rule that gives the height. KWord 1.1 writes a custom spacing as an amount alone, which gives
        /// `None` here.
        kind: LineSpacingKind = "type" | "value",
        /// The number that the rule needs: a factor for `Multiple`, the points added between lines for
        /// `Custom`, and the line's height in points for `AtLeast` and `Fixed`.
        amount: f32 = "spacingvalue" | "value",
    };
    /// How a paragraph behaves at the end of a frame, which for the main text is a page or column.
    PageBreaking = "PAGEBREAKING" {
        /// Whether all the paragraph's lines must stay in one frame.
        lines_together: bool = "linesTogether" => false,
        /// Whether the paragraph starts a new frame.
        hard_frame_break: bool = "hardFrameBreak" => false,
        /// Whether the next paragraph starts a new frame.
        hard_frame_break_after: bool = "hardFrameBreakAfter" => false,
    };
    /// A forced break before a paragraph, below syntax 2. Later files use `<PAGEBREAKING>`.
    HardBreak = "HARDBRK" {
        /// Whether the paragraph starts a new frame.
        frame: bool = "frame" => false,
    };
    /// The role of a paragraph, below syntax 2.
    Info = "INFO" {
        /// What the paragraph is part of.
        role: ParagraphRole = "info"; was info: u32,
    };
    /// The left border of a paragraph or frame style.
    LeftBorder = "LEFTBORDER" {
        /// The kind of line that the border is drawn with.
        style: BorderStyle = "style" => BorderStyle::Solid,
        /// The thickness of the border, stored in points; 0 means no border.
        width: Length = "width" => Length::from_points(0.0),
        /// The colour in `red`, `green` and `blue`, unless it is the default one.
        color: Color { |element| color(&element.0, ["red", "green", "blue"]) },
    };
    /// The right border of a paragraph or frame style.
    RightBorder(LeftBorder) = "RIGHTBORDER";
    /// The top border of a paragraph or frame style.
    TopBorder(LeftBorder) = "TOPBORDER";
    /// The bottom border of a paragraph or frame style.
    BottomBorder(LeftBorder) = "BOTTOMBORDER";
    /// The automatic number or bullet of a list item or heading.
    Counter = "COUNTER" {
        /// The kind of numeral or bullet that is shown.
        kind: CounterKind = "type" => CounterKind::None,
        /// The level of nesting, counted from 0: a label such as `1.1` has depth 1.
        depth: u32 = "depth" => 0,
        /// The value that counting begins with. Very old files give a letter, where `a` is 1.
        start_value: u32 = "start" as number_or_letter => 1; was start,
        /// Whether the counter numbers a list, or chapters throughout the document.
        numbering: NumberingKind = "numberingtype" => NumberingKind::None,
        /// The text before the number. Old files write `(null)` for none.
        left_text = "lefttext",
        /// The text after the number, such as a full stop. Old files write `(null)` for none.
        right_text = "righttext",
        /// The character code of a custom bullet. Early files store a signed byte, so it can be negative.
        bullet: i32 = "bullet",
        /// The font family of a custom bullet.
        bullet_font = "bulletfont",
        /// The definition of a custom counter, which KWord stores but never implemented.
        custom_definition = "customdef",
        /// Whether counting begins again from the start value here, rather than going on.
        restart: bool = "restart" => false,
        /// The label as it was shown when the file was saved. Only syntax 3 has it.
        text = "text",
        /// How many levels the label shows, its own included: 3 gives `1.2.1`. Where this is missing, all are
        /// shown.
        display_levels: u32 = "display-levels",
        /// How the label is aligned.
        alignment: CounterAlignment = "align" => CounterAlignment::Auto; was align: u32,
    };
    /// One tab stop of a paragraph.
    Tabulator = "TABULATOR" {
        /// How text lines up at the stop.
        kind: TabKind = "type" => TabKind::Left,
        /// The distance of the stop from the side of the frame, stored in points.
        position: Length = "ptpos",
        /// The leader that is drawn in the gap before the stop.
        filling: TabFilling = "filling" => TabFilling::Blank,
        /// The thickness of the leader, stored in points.
        width: Length = "width",
        /// The character, such as a decimal point, that is placed at a stop of the kind `Character`.
        align_character = "alignchar",
    };

    // Character formats
    /// The colour of text.
    TextColor = "COLOR" {
        /// The colour in `red`, `green` and `blue`, unless it is the default one.
        color: Color { |element| color(&element.0, ["red", "green", "blue"]) },
    };
    /// The colour with which text is highlighted.
    TextBackgroundColor(TextColor) = "TEXTBACKGROUNDCOLOR";
    /// The typeface of text.
    Font = "FONT" {
        /// The name of the font family, without size or weight.
        name = "name",
    };
    /// The size of text.
    Size = "SIZE" {
        /// The font size, stored in points.
        value: Length = "value",
    };
    /// How heavy the strokes of text are.
    Weight = "WEIGHT" {
        /// The weight on Qt's scale from 0 to 99, where 50 is normal and 75 is bold.
        value: u32 = "value" => 50,
    };
    /// The slant of text.
    Italic = "ITALIC" {
        /// Whether the text is italic.
        value: bool = "value" => false,
    };
    /// A line under text.
    Underline = "UNDERLINE" {
        /// Whether there is a line, and whether it is single, double, thick or wavy.
        value: LineKind = "value" => LineKind::None,
        /// Whether the line is solid, or made of dashes or dots.
        pattern: LinePattern = "styleline" => LinePattern::Solid,
        /// The colour of the line, stored as `#rrggbb`. Only an underline has one of its own.
        color: Color = "underlinecolor",
        /// Whether the line leaves out the spaces between words.
        word_by_word: bool = "wordbyword" => false,
    };
    /// A line through text.
    Strikeout(Underline) = "STRIKEOUT";
    /// The setting of text as a subscript or superscript.
    VerticalAlign = "VERTALIGN" {
        /// Whether the text is on the baseline, lowered or raised. The code 3, with which KWord marks a
        /// custom offset from the baseline, reads as `Normal`.
        value: VerticalPosition = "value" => VerticalPosition::Normal,
        /// The size of lowered or raised text as a fraction of the font size, so that 1 leaves it unchanged.
        relative_size: f32 = "relativetextsize",
    };
    /// A shadow behind text. Syntax 2 sets it on a paragraph's layout, and syntax 3 in a character format.
    Shadow = "SHADOW" {
        /// The shadow in syntax 3; `None` if the text casts none.
        shadow: DropShadow = "text-shadow"; was text_shadow,
        /// Where the shadow falls, in syntax 2.
        falls: ShadowDirection = "direction"; was direction: u32,
        /// The shadow's colour in syntax 2, from `red`, `green` and `blue`.
        color: Color { |element| color(&element.0, ["red", "green", "blue"]) },
        /// How far the shadow lies from the text in syntax 2, read as points.
        distance: Length = "distance",
    };
    /// A vertical shift of text by a chosen distance.
    OffsetFromBaseline = "OFFSETFROMBASELINE" {
        /// How far the text is raised above the baseline, stored in points; a negative distance lowers it.
        value: Length = "value",
    };
    /// A change of letter case that affects only how text is shown.
    FontAttribute = "FONTATTRIBUTE" {
        /// Whether the text appears as typed, in small capitals, in capitals or in lower case.
        value: Capitalization = "value" => Capitalization::None,
    };
    /// The language of text.
    Language = "LANGUAGE" {
        /// The code of the language, with or without that of a country: `fr`, `en_US`.
        value = "value",
    };
    /// The character set of a font, as KWord 1.1 saved it. It has no bearing on the file's encoding.
    Charset = "CHARSET" {
        /// The character set's number in Qt 2's `QFont::CharSet`.
        value: u32 = "value",
    };

    // Styles
    /// The list of paragraph styles, which comes after the text that uses them.
    Styles = "STYLES";
    /// A named paragraph style. It has the children of a layout, and can name the style that follows it.
    Style = "STYLE" {
        /// Whether paragraphs in this style are headings for the table of contents. Files below syntax 3 lack
        /// the flag, and KWord takes their chapter numbering for it.
        outline: Option<bool> = "outline" => Some(false),
    };
    /// The list of frame styles.
    FrameStyles = "FRAMESTYLES";
    /// A named look for frames: its colour is the background, and its children give the name and borders.
    FrameStyle(TextColor) = "FRAMESTYLE";
    /// The list of table styles.
    TableStyles = "TABLESTYLES";
    /// A named look for table cells, which pairs a frame style with a paragraph style.
    TableStyle = "TABLESTYLE";
    /// The paragraph style that a table style gives to the text of cells.
    ParagraphStyleName(Following) = "PSTYLE";
    /// The frame style that a table style gives to cells.
    FrameStyleName(Following) = "PFRAMESTYLE";

    // Anchors, pictures and embedded parts
    /// Places a frameset or table in the text, at the placeholder that the enclosing run covers.
    Anchor = "ANCHOR" {
        /// What is anchored. Later files call a table a frameset too.
        kind: AnchorKind = "type" => AnchorKind::Frameset,
        /// The name of the frameset or table, which may come later in the file.
        instance = "instance",
    };
    /// The content of a picture frameset, whose `<KEY>` child says which picture it is.
    Picture = "PICTURE" {
        /// Whether the picture keeps its proportions when its frame is resized.
        keep_aspect_ratio: bool = "keepAspectRatio" => true,
    };
    /// A raster picture as KWord 1.1 and earlier store it, identified by a `<KEY>` or `<FILENAME>` child.
    Image(Picture) = "IMAGE";
    /// A vector picture as KWord 1.1 stores it, identified by a `<KEY>` child.
    Clipart(Picture) = "CLIPART";
    /// Identifies a picture by its file alone, as old documents do in place of a `<KEY>`.
    FileName = "FILENAME" {
        /// The path of the file that the picture came from.
        value = "value",
    };
    /// A mathematical formula. Its content is KFormula's markup, whose own elements come as `Unknown`.
    Formula = "FORMULA";
    /// The list that maps the key of each picture to a member of the archive.
    Pictures = "PICTURES";
    /// The list that maps the keys of raster pictures to members of the archive, in KWord 1.1 and earlier.
    Pixmaps = "PIXMAPS";
    /// The list that maps the keys of vector pictures to members of the archive, in KWord 1.1.
    Cliparts = "CLIPARTS";
    /// Identifies a picture by the path and time stamp of its original file. The same key appears where the
    /// picture is used and in the list of pictures.
    Key = "KEY" {
        /// The path of the file that the picture came from.
        file_name = "filename" | "key",
        /// The archive member that holds the picture, such as `pictures/picture1.png`. Only a key in a list
        /// of pictures has it.
        name = "name",
        /// The year of the time stamp, in full.
        year: u32 = "year",
        /// The month of the time stamp, from 1 to 12.
        month: u32 = "month",
        /// The time stamp's day of the month, from 1 to 31.
        day: u32 = "day",
        /// The hour of the time stamp, from 0 to 23.
        hour: u32 = "hour",
        /// The minute of the time stamp, from 0 to 59.
        minute: u32 = "minute",
        /// The second of the time stamp, from 0 to 59.
        second: u32 = "second",
        /// The millisecond of the time stamp, from 0 to 999.
        millisecond: u32 = "msec",
        /// The whole time stamp.
        modified_at: DateTime { |key| date_time(&key.0) },
    };
    /// Another KOffice document, such as a sheet or a chart, that is shown inside this one.
    Embedded = "EMBEDDED";
    /// The type and location of an embedded document.
    Object = "OBJECT" {
        /// The media type of the embedded document.
        mime = "mime",
        /// Where the document is: an external URL, or `tar:/N` for the archive member `partN/maindoc.xml`
        /// (`partN.xml` in older archives).
        url = "url",
    };
    /// The rectangle that an embedded document occupies.
    Rect = "RECT" {
        /// The horizontal position of the left edge, stored in whole points.
        x: Length = "x",
        /// The vertical position of the top edge, stored in whole points.
        y: Length = "y",
        /// The width of the rectangle, stored in whole points.
        width: Length = "w",
        /// The height of the rectangle, stored in whole points.
        height: Length = "h",
    };
    /// The frameset of an embedded document, which gives it a name and holds its frame.
    Settings(Frameset) = "SETTINGS";

    // Variables
    /// A computed or special piece of text, such as a date, a page number, a link or a note's mark. It holds
    /// a `<TYPE>` and one element with the details of that kind.
    Variable = "VARIABLE";
    /// The kind of a variable, its format, and the text that it last showed.
    VariableType = "TYPE" {
        /// What the variable stands for, and so which element has its details.
        kind: VariableKind = "type",
        /// The format of the value: `DATE`, `TIME`, `NUMB` or `STRI`, then details that depend on the kind,
        /// such as `locale` or a pattern like `MMMM dd, yyyy`.
        key = "key",
        /// The text that the variable showed when the file was saved. KOffice 1.0 does not store it.
        text = "text",
    };
    /// The value of a date variable as it was when the file was saved.
    Date = "DATE" {
        /// The year, in full. A time variable has none.
        year: u32 = "year",
        /// The month, from 1 to 12. A time variable has none.
        month: u32 = "month",
        /// The day of the month, from 1 to 31. A time variable has none.
        day: u32 = "day",
        /// The hour, from 0 to 23.
        hour: u32 = "hour",
        /// The minute, from 0 to 59.
        minute: u32 = "minute",
        /// The second, from 0 to 59.
        second: u32 = "second",
        /// Whether the stored value is kept, rather than replaced by the current one on loading.
        is_fixed: bool = "fix" => false,
        /// What is added to the value before it is shown: days for a date, minutes for a time.
        adjustment: i32 = "correct" => 0,
        /// Which date is shown: a fixed one, today's, or one from the document's history. Times and old dates
        /// leave it out, and have only `is_fixed`.
        kind: DateKind = "subtype",
        /// The whole date and time, before the adjustment.
        date_time: DateTime { |date| date_time(&date.0) },
    };
    /// The value of a time variable as it was when the file was saved.
    Time(Date) = "TIME";
    /// The details of a variable that depends on the page that it stands on.
    PageNumber = "PGNUM" {
        /// Whether it shows the number of this or a neighbouring page, the count of pages, or the section's
        /// title.
        kind: PageNumberKind = "subtype" => PageNumberKind::Current,
        /// The number, or the section's title, when the file was saved.
        value = "value",
        /// The number when the file was saved, for the kinds that show one.
        number: i32 = "value",
    };
    /// The details of a variable that the author has defined.
    Custom = "CUSTOM" {
        /// The name that the author gave the variable.
        name = "name",
        /// The text that the variable shows.
        value = "value",
    };
    /// In a variable, a placeholder for a field of the mail merge data. As a child of the root, the
    /// document's mail merge settings.
    MailMerge = "MAILMERGE" | "SERIALLETTER" {
        /// The name of the field that fills the placeholder. The settings have none.
        name = "name",
    };
    /// In a variable, a property of the document, such as its title or file name. In a mail merge data
    /// source, the declaration of one field of the records.
    Field = "FIELD" {
        /// The property that the variable shows.
        kind: FieldKind = "subtype",
        /// The property's text when the file was saved.
        value = "value",
        /// The name of the field, in a mail merge data source.
        name = "name",
    };
    /// The details of a variable that is a hyperlink.
    Link = "LINK" {
        /// The text that stands for the link in the document.
        text = "linkName",
        /// The URL that the link leads to; `bkm://` and a name lead to a bookmark of the document.
        target = "hrefName",
    };
    /// The details of a variable that is a comment on the text.
    Note = "NOTE" {
        /// What the comment says, as plain text.
        text = "note",
    };
    /// The details of a variable that is the mark of a footnote or endnote.
    Footnote = "FOOTNOTE" {
        /// The note's number, or the mark that the author chose.
        value = "value",
        /// Whether the note is printed at the foot of the page or at the end of the document.
        kind: NoteType = "notetype" => NoteType::Footnote,
        /// Whether KWord numbers the note or the author has chosen its mark.
        numbering: NoteNumbering = "numberingtype" => NoteNumbering::Automatic,
        /// The name of the frameset that holds the note's text.
        frameset = "frameset",
    };
    /// The details of a variable that shows a count, such as that of the document's words.
    Statistic = "STATISTIC" {
        /// The count when the file was saved.
        value: u32 = "value",
        /// What is counted.
        kind: StatisticKind = "type",
    };

    // Mail merge, bookmarks and spelling
    /// The mail merge data of early files: a sample record, and the records themselves.
    SerialLetter = "SERIALL";
    /// The KWord plug-in that supplies the mail merge data.
    Plugin = "PLUGIN" {
        /// The name of the plug-in's library.
        library = "library",
    };
    /// The mail merge data, or the way to get them, in a form that depends on the plug-in.
    DataSource = "DATASOURCE";
    /// The description of a mail merge data source: its fields, or a database and a query.
    Definition = "DEFINITION";
    /// The connection to an SQL database that holds mail merge records.
    Database = "DATABASE" {
        /// The name of the Qt SQL driver for the database.
        driver = "driver",
        /// The host that the database server runs on.
        hostname = "hostname",
        /// The port of the database server.
        port_number: u32 = "port"; was port,
        /// The user as whom KWord logs in.
        username = "username",
        /// The name of the database on the server.
        name = "databasename",
    };
    /// The query that selects the mail merge records from a database.
    Query = "QUERY" {
        /// The SQL statement.
        value = "value",
    };
    /// A model of a mail merge record, which lists the fields that each record has.
    SampleRecord = "SAMPLERECORD" | "SAMPLE";
    /// The list of mail merge records inside `<SERIALL>`.
    Records = "DB";
    /// The mail merge data for one copy of the document.
    Record = "RECORD";
    /// One field of a mail merge record or of the sample record, inside `<SERIALL>`.
    Entry = "ENTRY" {
        /// The name of the field.
        key = "key",
        /// The field's text in this record.
        value = "value",
    };
    /// The list of the document's bookmarks, which are stored apart from the text that they mark.
    Bookmarks = "BOOKMARKS";
    /// A named place or range in the text of a frameset.
    Bookmark = "BOOKMARKITEM" {
        /// The name by which links refer to the bookmark.
        name = "name",
        /// The name of the frameset that holds the marked text.
        frameset = "frameset",
        /// The paragraph of the frameset in which the range starts, counted from 0.
        start_paragraph: u32 = "startparag" => 0,
        /// The paragraph of the frameset in which the range ends, counted from 0.
        end_paragraph: u32 = "endparag" => 0,
        /// The offset of the range's start in its first paragraph, in UTF-16 units from 0.
        start_index: u32 = "cursorIndexStart" => 0,
        /// The offset of the range's end in its last paragraph, in UTF-16 units from 0.
        end_index: u32 = "cursorIndexEnd" => 0,
    };
    /// The list of words that the spelling checker accepts in this document.
    IgnoredWords = "SPELLCHECKIGNORELIST";
    /// One word that the spelling checker accepts in this document.
    IgnoredWord = "SPELLCHECKIGNOREWORD" {
        /// The word as it is spelled.
        word = "word",
    };

    // documentinfo.xml
    /// The root of `documentinfo.xml`, the archive member that describes the document and its author.
    DocumentInfo = "document-info";
    /// A log that is kept with the document's information, with its content in `<text>` children.
    Log = "log";
    /// Free text in the document's log.
    LogText = "text";
    /// The group of the author's name and contact details.
    Author = "author";
    /// The group of facts about the document itself, such as its title and abstract.
    About = "about";
    /// The author's name.
    FullName = "full-name";
    /// The author's initials.
    Initial = "initial";
    /// The document's title inside `<about>`, and the author's job title inside `<author>`.
    Title = "title";
    /// The author's position in their organisation.
    JobPosition = "position";
    /// The organisation that the author works for.
    Company = "company";
    /// The author's email address.
    Email = "email";
    /// The author's telephone number; in files that also have a work number, the one at home.
    Telephone = "telephone";
    /// The author's telephone number at work.
    TelephoneWork = "telephone-work";
    /// The author's fax number.
    Fax = "fax";
    /// The country of the author's address.
    Country = "country";
    /// The postal code of the author's address.
    PostalCode = "postal-code";
    /// The town of the author's address.
    City = "city";
    /// The street of the author's address.
    Street = "street";
    /// A summary of the document, as plain text.
    Abstract = "abstract";
    /// The document's keywords, as free text.
    Keyword = "keyword";
    /// The topic of the document.
    Subject = "subject";
    /// The name of the person who first created the document.
    InitialCreator = "initial-creator";
    /// The number of editing sessions in which the document has been saved.
    EditingCycles = "editing-cycles";
    /// When the document was created, in ISO 8601 form.
    CreationDate = "creation-date";
    /// When the document was last saved, in ISO 8601 form.
    ModificationDate = "date";
}
