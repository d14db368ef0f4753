//! The keywords of SDL's attributes.

use crate::value::keywords;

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
}
