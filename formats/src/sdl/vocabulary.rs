//! The elements and attributes of SDL.

use pulldoc_core::internal::NamespaceCode;

use super::characters;
use super::values::*;
use crate::format::getters::groups;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::{Alignment, Color, DateTime, Items};

const DEFAULT: NamespaceCode = ANY;

groups! {
    selector_attributes {
        /// The source semantic identifier that an element must have to take this style; without one, any
        /// matches.
        ssi = "ssi",
        /// The level in the volume's hierarchy at which the style applies; without one, any level matches.
        level: u32 = "rlevel",
        /// What content in this style is, in plain words that a viewer can offer in searches.
        phrase = "phrase",
        /// A weight for ranking full-text matches in content of this style; SDL sets no scale for it.
        search_weight: u32 = "srch-wt",
    }
    font_attributes {
        /// The font size, in points.
        point_size: u32 = "pointsz",
        /// The width of the font in points, which equals its size unless it is condensed or expanded.
        set_width: u32 = "set-width" | "pointsz",
        /// The colour of the text, which the file gives as `RGB:rrrr/gggg/bbbb` or by name. Only the 15
        /// commonest of X11's names are known.
        text_color: Color = "color" as read_color; was color,
        /// Whether the typeface has serifs, has none, or is a symbol font.
        type_style: TypeStyle = "style",
        /// Whether the typeface is monospaced or proportional.
        spacing: Spacing = "spacing",
        /// Whether the text is bold.
        weight: Weight = "weight",
        /// Whether the text is upright, or leans forwards or backwards.
        slant: Slant = "slant",
        /// Whether the text is underlined, struck out or neither.
        special: Special = "special",
        /// The exact font for regular text on the X Window System, as an X logical font description.
        xlfd = "xlfd",
        /// The exact font for italic text on the X Window System, as an X logical font description.
        xlfdi = "xlfdi" | "xldfi",
        /// The exact font for bold text on the X Window System, as an X logical font description.
        xlfdb = "xlfdb",
        /// The exact font for bold italic text on the X Window System, as an X logical font description.
        xlfdib = "xlfdib",
        /// The name of the typeface for regular text on Microsoft Windows, in up to 32 characters.
        typenam = "typenam",
        /// The name of the typeface for italic text on Microsoft Windows, in up to 32 characters.
        typenami = "typenami",
        /// The name of the typeface for bold text on Microsoft Windows, in up to 32 characters.
        typenamb = "typenamb",
        /// The name of the typeface for bold italic text on Microsoft Windows, in up to 32 characters.
        typenamib = "typenamib",
    }
    box_attributes {
        /// The indent of the first line, in character widths; a negative number makes it hang.
        first_indent: i32 = "f-margin" => 0; was first_margin,
        /// The space on the left, in character widths, on top of that of the enclosing elements.
        left_indent: i32 = "l-margin" => 0; was left_margin,
        /// The space on the right, in character widths, on top of that of the enclosing elements.
        right_indent: i32 = "r-margin" => 0; was right_margin,
        /// The space above, in lines; where an enclosing element has some too, the larger counts.
        space_before: i32 = "t-margin" => 0; was top_margin,
        /// The space below, in lines; where an enclosing element has some too, the larger counts.
        space_after: i32 = "b-margin" => 0; was bottom_margin,
        /// The sides on which a border is drawn.
        border: Option<Border> = "border" => Some(Border::None),
        /// How the lines, or the picture, are aligned.
        justification: Justification = "justify" => Justification::Left; was justify: Alignment,
        /// Where the content sits in a space taller than itself.
        vertical_alignment: VerticalPosition = "vjust" => VerticalPosition::Top; was vertical_justify,
    }
}

vocabulary! {
    extra {
        /// An ASCII character made literal by `&`. A line feed so marked is a forced line break, and a space
        /// or hyphen is one at which no line breaks.
        Escaped(char) = "escaped",
    }

    // The volume and its structure
    /// The root of a help volume, which holds the generated tables, any heads and notation block of the whole
    /// volume, and then the pages.
    Sdldoc = "sdldoc" {
        /// The identifier of the publication whatever its edition, such as `CDE 2.1`.
        pub_id = "pub-id",
        /// The identifier of this edition of the volume, which its pages repeat.
        doc_id = "doc-id",
        /// When the volume was built, as a date in free form or as seconds since 1970; it tells apart builds
        /// that have the same document id.
        timestamp = "timestmp",
        /// The id of the home topic, the page at which the volume opens.
        first_page = "first-page",
        /// The product that the volume is about, in free text.
        product = "product",
        /// The part number of the documented product.
        part_number = "prodpn",
        /// The release of the documented product.
        product_version = "prodver",
        /// The product's licensing terms, in free text.
        license = "license",
        /// The language of all text that names no other, as a locale name such as `C` or `de_DE`.
        language = "language",
        /// The character set of all text that names no other, such as `ISO-8859-1`, `EUC-JP` or `UTF-8`.
        charset = "charset",
        /// Who wrote or published the source document.
        author = "author",
        /// The version of the content, for every element that gives none of its own.
        version = "version",
        /// The version of SDL that the volume follows, as numbers joined by dots with the major one first;
        /// CDE writes `1.1.1`.
        dtd_version = "sdldtd",
        /// The name of the document type that the volume was converted from.
        source_dtd = "srcdtd",
        /// When the volume was built, if its time stamp can be read as a date.
        built_at: DateTime = "timestmp" as timestamp,
    };
    /// The tables that the converter generated ahead of the pages, chiefly the ids, the styles and the index.
    Structure = "vstruct" {
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
        /// The document id of the volume that this is part of.
        doc_id = "doc-id",
    };
    /// The list of the volume's ids in file order, by which a viewer finds a page without reading those
    /// before it.
    Loids = "loids" {
        /// How many ids, styles or phrases the list holds.
        count: u32 = "count",
    };
    /// The table of semantics and styles, in which an element finds its font and layout by its class, level
    /// and source semantic identifier.
    Toss(Loids) = "toss";
    /// The list of those descriptive phrases of the styles that this volume uses, for a viewer to offer in
    /// searches.
    Lophrases(Loids) = "lophrases";
    /// An entry in the list of ids, which tells what one id names and where its page is.
    IdEntry = "id" {
        /// The kind of element that has the id.
        kind: IdKind = "type",
        /// The id that is listed.
        id = "rid",
        /// The source semantic identifier of the element that has the id.
        ssi = "rssi",
        /// The depth in the volume's hierarchy of the element that has the id.
        level: Option<u32> = "rlevel" => Some(1),
        /// Where the page that holds the id starts, in bytes from the start of the file as stored: at its
        /// start tag, or in a compressed volume at the header of its compressed piece.
        offset: u64 = "offset",
    };
    /// An entry in the list of phrases, which describes one kind of content that a reader can search for.
    Phrase = "phrase" {
        /// The words of the description.
        text = "text",
    };
    /// The volume's keyword index.
    Index = "index" {
        /// A title to show over the index in place of the usual one.
        head = "head",
        /// How many entries the index holds, nested ones included.
        count: u32 = "count",
    };
    /// A keyword of the index, which holds its text and then any subentries.
    IndexEntry = "entry" {
        /// The name by which other entries refer to this one.
        id = "id",
        /// The ids of the most important places for the keyword, such as its definition, separated by spaces.
        main = "main",
        /// The ids of the ordinary places for the keyword, separated by spaces.
        locations = "locs",
        /// The ids of the entries to offer under "see also", separated by spaces.
        synonyms = "syns",
        /// The string to sort the entry by, in place of its text.
        sort = "sort",
    };
    /// An empty placeholder for related documents, for which SDL defines no content.
    RelatedDocuments = "rel-docs";
    /// An empty placeholder for related files, for which SDL defines no content.
    RelatedFile = "rel-file";
    /// An empty placeholder for notes on the volume, for which SDL defines no content.
    Notes = "notes";
    /// A style for key phrases, which gives their font and any text to put round them.
    KeyStyle = "keystyle" {
        /// The class of the key phrases that the style is for.
        class: KeyClass = "class",
        /// Text that the viewer puts before the phrase, such as an opening bracket or quotation mark.
        enter = "enter",
        /// Text that the viewer puts after the phrase, such as a closing bracket or quotation mark.
        exit = "exit",
        ..selector_attributes,
        ..font_attributes,
    };
    /// A style for heads and subheads, which gives their font, their margins and their position.
    HeadStyle = "headstyle" {
        /// The class of the heads and subheads that the style is for.
        class: HeadClass = "class",
        /// The head's horizontal position against what it heads.
        position: HeadPosition = "orient" => HeadPosition::Center; was orient,
        /// The head's vertical position against what it heads.
        vertical_position: VerticalPosition = "vorient" => VerticalPosition::Top; was vorient,
        /// Whether the position is that of the head with its subheads, or of the head alone.
        placed_as: Placement = "placement" => Placement::Parent; was placement,
        /// The head's percentage of the available width, or a subhead's of its head's.
        width_percent: f32 = "headw" as hundredths; was width,
        /// Where the head goes if another has taken its position.
        stacking: Stacking = "stack" => Stacking::Vertical; was stack,
        /// How the body makes way for the head.
        body_flow: Flow = "flow" => Flow::NoWrap; was flow,
        ..selector_attributes,
        ..font_attributes,
        ..box_attributes,
    };
    /// A style for forms, which gives their font, their margins and the layout of their columns.
    FormStyle = "formstyle" {
        /// The class of the forms or blocks that the style is for.
        class: BlockClass = "class",
        /// The widths of a form's columns, the last serving for any further ones. Without it, all are equally
        /// wide.
        columns: Items<'a, ColumnWidth> = "colw"; was column_widths,
        /// The alignment of each of a form's columns, the last serving for any further ones. Without it, all
        /// are aligned left.
        column_alignments: Items<'a, Justification> = "colj"; was column_justification,
        ..selector_attributes,
        ..font_attributes,
        ..box_attributes,
    };
    /// A style for pages, blocks and paragraphs, which gives their font, their margins and their alignment.
    FormatStyle(FormStyle) = "frmtstyle";
    /// A style for pictures, which gives their margins, their border and their alignment.
    GraphicStyle = "grphstyle" {
        /// The class of the reference items that the style is for.
        class: ReferenceClass = "class",
        ..selector_attributes,
        ..box_attributes,
    };

    // Pages
    /// A virtual page: one topic, and the least that a viewer loads and shows at a time.
    Virpage = "virpage" {
        /// The name by which links, the index and applications ask for the page.
        id = "id",
        /// The topic's depth in the table of contents, greater for a subtopic; pages do not nest, so this
        /// alone gives their hierarchy.
        level: u32 = "level" => 0,
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
        /// The language of the text within, as a locale name such as `C` or `de_DE`.
        language = "language",
        /// The character set that the text within is stored in, such as `ISO-8859-1`, `EUC-JP` or `UTF-8`.
        charset = "charset",
        /// The document id of the volume that this is part of.
        doc_id = "doc-id",
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// A title, label or caption for the element that it stands in.
    Head = "head" {
        /// The name by which links and other elements refer to this one.
        id = "id",
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
        /// What the head or subhead serves as, which helps to select its style.
        class: HeadClass = "class" => HeadClass::Head,
        /// The language of the text within, as a locale name such as `C` or `de_DE`.
        language = "language",
        /// The character set that the text within is stored in, such as `ISO-8859-1`, `EUC-JP` or `UTF-8`.
        charset = "charset",
        /// Which of the text's spaces and line ends are kept.
        layout: Layout = "type" => Layout::Dynamic,
        /// A short form in plain text, for places that cannot show the whole text or its markup.
        abbreviation = "abbrev",
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// A secondary heading, which stands in a head after that head's own text.
    Subhead(Head) = "subhead";
    /// A run of paragraphs in one style, with any heads before them; blocks do not nest.
    Block = "block" {
        /// The name by which a link, or a row of a form, refers to this block or form.
        id = "id",
        /// How deeply the content was nested in the source document, which helps to select its style.
        level: u32 = "level",
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
        /// What the block or form serves as, which helps to select its style.
        class: BlockClass = "class" => BlockClass::Text,
        /// The language of the text within, as a locale name such as `C` or `de_DE`.
        language = "language",
        /// The character set that the text within is stored in, such as `ISO-8859-1`, `EUC-JP` or `UTF-8`.
        charset = "charset",
        /// A fixed height, in lines of the current style; without one, the content sets the height.
        length: u32 = "length",
        /// The kind of use that the content is meant for, so that a viewer can leave it out of others.
        application: Application = "app" => Application::All,
        /// Whether the content shows where it stands, or only where its id is named, as with a bullet that
        /// several list items share. SDL defines it only for blocks.
        timing: Timing = "timing" => Timing::Sync,
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// A grid whose cells are blocks and other forms: a table, a list, or in one column a mere group.
    Form(Block) = "form";
    /// The arrangement of a form's cells, row by row; CDE writes it after the cells themselves.
    FormLayout = "fstyle" {
        /// How many columns the form has.
        columns: u32 = "ncols" => 1,
    };
    /// One row of a form, which names its cells and does not hold them.
    RowVector = "frowvec" {
        /// Whether the row is a header row.
        is_header: bool = "hdr" => false,
        /// The id of the block or form in each column, separated by spaces; an id repeated in neighbouring
        /// cells, across or down, spans them.
        cells = "cells" => "",
    };
    /// The blocks and forms that fill a form's cells, in any order, since the rows place them by id.
    FormData = "fdata";
    /// A paragraph of text and inline markup, which may start with heads.
    Paragraph = "p" {
        /// The name by which links and other elements refer to this one.
        id = "id",
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
        /// Which of the text's spaces and line ends are kept.
        layout: Layout = "type" => Layout::Dynamic,
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// A paragraph of characters only, with no elements inside.
    CharacterParagraph = "cp" {
        /// The name by which links and other elements refer to this one.
        id = "id",
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
        /// Which of the text's spaces and line ends are kept.
        layout: Layout = "type" => Layout::Dynamic,
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };

    // Inline content
    /// A key phrase: words with a special role, such as emphasis or machine input, whose look comes from the
    /// table of styles.
    Key = "key" {
        /// The role of the words, which helps to select their style.
        class: KeyClass = "class",
        /// The character set that the text within is stored in, such as `ISO-8859-1`, `EUC-JP` or `UTF-8`.
        charset = "charset",
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// A superscript or a subscript.
    SpecialPhrase = "sphrase" {
        /// Whether the text is raised or lowered.
        class: PhraseClass = "class",
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// Revised text, for a viewer to mark with change bars or the like; an empty one stands for a deletion.
    Revision = "rev";
    /// Conditional content: a condition, a branch for when it holds, and optionally one for when it does not.
    If = "if";
    /// A script whose numeric result picks a branch of the conditional content; pulldoc never runs it.
    Condition = "cond" {
        /// The interpreter that the content is written for.
        interpreter: Interpreter = "interp",
    };
    /// The content to show if the condition gives a number other than zero.
    Then = "then";
    /// The content to show if the condition gives zero, gives no number, or has no interpreter to run it.
    Else = "else";
    /// A character given by name, such as a bullet or a dash, which the text's character set need not have.
    SpecialCharacter = "spc" {
        /// The character's ISO entity name, padded with spaces to six characters and put in brackets, as in
        /// `[mdash ]`; case matters.
        name = "name" => "",
        /// The character that the name stands for.
        character: char { |special| characters::named(special.name()) },
    };
    /// A point in the text that links and index entries can lead to.
    Anchor = "anchor" {
        /// The name by which links and other elements refer to this one.
        id = "id",
    };
    /// A hyperlink, whose content is what the reader selects to follow it.
    Link = "link" {
        /// The id of the destination: a page, an element on a page, or an item of a notation block, by which
        /// a link leaves the volume or starts an action.
        target = "rid",
        /// The id of a graphic in the page's notation block, to show as a button that follows the link.
        button = "button",
        /// A note on the destination, which a viewer may show before it follows a slow link.
        information = "linkinfo",
        /// What following the link does, in plain words.
        description = "descript",
        /// Whether the destination opens in the same window, a new one or a pop-up.
        window: Window = "window" => Window::Current,
        /// Whether the viewer remembers the place of the link, so that the reader can go back to it.
        traversal: Traversal = "traversal" => Traversal::Return,
    };
    /// The place where a picture or another item of a notation block appears; it lists candidates, of which a
    /// viewer shows the first that it can.
    NotationReference = "snref" {
        /// The name by which links and other elements refer to this one.
        id = "id",
    };
    /// One candidate of a notation reference, with any heads that serve as its caption.
    ReferenceItem = "refitem" {
        /// The id of the item to show, which a notation block declares.
        target = "rid",
        /// What the item serves as, such as a figure or an icon, which helps to select its style.
        class: ReferenceClass = "class",
        /// The id of a graphic to show as a button in place of an item that is costly to show, until the
        /// reader asks for that item.
        button = "button",
        /// The source semantic identifier: the converter's name for what this was in the source document,
        /// which helps to select its style.
        ssi = "ssi",
    };
    /// Plain text that stands in for a notation reference when none of its candidates can be shown.
    AlternativeText = "alttext";

    // The system notation block. Nothing in it is ever opened or run
    /// The system notation block, which declares the pictures, outside destinations and actions that a page
    /// or the whole volume refers to by id.
    NotationBlock = "snb" {
        /// The version of the content; without one, that of the enclosing element holds.
        version = "version",
    };
    /// A picture in a file outside the volume, shown wherever a reference item names it.
    Graphic = "graphic" {
        /// The name by which a reference item or a link refers to this item.
        id = "id",
        /// What the item stands for outside the volume: the path of a picture or other media file, the name
        /// of a manual page, or the name of another volume followed by a space and an id in it.
        external_id = "xid",
        /// The format of a picture or other media file, such as `tiff`, `xpm`, `xbm` or `xwd` for a picture;
        /// links to volumes and manual pages have none.
        format = "format",
        /// The id of a script that prepares a picture or other media file for presentation; links to volumes
        /// and manual pages have none.
        method = "method",
    };
    /// A sound in a file outside the volume.
    Audio(Graphic) = "audio";
    /// A video in a file outside the volume.
    Video(Graphic) = "video";
    /// An animation in a file outside the volume.
    Animate(Graphic) = "animate";
    /// A link's destination in another help volume.
    CrossDocument(Graphic) = "crossdoc";
    /// A link's destination that is a Unix manual page.
    ManPage(Graphic) = "man-page";
    /// A link's destination that is a text file outside the volume.
    TextFile = "textfile" {
        /// The name by which a link refers to this item.
        id = "id",
        /// The name or path of the file.
        external_id = "xid",
        /// A position in the file, which CDE's viewer passes to the application after the file's name; SDL
        /// gives it no unit.
        offset: u64 = "offset",
        /// The format of the file, for which SDL lists no values.
        format = "format",
    };
    /// Paragraphs that a reference item can name, as a formatted stand-in for a picture or other media.
    TextItem = "text" {
        /// The name by which a reference item refers to this item.
        id = "id",
        /// The language of the text within, as a locale name such as `C` or `de_DE`.
        language = "language",
        /// The character set that the text within is stored in, such as `ISO-8859-1`, `EUC-JP` or `UTF-8`.
        charset = "charset",
    };
    /// A command that a viewer runs when a link to it is followed; pulldoc never runs it.
    SystemCommand = "sys-cmd" {
        /// The name by which a link refers to this item.
        id = "id",
        /// The command line, as the shell is to get it.
        command = "command" | "xid",
    };
    /// A link's destination that hands control to the application showing the help.
    Callback = "callback" {
        /// The name by which a link refers to this item.
        id = "id",
        /// The string that the application is handed, in a syntax of its own choosing.
        data = "data" | "xid",
    };
    /// A script whose result a viewer inserts wherever a reference item names it; pulldoc never runs it.
    Script = "script" {
        /// The name by which a reference item, or a media item that needs preparing, refers to the script.
        id = "id",
        /// The interpreter that the content is written for.
        interpreter: Interpreter = "interp",
    };
    /// A link's destination that holds a script, whose result picks where the link goes on to; pulldoc never
    /// runs it.
    Switch = "switch" {
        /// The name by which a link refers to this item.
        id = "id",
        /// The interpreter that the content is written for.
        interpreter: Interpreter = "interp",
        /// The ids of the possible destinations, separated by spaces; the script's result counts into them
        /// from 0, and any other result picks the first.
        branches = "branches",
    };
}
