//! What lies inside a paragraph, other than text.

use super::Builder;
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::view::{Leaf, Node};
use crate::store::Str;
use crate::value::Length;

#[derive(Clone, Copy, Default)]
pub(crate) struct Image<'a> {
    pub(crate) source: Str<'a>,
    pub(crate) alternative: Str<'a>,
    pub(crate) width: Option<Length>,
    pub(crate) height: Option<Length>,
    pub(crate) is_floating: bool,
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
    /// Writes a leaf where the tape stands, inside a paragraph or not.
    pub(super) fn write_leaf(&mut self, node: Node, strings: &[Str<'_>]) {
        self.tape.write_leaf(node, strings, &mut self.store);
    }

    pub(super) fn visible_leaf(&mut self, node: Node, strings: &[Str<'_>]) {
        if self.begin_visible() {
            self.write_leaf(node, strings);
        }
    }

    /// Gives something that is no word. It takes its place in the line even where it is left out.
    fn visible_detail(&mut self, node: Node, strings: &[Str<'_>]) {
        if self.begin_visible() && self.wanted().details {
            self.write_leaf(node, strings);
        }
    }

    pub(crate) fn bookmark(&mut self, name: Str<'_>) {
        self.write_bookmark(Node::of_leaf(Leaf::Bookmark), name);
    }

    /// A bookmark for the id that an element happens to have.
    pub(crate) fn implicit_bookmark(&mut self, name: Str<'_>) {
        self.write_bookmark(Node::of_leaf(Leaf::Bookmark).with_detail(true.into()), name);
    }

    fn write_bookmark(&mut self, node: Node, name: Str<'_>) {
        if self.wanted().inline_tags && !matches!(name, Str::Borrowed("")) {
            self.write_leaf(node, &[name]);
        }
    }

    /// Shows a picture that the file should have given as a resource.
    pub(crate) fn image(&mut self, image: Image<'_>) {
        #[cfg(feature = "alloc")]
        self.expect_resource(image.source, "a picture is not in the file");
        self.external_image(image);
    }

    /// Shows a picture of a format that stores none.
    pub(crate) fn external_image(&mut self, image: Image<'_>) {
        let bits = |length: Option<Length>| length.map_or(0.0, Length::points).max(0.0).to_bits();
        let node = Node::of_leaf(Leaf::Image).numbered([bits(image.width), bits(image.height)]);
        self.visible_detail(node.with_detail(image.is_floating.into()), &[image.source, image.alternative]);
    }

    pub(crate) fn checkbox(&mut self, is_ticked: bool) {
        self.visible_detail(Node::of_leaf(Leaf::Checkbox).with_detail(is_ticked.into()), &[]);
    }

    /// Gives text that the format's viewer adds.
    pub(crate) fn generated(&mut self, text: Str<'_>) {
        self.visible_detail(Node::of_leaf(Leaf::Generated), &[text]);
    }

    /// Opens a run in this style over the one around it.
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

    /// As [`Self::open_inline`], for a tag that does not alter its words.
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
    }

    /// Opens a link to a name within the document. It uses the label.
    pub(crate) fn internal_link(&mut self, name: &str) {
        let target = self.label_mut().set(&["#".into(), name.into()]);
        self.link(Link::to(target));
    }

    /// Opens a field, whose kind is in the format's own words.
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
