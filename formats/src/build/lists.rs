//! Lists, whether the file nests them or stores a flat run of paragraphs.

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

/// A paragraph that says which list it is in.
#[derive(Clone, Copy)]
pub(crate) struct FlatItem {
    pub(crate) level: u32,
    /// Neighbours at one level are in the same list if this and the numbering are the same.
    pub(crate) list: u32,
    pub(crate) numbering: Numbering,
    pub(crate) number: u32,
}

records! {
    /// A list that was opened for a [`FlatItem`], and each of its items.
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

    /// Opens the item, and the lists around it, for the paragraph that comes next. Its label is the one composed.
    pub(crate) fn flat_item(&mut self, item: FlatItem) {
        let wanted = FlatList { level: item.level, list: item.list, numbering: item.numbering };
        let is_on_list = |out: &Self| out.scope().tag() == Some(TagEnd::List);
        self.end_implicit_paragraph();
        while let Some(open) = self.scope().state::<FlatList>()
            && open.level >= wanted.level
            && !(open == wanted && is_on_list(self))
            && self.close()
        {}
        // Deeper lists would only cost memory and stack in whatever reads them.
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

    /// Ends the flat lists ahead of a block that is in none.
    #[inline]
    pub(crate) fn end_flat_lists(&mut self) {
        if self.scope().is_implicit() {
            self.end_implicit_paragraph();
            while self.scope().is::<FlatList>() && self.close() {}
        }
    }
}
