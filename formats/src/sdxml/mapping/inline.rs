//! What stands inside an SD-XML paragraph.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as sdxml, Element};
use super::{ATTACHED, Mapper, OBJECT_TEXT, TARGETS, Target};
use crate::build::terms::*;
use crate::event::nodes::NoteKind;
use crate::value::{FromAttribute, Length};

/// The width that percentages are taken of: an A4 page between the usual margins.
const TEXT_WIDTH: f32 = 453.0;

/// A picture's file name and a formula's TeX come as text, which collects in [`OBJECT_TEXT`].
pub(super) struct Pending {
    depth: u32,
    flow_level: u8,
    is_formula: bool,
    is_display: bool,
    width: Option<Length>,
    /// The string that a formula already written takes its TeX from.
    tex: Option<Id<Text>>,
}

impl Pending {
    pub(super) fn takes_text(&self, out: &Builder<'_>) -> bool {
        out.flow_level() == self.flow_level && !out.in_formula()
    }
}

pub(super) fn mark_linked(tag: &StartTag<'_>, out: &mut Builder<'_>) -> Target {
    let id = out.entry(TARGETS, sdxml::CrossReference(*tag).href().unwrap_or_default());
    out.update(id, |target| target.is_linked = true);
    out.get(id)
}

pub(super) fn caption_attribute(caption: Option<&str>, out: &mut Builder<'_>) {
    if let Some(caption) = caption.filter(|caption| !caption.trim_ascii().is_empty()) {
        out.as_child(|out| {
            out.caption(&Style::default());
            out.collapsed(caption);
        });
    }
}

fn object_text(out: &Builder<'_>) -> Str<'static> {
    out.trimmed(OBJECT_TEXT.all(out)).into()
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

fn attachment(tag: &sdxml::InlineFile<'_>, out: &mut Builder<'_>) {
    let target = out.join(&["inline-files/".into(), tag.name().into()]);
    out.link(Link { title: tag.description().into(), ..Link::to(target) });
    out.generated(tag.title().or(tag.name()).into());
}

fn note(kind: NoteKind, tag: &sdxml::Footnote<'_>, out: &mut Builder<'_>) {
    let body = tag.href().map(|id| out.entry(ATTACHED, id));
    if out.note(kind, Str::EMPTY) {
        out.collapsed(tag.content().unwrap_or_default());
        if let Some(body) = body {
            out.play(body);
        }
    } else if let Some(body) = body {
        // The body is left out with its anchor.
        out.update(body, Recording::discard);
    }
}

impl Mapper {
    pub(super) fn begin_object(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        // One inside another's caption would take over its text, so the outer one goes first.
        self.give_object(out);
        out.ensure_paragraph();
        out.group(&Style::with(Style::ELEMENTS_ONLY));
        OBJECT_TEXT.clear(out);
        OBJECT_TEXT
            .append(sdxml::InlineImage(*tag).source().or(sdxml::InlineFormula(*tag).tex()).into(), out);
        let percent =
            sdxml::Image(*tag).width().and_then(|width| f32::from_attribute(width.strip_suffix('%')?));
        self.pending = Some(Pending {
            depth: out.depth(),
            flow_level: out.flow_level(),
            is_formula: matches!(element, Element::Formula | Element::InlineFormula),
            is_display: element == Element::Formula,
            width: percent.map(|percent| Length::from_points(TEXT_WIDTH * percent / 100.0)),
            tex: None,
        });
        out.hold();
    }

    fn give_object(&mut self, out: &mut Builder<'_>) {
        let Some(pending) = self.pending.take() else { return };
        let text = object_text(out);
        if !pending.is_formula {
            let source = out.join(&["images/".into(), text]);
            out.image(Image { source, width: pending.width, ..Image::default() });
        } else if let Some(written) = pending.tex {
            let tex = out.intern_parts(&[text]);
            out.redirect(written, tex);
        } else if out.options().formulas && !out.is_suppressed() {
            out.formula(Formula { tex: text, is_display: pending.is_display });
            out.close();
        }
        out.unhold();
    }

    /// Opens a formula at its MathML. The TeX may still follow.
    fn start_math(&mut self, out: &mut Builder<'_>) {
        let Some(pending) = &mut self.pending else {
            out.formula(Formula::default());
            return;
        };
        let mut tex = object_text(out);
        if pending.is_formula && out.options().formulas {
            pending.tex = Some(out.anonymous());
            tex = pending.tex.into();
        }
        out.formula(Formula { tex, is_display: pending.is_display });
    }

    pub(super) fn inline(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let mut run = |flags| out.run(&Style::with(flags));
        match element {
            Bold => run(Style::BOLD),
            Italic => run(Style::ITALIC),
            Underline => run(Style::UNDERLINE),
            Strike => run(Style::STRIKE),
            SmallCaps => run(Style::SMALL_CAPS),
            Subscript => run(Style::SUBSCRIPT),
            Superscript => run(Style::SUPERSCRIPT),
            Keyboard => run(Style::MONOSPACE),
            Font => {
                let mut style = Style::default();
                if let Some(color) = sdxml::Font(*tag).color() {
                    style.set_color(Some(color));
                }
                style.set_size(sdxml::Font(*tag).size());
                out.run(&style);
            }
            LineBreak => out.tight_line_break(),
            Insertion | Deletion => {
                let author = out.intern(sdxml::Insertion(*tag).user().unwrap_or_default());
                out.ensure_paragraph();
                out.change(Change {
                    is_inserted: element == Insertion,
                    is_deleted: element == Deletion,
                    author,
                });
            }
            AcceptedDeletion => out.skip(),
            Link => link(&sdxml::Link(*tag), out),
            CrossReference => {
                let label = mark_linked(tag, out).label;
                out.internal_link(sdxml::CrossReference(*tag).href().unwrap_or_default());
                out.generated(label.map_or("→".into(), Str::from));
            }
            InlineFile => attachment(&sdxml::InlineFile(*tag), out),
            Footnote => note(NoteKind::Footnote, &sdxml::Footnote(*tag), out),
            Sidenote => note(NoteKind::Sidenote, &sdxml::Footnote(*tag), out),
            InlineCheckbox => out.checkbox(sdxml::InlineCheckbox(*tag).is_checked()),
            InlineImage | InlineFormula => {
                self.begin_object(element, tag, out);
                caption_attribute(sdxml::InlineImage(*tag).caption(), out);
            }
            Math => self.start_math(out),
            _ => {}
        }
    }

    pub(super) fn end_inline(&mut self, out: &mut Builder<'_>) {
        if self.pending.as_ref().is_some_and(|pending| pending.depth == out.depth()) {
            self.give_object(out);
        }
    }
}
