//! Lists, for formats that nest them and for formats that store a flat sequence of paragraphs with levels.

use super::Builder;
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::event::view::Node;
use crate::store::{Str, records};

#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub(crate) number: Option<u32>,
    pub(crate) label: Str<'a>,
}

/// The list membership of a paragraph, in a format without nested list elements.
#[derive(Clone, Copy)]
pub(crate) struct FlatItem {
    pub(crate) level: u32,
    /// Identifies the list. Adjacent items at one level share a list if this and `numbering` are equal.
    pub(crate) list: u32,
    pub(crate) numbering: Numbering,
    pub(crate) number: u32,
}

records! {
    /// The scope state of a list or an item that was opened for a [`FlatItem`].
    pub(super) struct FlatList {
        level: u32,
        list: u32,
        numbering: Numbering,
    }
}

impl Builder<'_> {
    pub(crate) fn list(&mut self, numbering: Numbering) {
        self.open_block(Node::of_tag(TagEnd::List).with_detail(numbering as u8), None, &[]);
    }

    pub(crate) fn item(&mut self, item: Item<'_>) {
        let node = Node::of_tag(TagEnd::Item).with_detail(item.number.is_some().into());
        self.open_block(node.numbered([item.number.unwrap_or(0), 0]), None, &[item.label]);
    }

    /// Opens an item for the paragraph that comes next, closing and opening lists to reach its level. The item takes
    /// the current label.
    pub(crate) fn flat_item(&mut self, item: FlatItem) {
        let wanted = FlatList { level: item.level, list: item.list, numbering: item.numbering };
        let is_on_list = |out: &Self| out.scope().tag() == Some(TagEnd::List);
        self.end_implicit_paragraph();
        while let Some(open) = self.scope().state::<FlatList>()
            && open.level >= wanted.level
            && !(open == wanted && is_on_list(self))
            && self.close()
        {}
        // Stop nesting at the depth limit. Deeper lists would only cost the consumer memory and stack.
        let is_too_deep = self.nesting.height(&self.store.arena) as usize > self.options.limits.depth;
        if !(self.scope().is::<FlatList>() && (is_on_list(self) || is_too_deep)) {
            self.list(item.numbering);
            self.make_implicit();
            self.attach(wanted);
        }
        self.item(Item { number: item.numbering.is_ordered().then_some(item.number), label: self.label() });
        self.make_implicit();
        self.attach(wanted);
    }

    /// Closes the open flat lists. Call it before a block that is not a list item.
    #[inline]
    pub(crate) fn end_flat_lists(&mut self) {
        if self.scope().is_implicit() {
            self.end_implicit_paragraph();
            while self.scope().is::<FlatList>() && self.close() {}
        }
    }
}
