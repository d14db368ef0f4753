//! Inline content other than text: runs, links, fields, images and bookmarks.

use super::Builder;
use crate::event::TagEnd;
use crate::event::properties::Properties;
use crate::event::style::{Style, StyleFlags};
use crate::event::view::{Leaf, Node};
use crate::setup::HAS_FIDELITY;
use crate::store::Str;
use crate::value::Length;

#[derive(Clone, Copy, Default)]
pub(crate) struct Image<'a> {
    pub(crate) source: Str<'a>,
    pub(crate) alternative: Str<'a>,
    pub(crate) width: Option<Length>,
    pub(crate) height: Option<Length>,
    pub(crate) is_floating: bool,
    pub(crate) layout: Option<&'a Properties>,
}

#[derive(Clone, Copy)]
pub(crate) struct Link<'a> {
    pub(crate) target: Str<'a>,
    pub(crate) title: Str<'a>,
    pub(crate) heading: Str<'a>,
}

impl<'a> Link<'a> {
    /// A link without a title.
    pub(crate) fn to(target: Str<'a>) -> Self {
        Self { target, title: Str::EMPTY, heading: Str::EMPTY }
    }
}

impl Builder<'_> {
    /// Writes a leaf at the end of the tape, whether or not a paragraph is open.
    pub(super) fn write_leaf(&mut self, node: Node, strings: &[Str<'_>]) {
        self.tape.write_leaf(node, strings, &mut self.store);
    }

    pub(super) fn visible_leaf(&mut self, node: Node, strings: &[Str<'_>]) {
        if self.begin_visible() {
            self.write_leaf(node, strings);
        }
    }

    /// Writes a leaf that is omitted when only words are wanted. Even then it opens a paragraph and keeps the space
    /// before it, so that the text is the same either way.
    fn visible_detail(&mut self, node: Node, strings: &[Str<'_>]) {
        if self.begin_visible() && self.wanted().details {
            self.write_leaf(node, strings);
        }
    }

    pub(crate) fn bookmark(&mut self, name: Str<'_>) {
        self.write_bookmark(Node::of_leaf(Leaf::Bookmark), name);
    }

    /// Writes a bookmark for an element's id, as opposed to one that the author has set.
    pub(crate) fn implicit_bookmark(&mut self, name: Str<'_>) {
        self.write_bookmark(Node::of_leaf(Leaf::Bookmark).with_detail(true.into()), name);
    }

    fn write_bookmark(&mut self, node: Node, name: Str<'_>) {
        if self.wanted().inline_tags && !matches!(name, Str::Borrowed("")) {
            self.write_leaf(node, &[name]);
        }
    }

    /// Writes an image. If resources are wanted and its source has not been emitted as one, this also warns.
    pub(crate) fn image(&mut self, image: Image<'_>) {
        #[cfg(feature = "alloc")]
        self.expect_resource(image.source, "a picture is not in the file");
        self.external_image(image);
    }

    /// Writes an image without checking for a resource, for formats whose pictures are separate files.
    pub(crate) fn external_image(&mut self, image: Image<'_>) {
        let bits = |length: Option<Length>| length.map_or(0.0, Length::points).max(0.0).to_bits();
        let node = Node::of_leaf(Leaf::Image).numbered([bits(image.width), bits(image.height)]);
        self.visible_detail(node.with_detail(image.is_floating.into()), &[image.source, image.alternative]);
        if self.wanted().layout()
            && !self.is_suppressed()
            && let Some(layout) = image.layout
        {
            self.tape.add_layout(layout, &mut self.store.arena);
        }
    }

    pub(crate) fn checkbox(&mut self, is_ticked: bool) {
        self.visible_detail(Node::of_leaf(Leaf::Checkbox).with_detail(is_ticked.into()), &[]);
    }

    /// Writes text that the format's viewer adds, and the file does not store.
    pub(crate) fn generated(&mut self, text: Str<'_>) {
        self.visible_detail(Node::of_leaf(Leaf::Generated), &[text]);
    }

    /// Opens a run, whose style is `own` applied over the enclosing style.
    #[inline]
    pub(crate) fn run(&mut self, own: &Style) {
        self.ensure_paragraph();
        self.close_change();
        let style = self.nesting.top().resolve(own);
        let tag = self.wanted().details.then_some(TagEnd::Run);
        if let Some(tag) = tag {
            self.tape.write_start(Node::of_tag(tag), Some(&style), &[], &mut self.store);
        }
        self.push_text_scope(tag, &style);
    }

    /// Opens an inline tag other than a run.
    pub(super) fn open_inline(&mut self, node: Node, strings: &[Str<'_>]) {
        self.ensure_paragraph();
        self.close_change();
        self.tape.write_start(node, None, strings, &mut self.store);
        self.push(Some(node.tag()));
    }

    /// Like [`Self::open_inline`], for a tag that is omitted when only words are wanted.
    fn open_detail(&mut self, node: Node, strings: &[Str<'_>]) {
        if self.wanted().details {
            return self.open_inline(node, strings);
        }
        self.ensure_paragraph();
        self.group();
    }

    pub(crate) fn link(&mut self, link: Link<'_>) {
        let strings = [link.target, link.title, link.heading];
        let len = if matches!(link.heading, Str::Borrowed("")) { 2 } else { 3 };
        self.open_detail(Node::of_tag(TagEnd::Link), &strings[..len]);
        if HAS_FIDELITY {
            self.nesting.top_mut().style.set(StyleFlags::IN_LINK, true);
        }
    }

    /// Opens a link to a name within the document. This overwrites the label.
    pub(crate) fn internal_link(&mut self, name: &str) {
        let target = self.label_mut().set(&["#".into(), name.into()]);
        self.link(Link::to(target));
    }

    /// Opens a field. `kind` is the format's own name for the type of field.
    pub(crate) fn field(&mut self, kind: Str<'_>) {
        self.open_detail(Node::of_tag(TagEnd::Field), &[kind]);
    }

    pub(crate) fn ruby(&mut self) {
        self.open_inline(Node::of_tag(TagEnd::Ruby), &[]);
    }

    pub(crate) fn ruby_text(&mut self) {
        self.open_inline(Node::of_tag(TagEnd::RubyText), &[]);
    }
}
