//! The keywords of SD-XML.

use crate::value::{Border, FromAttribute, keywords};

keywords! {
    /// What a step in a section's history did.
    VersionKind { Content = "VERSION", Rewind = "LABEL_REWIND", Style = "PD_STYLE" }
    /// The verdict on a change.
    Approval { Accepted = "accepted", Declined = "declined" }
    /// What a table is for.
    TableKind { Data = "data_table", Layout = "layout_table", Financial = "financial_table", Text = "text_table" }
    /// What a directory lists.
    DirectoryKind {
        Contents = "content", Images = "images", Tables = "tables", Footnotes = "footnotes", Links = "weblinks",
        Indexes = "indexes", Sidenotes = "sidenotes", Bibliography = "bibliography",
    }
    /// The text of `<_cls>`: who can see a comment, or the kind of one of its messages.
    ClassName {
        ScopeAll = "ConversationScopeAll",
        ScopeSelected = "ConversationScopeSelected",
        Creation = "ConversationMessage.CreationMessage",
        Answer = "ConversationMessage.UserAnswer",
        Resolution = "ConversationMessage.ResolutionMessage",
        DueDateChange = "ConversationMessage.DueDateChangeMessage",
        AssigneesChange = "ConversationMessage.AssigneesChangeMessage",
        Invitation = "ConversationMessage.InvitationMessage",
    }
    /// Whether a formula is set apart or within the line.
    MathDisplay { Block = "block", Inline = "inline" }
}

#[cfg(feature = "alloc")]
crate::value::owned::owned_by_copy!(ClassName);

impl ClassName {
    /// Reads the whole text of a `<_cls>` element.
    pub fn from_text(text: &str) -> Option<Self> {
        Self::from_attribute(text)
    }
}

/// Reads a cell's border. The dialects of 2017 and 2018 only switch it on or off.
pub(super) fn border(text: &str) -> Option<Border> {
    match bool::from_attribute(text) {
        Some(is_drawn) => Border::from_attribute(if is_drawn { "solid" } else { "none" }),
        None => Border::from_attribute(text),
    }
}
