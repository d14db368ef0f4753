//! What stands inside an SD-XML paragraph.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as sdxml, Element};
use super::{Mapper, Target, space};
use crate::arena::Lane;
use crate::event::nodes::NoteKind;
use crate::event::style::Style;
use crate::event::tape::{Leaf, Recording};
use crate::mapping::{Builder, Kind, Str};
use crate::value::{FromAttribute, Length};

/// The width that percentages are taken of: an A4 page between the usual margins.
const TEXT_WIDTH: f32 = 453.0;

/// A picture's file name and a formula's TeX come as text, which collects in [`Lane::Text`].
pub(super) struct Pending {
    depth: u32,
    nesting: u8,
    is_formula: bool,
    is_display: bool,
    width: Option<Length>,
    /// The string that a formula already written takes its TeX from.
    tex: u32,
}

impl Pending {
    pub(super) fn takes_text(&self, out: &Builder<'_>) -> bool {
        out.top.nesting == self.nesting && !out.in_formula()
    }
}

pub(super) fn mark_linked(tag: &StartTag<'_>, out: &mut Builder<'_>) -> Target {
    let node = out.entry::<Target>(space::TARGETS, &[sdxml::CrossReference(*tag).href().into()]);
    out.update(node, |target: &mut Target| target.is_linked = 1);
    out.get(node)
}

pub(super) fn caption_attribute(caption: Option<&str>, out: &mut Builder<'_>) {
    if let Some(caption) = caption.filter(|caption| !caption.trim_ascii().is_empty()) {
        out.depth += 1;
        out.caption(&Style::default());
        out.collapsed(caption);
        out.close_element();
        out.depth -= 1;
    }
}

impl Mapper {
    pub(super) fn begin_object(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        // One inside another's caption would take over its text, so the outer one goes first.
        self.give_object(out);
        out.ensure_paragraph();
        out.scope(Kind::SCOPE, &Style::with(Style::ELEMENTS_ONLY));
        out.arena.clear(Lane::Text);
        let given = sdxml::InlineImage(*tag).source().or(sdxml::InlineFormula(*tag).tex());
        out.arena.push_text(Lane::Text, given.unwrap_or_default());
        let percent =
            sdxml::Image(*tag).width().and_then(|width| f32::from_attribute(width.strip_suffix('%')?));
        self.pending = Some(Pending {
            depth: out.depth,
            nesting: out.top.nesting,
            is_formula: matches!(element, Element::Formula | Element::InlineFormula),
            is_display: element == Element::Formula,
            width: percent.map(|percent| Length::from_points(TEXT_WIDTH * percent / 100.0)),
            tex: 0,
        });
        out.hold();
    }

    fn give_object(&mut self, out: &mut Builder<'_>) {
        let Some(pending) = self.pending.take() else { return };
        let text = Str::Held(Lane::Text, out.arena.trimmed(Lane::Text, 0));
        if !pending.is_formula {
            out.clear_label();
            ["images/".into(), text].into_iter().for_each(|part| out.add_to_label(part));
            out.image(out.label(), "".into(), [pending.width, None]);
        } else if pending.tex != 0 {
            let tex = out.intern_parts(&[text]);
            out.redirect(pending.tex, tex);
        } else if out.options.formulas && !out.is_suppressed() {
            out.formula(text, pending.is_display);
            out.pop();
        }
        out.unhold();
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
                let mut style = Style {
                    color: sdxml::Font(*tag).color().map_or(0, |color| Style::pack(Some(color))),
                    ..Style::default()
                };
                style.set_size(sdxml::Font(*tag).size());
                out.run(&style);
            }
            LineBreak => out.tight_line_break(),
            Insertion | Deletion => {
                let author = out.intern(sdxml::Insertion(*tag).user().unwrap_or_default());
                out.ensure_paragraph();
                out.change(if element == Insertion { Style::INSERTED } else { Style::DELETED }, author);
            }
            AcceptedDeletion => out.skip(),
            Link => {
                let target = sdxml::Link(*tag).href().unwrap_or_default().trim_ascii();
                // Imports from Word leave field codes here.
                match (target.strip_prefix("HYPERLINK"), target.split('"').nth(1)) {
                    (Some(code), Some(name)) if code.trim_ascii().starts_with("\\l") => {
                        out.internal_link(name)
                    }
                    (Some(_), Some(target)) => out.link(target.into(), "".into()),
                    _ => out.link(target.into(), "".into()),
                }
            }
            CrossReference => {
                let label = mark_linked(tag, out).label;
                out.internal_link(sdxml::CrossReference(*tag).href().unwrap_or_default());
                out.leaf(
                    Leaf::Generated,
                    0,
                    [0; 2],
                    &[if label == 0 { "→".into() } else { Str::Stored(label) }],
                );
            }
            InlineFile => {
                let file = sdxml::InlineFile(*tag);
                out.clear_label();
                ["inline-files/".into(), file.name().into()]
                    .into_iter()
                    .for_each(|part| out.add_to_label(part));
                out.link(out.label(), file.description().into());
                out.leaf(Leaf::Generated, 0, [0; 2], &[file.title().or(file.name()).into()]);
            }
            Footnote | Sidenote => {
                let note = sdxml::Footnote(*tag);
                let body = note.href().map_or(0, |id| out.recording(space::ATTACHED, id.into()));
                out.note(
                    if element == Sidenote { NoteKind::Sidenote } else { NoteKind::Footnote },
                    "".into(),
                );
                if out.skipped == 0 {
                    out.collapsed(note.content().unwrap_or_default());
                    if body != 0 {
                        out.play(body);
                    }
                } else {
                    // The body is left out with its anchor.
                    out.update(body, |recording: &mut Recording| recording.played = [1; 2]);
                }
            }
            InlineCheckbox => {
                out.leaf(Leaf::Checkbox, sdxml::InlineCheckbox(*tag).is_checked().into(), [0; 2], &[])
            }
            InlineImage | InlineFormula => {
                self.begin_object(element, tag, out);
                caption_attribute(sdxml::InlineImage(*tag).caption(), out);
            }
            Math => {
                let is_display = self.pending.as_ref().is_some_and(|pending| pending.is_display);
                let mut tex = Str::Held(Lane::Text, out.arena.trimmed(Lane::Text, 0));
                match &mut self.pending {
                    Some(pending) if pending.is_formula && out.options.formulas => {
                        pending.tex = self.comments.anonymous(out);
                        let nothing = out.intern_parts(&[]);
                        out.redirect(pending.tex, nothing);
                        tex = Str::Stored(pending.tex);
                    }
                    None => tex = "".into(),
                    _ => {}
                }
                out.formula(tex, is_display);
            }
            _ => {}
        }
    }

    pub(super) fn end_inline(&mut self, out: &mut Builder<'_>) {
        if self.pending.as_ref().is_some_and(|pending| pending.depth == out.depth) {
            self.give_object(out);
        }
    }
}
