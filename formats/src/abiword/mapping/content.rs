//! The simpler elements of the body: sections, paragraphs, runs, frames, links, images, objects and comments.

use super::super::props::Props;
use super::super::values::SectionKind;
use super::super::vocabulary as abiword;
use super::revisions::RevisionAttribute;
use super::{FORMULAS, layout, lists, styles};
use crate::build::terms::*;
use crate::event::TagEnd;

/// Opens a scope whose content inherits `props`.
pub(super) fn group(props: Props<'_>, out: &mut Builder<'_>) {
    let style = styles::from_props(props, out);
    out.group();
    out.restyle(&style);
}

pub(super) fn section(kind: Option<SectionKind>, props: Props<'_>, out: &mut Builder<'_>) {
    use SectionKind::*;
    match kind {
        Some(_) if !out.wanted().headers_footers => return out.skip(),
        Some(Header | HeaderEven | HeaderFirst | HeaderLast) => out.block(TagEnd::Header),
        Some(Footer | FooterEven | FooterFirst | FooterLast) => out.block(TagEnd::Footer),
        None => {}
    }
    group(props, out);
}

pub(super) fn paragraph(tag: &abiword::Paragraph<'_>, out: &mut Builder<'_>) {
    let revision = RevisionAttribute::read(tag.revision(), out);
    let name = revision.style.unwrap_or(tag.style());
    let style = styles::of_paragraph(tag, &revision, out);
    let is_break_removed = revision.change.removes(out.wanted().changes);
    if is_break_removed && out.scope().is_implicit_paragraph() {
        return out.run(&style);
    }
    let is_heading = style.heading_level().is_some();
    let item = lists::count(tag, name, &style, out);
    // A hidden item is counted, and shows no label.
    let is_hidden = style.has(StyleFlags::HIDDEN) && !out.wanted().hidden;
    match item.filter(|_| !is_heading) {
        Some(_) if is_hidden => {}
        Some(item) => out.flat_item(item),
        None => out.end_flat_lists(),
    }
    out.labelled_paragraph(&style, if is_heading && !is_hidden { out.label() } else { Str::EMPTY });
    if out.wanted().layout() {
        styles::lay_out_paragraph(name, tag.props(), &revision, out);
    }
    out.make_implicit();
    out.group();
}

pub(super) fn frame(tag: &abiword::Frame<'_>, props: Props<'_>, out: &mut Builder<'_>) {
    if HAS_FIDELITY {
        let [x, y] = layout::frame_position(props);
        out.float(Float::new(x, y, None));
    }
    if !out.frame() {
        return;
    }
    if out.wanted().layout() {
        out.set_layout(&layout::frame(props));
    }
    if let Some(source) = tag.image() {
        out.image(Image {
            source: source.into(),
            alternative: tag.alt().or(tag.title()).into(),
            width: props.read("frame-width"),
            height: props.read("frame-height"),
            is_floating: true,
            layout: None,
        });
    }
}

pub(super) fn run(tag: &abiword::Run<'_>, out: &mut Builder<'_>) {
    let revision = RevisionAttribute::read(tag.revision(), out);
    let style = styles::of_run(tag, &revision, out);
    out.run(&style);
    out.change(revision.change);
}

pub(super) fn link(tag: &abiword::Link<'_>, out: &mut Builder<'_>) {
    out.label_mut().clear();
    // AbiWord escapes these twice.
    let escapes = [("amp;", "&"), ("lt;", "<"), ("gt;", ">"), ("quot;", "\"")];
    for (index, mut part) in tag.href().unwrap_or_default().split('&').enumerate() {
        if index > 0 {
            let (name, sign) =
                escapes.into_iter().find(|(name, _)| part.starts_with(name)).unwrap_or(("", "&"));
            out.label_mut().push(sign.into());
            part = &part[name.len()..];
        }
        crate::value::percent_decode(part, |piece| out.label_mut().push(piece.into()));
    }
    out.link(Link { title: tag.title().into(), ..Link::to(out.label()) });
}

pub(super) fn image(tag: &abiword::Image<'_>, props: Props<'_>, out: &mut Builder<'_>) {
    out.image(Image {
        source: tag.data_id().into(),
        alternative: tag.alt().or(tag.title()).into(),
        width: props.read("width"),
        height: props.read("height"),
        is_floating: false,
        layout: out.wanted().layout().then(|| layout::image(props)).as_ref(),
    });
}

/// Emits a formula's MathML or TeX. For any other object, or a formula with neither, emits the preview picture.
pub(super) fn object(tag: &abiword::Math<'_>, is_formula: bool, out: &mut Builder<'_>) {
    let source = |name: Option<&str>| out.store().look_up(FORMULAS, name?).flatten();
    let tex = source(tag.latex_id());
    let mathml = source(tag.data_id())
        .map(|mathml| out.store().key(mathml))
        .filter(|&mathml| out.math().parses_as_mathml(mathml));
    if (tex.is_some() || mathml.is_some())
        && out.math().formula(Formula { tex: tex.into(), is_display: false })
    {
        mathml.into_iter().for_each(|mathml| out.math().stored_content(mathml));
    } else {
        if !is_formula || out.wanted().formulas {
            out.warn().passed_over("an embedded object is not read", tag.data_id().into());
        }
        out.separate_words();
        let source = out.label_mut().set(&["snapshot-png-".into(), tag.data_id().into()]);
        let props = tag.props().unwrap_or_default();
        out.image(Image {
            source,
            width: props.read("width"),
            height: props.read("height"),
            layout: out.wanted().layout().then(|| layout::image(props)).as_ref(),
            ..Image::default()
        });
    }
    out.skip();
}

pub(super) fn comment(props: Props<'_>, out: &mut Builder<'_>) {
    let text = |name| props.read::<&str>(name).into();
    out.comment(Comment { author: text("annotation-author"), date: text("annotation-date") });
}
