//! Inline content of SD-XML: runs, links, cross-references and notes. Also pictures, formulas and their captions,
//! whether inline or sections of their own.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as sdxml, Element};
use super::{ATTACHED, Mapper, OBJECT_TEXT, TARGETS, TargetInfo};
use crate::build::terms::*;
use crate::event::nodes::NoteKind;
use crate::format::vocabulary::{ANY, attribute};
use crate::value::Length;

/// The width that percentages are taken of: an A4 page between the usual margins.
const TEXT_WIDTH: f32 = 453.0;

/// A picture or formula that is emitted when its element ends. Its file name or TeX may come as text, which is
/// collected in [`OBJECT_TEXT`] until then.
pub(super) struct PendingObject {
    depth: u32,
    flow_level: u8,
    is_formula: bool,
    is_display: bool,
    /// The width as a percentage of the text's.
    percent: Option<f32>,
    /// The placeholder for the TeX of a formula that was emitted at its MathML. It is redirected at the element's end.
    tex: Option<Id<StoredStr>>,
}

impl PendingObject {
    pub(super) fn takes_text(&self, out: &Builder<'_>) -> bool {
        out.scope().flow_level() == self.flow_level && !out.scope().in_formula()
    }
}

/// Gives the target with this id a placeholder as its [`TargetInfo::title`], to be redirected once the words are known.
pub(super) fn deferred_title(name: Option<&str>, out: &mut Builder<'_>) -> Option<Id<TargetInfo>> {
    let id = out.store_mut().entry(TARGETS, name?);
    let title = out.store().get(id).title.unwrap_or_else(|| out.store_mut().anonymous());
    out.store_mut().update(id, |target| target.title = Some(title));
    Some(id)
}

/// Emits a mention as `@` and the user's id, since the file does not have the user's name.
pub(super) fn mention(tag: &StartTag<'_>, out: &mut Builder<'_>) {
    if let Some(user) = sdxml::Insertion(*tag).user() {
        let mention = out.label_mut().set(&["@".into(), user.into()]);
        out.generated(mention);
    }
}

fn citation(tag: &sdxml::CitationLink<'_>, out: &mut Builder<'_>) {
    let Some(citation) = deferred_title(tag.id(), out).map(|id| out.store().get(id)) else { return };
    out.as_child(|out| {
        if citation.is_listed {
            out.internal_link(tag.id().unwrap_or_default());
        }
        out.generated(citation.title.into());
    });
}

fn object_text(out: &Builder<'_>) -> Str<'static> {
    out.store().trimmed(OBJECT_TEXT.all(out)).into()
}

fn link(tag: &sdxml::Link<'_>, out: &mut Builder<'_>) {
    let target = tag.href().unwrap_or_default().trim_ascii();
    // Imports from Word leave field codes here.
    match (target.strip_prefix("HYPERLINK"), target.split('"').nth(1)) {
        (Some(code), Some(name)) if code.trim_ascii().starts_with("\\l") => out.internal_link(name),
        (Some(_), Some(target)) => out.link(Link::to(target.into())),
        _ => out.link(Link::to(target.into())),
    }
}

fn attachment<'a>(tag: &sdxml::InlineFile<'a>, out: &mut Builder<'_>) {
    let target = out.label_mut().set(&["inline-files/".into(), tag.name().into()]);
    #[cfg(feature = "alloc")]
    out.expect_resource(target, "an attachment is not in the file");
    out.link(Link { title: tag.description().into(), ..Link::to(target) });
    let non_blank = |text: Option<&'a str>| text.filter(|text| !text.trim_ascii().is_empty());
    let prefix = non_blank(tag.prefix());
    let words = out.label_mut().set(&[
        prefix.into(),
        prefix.map(|_| " ").into(),
        non_blank(tag.title()).or(tag.name()).into(),
    ]);
    out.generated(words);
}

fn note(kind: NoteKind, tag: &sdxml::Footnote<'_>, is_prescan: bool, out: &mut Builder<'_>) {
    let body = tag.href().map(|id| out.store_mut().entry(ATTACHED, id));
    let has_content = tag.content().is_some_and(|content| !content.is_empty());
    // The prescan is still recording the bodies, so only the body pass can tell that one is missing.
    if !is_prescan && !has_content && body.is_some_and(|body| !out.store().get(body).is_recorded()) {
        out.warn().missing_note(tag.href().into());
    }
    if out.note(kind, Str::EMPTY) {
        out.collapsed(tag.content().unwrap_or_default());
        if let Some(body) = body {
            out.tape().play(body);
        }
    } else if let Some(body) = body {
        // The body is left out with its anchor.
        out.store_mut().update(body, Recording::discard);
    }
}

impl Mapper {
    pub(super) fn mark_linked(
        &mut self,
        tag: &sdxml::CrossReference<'_>,
        out: &mut Builder<'_>,
    ) -> TargetInfo {
        if tag.shows_content() {
            self.quotes_titles = true;
            deferred_title(tag.href(), out);
        }
        let id = out.store_mut().entry(TARGETS, tag.href().unwrap_or_default());
        out.store_mut().update(id, |target| target.is_linked = true);
        out.store().get(id)
    }

    /// Emits a cross-reference as a link with the target's number, its words or both. Page numbers are unknown, so a
    /// reference with nothing else to show is an arrow.
    fn cross_reference(&mut self, tag: &sdxml::CrossReference<'_>, out: &mut Builder<'_>) {
        let target = self.mark_linked(tag, out);
        let is_known =
            |title: &Id<StoredStr>| self.is_prescan || out.store().get(*title).redirection.is_some();
        let title = target.title.filter(|_| tag.shows_content()).filter(is_known);
        let label = target.label.filter(|_| tag.shows_number() || title.is_none() && !tag.shows_page());
        out.internal_link(tag.href().unwrap_or_default());
        match (label, title) {
            (None, None) => out.generated("→".into()),
            (Some(only), None) | (None, Some(only)) => out.generated(only.into()),
            (Some(label), Some(title)) => {
                [label.into(), " ".into(), title.into()].into_iter().for_each(|part| out.generated(part))
            }
        }
    }

    /// Opens a caption, which starts with its number.
    pub(super) fn caption(&mut self, out: &mut Builder<'_>) {
        out.caption(&Style::default());
        if let Some(number) = self.caption_number.take() {
            out.inline_block(|out| out.generated(number.into()));
        }
    }

    pub(super) fn caption_attribute(&mut self, caption: Option<&str>, out: &mut Builder<'_>) {
        if let Some(caption) = caption.filter(|caption| !caption.trim_ascii().is_empty()) {
            out.as_child(|out| {
                self.caption(out);
                out.collapsed(caption);
            });
        }
    }

    /// Emits a caption with only the number, for a numbered section that has had no caption.
    pub(super) fn emit_caption_number(&mut self, out: &mut Builder<'_>) {
        if self.caption_number.is_some() {
            out.as_child(|out| self.caption(out));
        }
    }

    pub(super) fn begin_object(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        // An object in another's caption would overwrite `OBJECT_TEXT`, so the outer object is emitted first.
        self.emit_object(out);
        out.ensure_paragraph();
        out.element_group();
        OBJECT_TEXT.clear(out);
        OBJECT_TEXT
            .append(sdxml::InlineImage(*tag).source().or(sdxml::InlineFormula(*tag).tex()).into(), out);
        let percent = attribute(tag, ANY, &["width"]).and_then(crate::value::percent);
        self.pending_object = Some(PendingObject {
            depth: out.depth(),
            flow_level: out.scope().flow_level(),
            is_formula: matches!(element, Element::Formula | Element::InlineFormula),
            is_display: element == Element::Formula,
            percent,
            tex: None,
        });
        out.tape().pause_playback();
    }

    fn emit_object(&mut self, out: &mut Builder<'_>) {
        let Some(pending) = self.pending_object.take() else { return };
        let text = object_text(out);
        if !pending.is_formula {
            let source = out.label_mut().set(&["images/".into(), text]);
            let width = pending.percent.map(|percent| Length::from_points(TEXT_WIDTH * percent / 100.0));
            let layout = out.wanted().layout().then(|| super::layout::image(pending.percent));
            out.image(Image { source, width, layout: layout.as_ref(), ..Image::default() });
        } else if let Some(written) = pending.tex {
            let tex = out.store_mut().intern_parts(&[text]);
            out.store_mut().redirect(written, tex);
        } else if out.wanted().formulas && !out.is_suppressed() {
            out.math().formula(Formula { tex: text, is_display: pending.is_display });
            out.close();
        }
        out.tape().resume_playback();
    }

    /// Opens a formula at its MathML. The TeX may still follow.
    fn start_math(&mut self, out: &mut Builder<'_>) {
        let Some(pending) = &mut self.pending_object else {
            out.math().formula(Formula::default());
            return;
        };
        let mut tex = object_text(out);
        if pending.is_formula && out.wanted().formulas {
            pending.tex = Some(out.store_mut().anonymous());
            tex = pending.tex.into();
        }
        out.math().formula(Formula { tex, is_display: pending.is_display });
    }

    pub(super) fn inline(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let mut run = |flags| out.run(&Style::with(flags));
        match element {
            Bold => run(StyleFlags::BOLD),
            Italic => run(StyleFlags::ITALIC),
            Underline => run(StyleFlags::UNDERLINE),
            Strike => run(StyleFlags::STRIKE),
            SmallCaps => run(StyleFlags::SMALL_CAPS),
            Subscript => run(StyleFlags::SUBSCRIPT),
            Superscript => run(StyleFlags::SUPERSCRIPT),
            Keyboard => run(StyleFlags::MONOSPACE),
            Font => {
                let mut style = Style::default();
                if let Some(color) = sdxml::Font(*tag).color() {
                    style.set_color(Some(color));
                }
                style.set_written_size(attribute(tag, ANY, &["size"]).unwrap_or_default());
                out.run(&style);
            }
            LineBreak => out.tight_line_break(),
            Insertion | Deletion => {
                let author = out.store_mut().intern(sdxml::Insertion(*tag).user().unwrap_or_default());
                out.ensure_paragraph();
                out.change(Change {
                    is_inserted: element == Insertion,
                    is_deleted: element == Deletion,
                    author,
                });
            }
            AcceptedDeletion => out.skip(),
            Link => link(&sdxml::Link(*tag), out),
            CrossReference => self.cross_reference(&sdxml::CrossReference(*tag), out),
            CitationLink => citation(&sdxml::CitationLink(*tag), out),
            Mention => mention(tag, out),
            IndexMark if out.wanted().generated_lists && !out.is_suppressed() => {
                let name = sdxml::IndexMark(*tag).id().unwrap_or_default();
                let term = out.store_mut().entry(TARGETS, name);
                out.store_mut().update(term, |term| term.is_listed = true);
                out.implicit_bookmark(name.into());
            }
            InlineFile => attachment(&sdxml::InlineFile(*tag), out),
            Footnote => note(NoteKind::Footnote, &sdxml::Footnote(*tag), self.is_prescan, out),
            Sidenote => note(NoteKind::Sidenote, &sdxml::Footnote(*tag), self.is_prescan, out),
            InlineCheckbox => out.checkbox(sdxml::InlineCheckbox(*tag).is_checked()),
            InlineImage | InlineFormula => {
                self.begin_object(element, tag, out);
                self.caption_attribute(sdxml::InlineImage(*tag).caption(), out);
            }
            Math => self.start_math(out),
            _ => {}
        }
    }

    pub(super) fn end_inline(&mut self, out: &mut Builder<'_>) {
        if self.pending_object.as_ref().is_some_and(|pending| pending.depth == out.depth()) {
            self.emit_object(out);
        }
    }
}
