//! The keywords of AWML's attributes.

use crate::value::keywords;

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
}
