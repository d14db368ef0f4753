//! SDL as document events, in one pass but for the pages that [`page_order`] postpones.
//!
//! One page is buffered at a time, since a form's grid follows its cells, and a head may refer to the notation block
//! after it. If only words are wanted, just one form is buffered at a time, until something refers outside its form.
//!
//! The lookup tables, and every other record with a store [`Id`], are dropped at the start of each page. What must last
//! for the whole volume is kept in lanes: the dictionaries, the index entries and [`VOLUME_TEXT`].

mod forms;
mod ids;
mod index;
mod layout;
mod line_joining;
mod markers;
mod notations;
mod page_order;
mod toss;

use pulldoc_core::internal::attributes_len;
use pulldoc_core::{Error, ErrorKind, Name, StartTag};

use self::page_order::PageAction;
use super::parser::{self, element, normalize_id};
use super::values::{BlockClass, HeadClass, Layout, PhraseClass};
use super::vocabulary::{self as sdl, Element};
use crate::build::terms::*;
use crate::event::nodes::SectionKind;
use crate::format::vocabulary::{ANY, attribute};

/// The work charged for an SGML tag, on top of what the driver charges for any tag.
const TAG_STEPS: u64 = 250;
/// The work charged for each byte of a tag's attributes, which every getter parses again.
const ATTRIBUTE_BYTE_STEPS: u64 = 50;
/// The work charged for dropping one page's state and setting up the next.
const PAGE_STEPS: u64 = 400;

lookup_tables!(for Mapper {
    PAGE_NOTATIONS: LookupTable<str, notations::PageNotation>,
    /// The `text` items of the page's notation block, by id.
    TEXT_ITEMS: LookupTable<str, Recording>,
    /// The blocks and forms that are cells of a form, by id.
    CELLS: LookupTable<str, forms::FormCell>,
});

lanes!(for Mapper {
    /// Short-lived text: the volume's title, a page's alternative texts, and what the index is collecting.
    TEXT: StrLane,
    FORM_PARTS: Stack<forms::FormPart>,
    /// The strings that the dictionaries and the index entries refer to.
    VOLUME_TEXT: StrLane,
    VOLUME_NOTATIONS: Dictionary<(), notations::VolumeNotation>,
    /// The table of semantics and styles, by selector and `ssi`.
    TOSS: Dictionary<toss::Selector, toss::TossStyle>,
    INDEX_ENTRIES: Stack<index::KeywordEntry>,
    ID_PROPERTIES: Dictionary<ids::IdProperty, StrSpan>,
});

scope_states!(for Mapper { OpenParagraphElement, OpenKey, forms::OpenBlock, forms::OpenFormData, notations::OpenNotations });

enum_record!(Layout { Literal Lined Dynamic });
enum_record!(BlockClass { Table Cell List Item Text UserDefined });

records! {
    struct Inherited {
        layout: Layout,
        /// The level that styles are looked up by.
        level: u32,
        /// The class of the enclosing block, by which its paragraphs look up their styles.
        class: BlockClass,
    }

    /// A `p` or `cp` element. The builder's paragraph opens inside this scope, with the first content.
    struct OpenParagraphElement {}

    struct OpenKey {
        /// The text that the phrase's style adds after it.
        exit: StrSpan,
    }
}

unique_impl!(for Mapper { InheritedState: Inherited });

#[derive(Default)]
pub(crate) struct Mapper {
    /// The id of the open page.
    page: Option<parser::SdlId>,
    order: page_order::PageOrder,
    page_depth: u32,
    page_level: u32,
    has_title: bool,
    /// Whether the page's notation block has started.
    has_notations: bool,
    /// The head of the list of ids that this page has assumed to be pictures. See `PageNotation::is_assumed`.
    assumed_pictures: Option<Id<notations::PageNotation>>,
    has_warned_of_pictures: bool,
    /// Whether playback is paused, and the recordings are kept, until the page ends.
    is_buffering: bool,
    open_forms: u32,
    /// The recording for the next picture that this page loads. The pictures are played at the start of the page.
    next_picture: Option<Id<Recording>>,
    index: index::KeywordIndex,
    line_joiner: line_joining::LineJoiner,
    /// Whether one page was selected, so that reading stops at its end.
    is_single_page: bool,
    has_metadata: bool,
    /// How many styles the toss has had so far.
    style_count: u32,
    cell_prefix: markers::CellPrefix,
    reference: notations::ReferenceState,
    layout: ForLayout<layout::LayoutState>,
    /// Whether a line end was seen in lined or literal text. It becomes a line break only if more content follows.
    has_pending_line_break: bool,
}

impl Mapper {
    pub(super) fn for_one_page() -> Self {
        Self { is_single_page: true, ..Self::default() }
    }

    /// The id of the open page, or an empty string between pages.
    pub(super) fn page_id(&self) -> &str {
        self.page.as_deref().unwrap_or(self.order.skipped())
    }

    fn front_matter(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Sdldoc if !core::mem::replace(&mut self.has_metadata, true) => {
                let volume = sdl::Sdldoc(*tag);
                self.order.first_page = normalize_id(volume.first_page());
                let language = volume.language().filter(|&language| language != "C");
                let values = [
                    ("version", volume.dtd_version()),
                    ("author", volume.author()),
                    ("language", language),
                    ("created", volume.timestamp()),
                    ("product", volume.product()),
                ];
                values.into_iter().for_each(|(key, value)| out.metadata(key.into(), value.into()));
            }
            _ if self.order.is_in_remainder() && element != Element::Sdldoc => out.skip(),
            Element::Head if out.depth() == 2 && !core::mem::replace(&mut self.has_title, true) => {
                self.index.end_entry(out);
                out.capture(TEXT)
            }
            Element::Index if out.wanted().generated_lists && !self.is_single_page => {
                self.index.start(&sdl::Index(*tag), out)
            }
            Element::IndexEntry if self.index.is_wanted() => {
                self.index.start_entry(&sdl::IndexEntry(*tag), out)
            }
            Element::SpecialCharacter => {
                let character =
                    sdl::SpecialCharacter(*tag).character().unwrap_or(char::REPLACEMENT_CHARACTER);
                self.index.add(character.encode_utf8(&mut [0; 4]), out);
            }
            Element::Key | Element::SpecialPhrase | Element::Revision | Element::If | Element::Then => {}
            // Key styles are needed even for words alone: the text that they add around a phrase affects the spacing of
            // the line, whether or not it is shown.
            Element::HeadStyle | Element::FormStyle | Element::FormatStyle if !out.wanted().details => {}
            Element::KeyStyle | Element::HeadStyle | Element::FormStyle | Element::FormatStyle => {
                toss::define(element, tag, self.style_count, out);
                self.style_count = self.style_count.saturating_add(1);
            }
            Element::GraphicStyle if out.wanted().layout() => {
                toss::define(element, tag, self.style_count, out);
                self.style_count = self.style_count.saturating_add(1);
            }
            Element::Sdldoc | Element::Structure | Element::Toss | Element::NotationBlock => {}
            _ => {
                self.define_notation(element, tag, out);
                out.skip();
            }
        }
    }

    fn start_page(&mut self, tag: &sdl::Virpage<'_>, out: &mut Builder<'_>) {
        self.index.end_entry(out);
        match if self.is_single_page { PageAction::Read } else { self.order.start_page(tag) } {
            PageAction::Read => self.begin_page(tag, out),
            PageAction::Skip => out.skip(),
            PageAction::Stop => {
                self.index.emit(out);
                out.end_pass();
            }
        }
    }

    fn begin_page(&mut self, tag: &sdl::Virpage<'_>, out: &mut Builder<'_>) {
        out.charge().work(PAGE_STEPS);
        // Drop every reference to the previous page's records before `forget_ids` frees them.
        self.reference = Default::default();
        self.assumed_pictures = None;
        out.store_mut().forget_ids();
        TEXT.clear(out);
        FORM_PARTS.clear(out);
        let id = normalize_id(tag.id());
        self.page_depth = out.depth();
        self.page_level = tag.level();
        self.has_title = false;
        self.has_notations = false;
        self.is_buffering = false;
        self.open_forms = 0;
        if out.wanted().details || out.loads_pictures() {
            self.buffer_page(out);
        }
        self.next_picture = out.loads_pictures().then(|| out.store_mut().anonymous());
        self.next_picture.into_iter().for_each(|pictures| out.tape().play(pictures));
        out.section(Section { kind: SectionKind::Page, id: id.as_str().into(), level: tag.level() });
        out.set_inherited(Inherited { layout: Layout::Dynamic, level: tag.level(), class: BlockClass::Text });
        if out.wanted().layout() {
            self.layout.begin_page(tag.ssi(), out);
        }
        let mut style = Style::default();
        set_language(&mut style, tag.raw(), out);
        out.restyle(&style);
        self.page = Some(id.clone());
        self.store_page_of(&id, out);
        // Before version 1.1 of the DTD, a standard page is marked by an `ssi` such as `_hometopic`, and not by its id.
        if let Some(standard) = tag
            .ssi()
            .filter(|ssi| ssi.starts_with('_'))
            .map(parser::expand_id)
            .filter(|standard| *standard != id)
        {
            self.bookmark_id(&standard, false, out);
        }
    }

    /// Pauses playback until the end of the page, so that later elements can still complete earlier events.
    fn buffer_page(&mut self, out: &mut Builder<'_>) {
        if !core::mem::replace(&mut self.is_buffering, true) {
            out.tape().pause_playback();
        }
    }

    fn head(&mut self, element: Element, tag: &sdl::Head<'_>, out: &mut Builder<'_>) {
        let found = toss::find(toss::StyleClass::Head(tag.class()), tag.ssi(), out);
        let mut style = found.style;
        set_language(&mut style, tag.raw(), out);
        self.index.end_title(self.page.as_deref().unwrap_or_default(), out);
        let is_of_page = out.depth() == self.page_depth + 1 && tag.class() == HeadClass::Head;
        if is_of_page && !self.has_title && element == Element::Head {
            style.set_heading_level(Some(self.page_level.clamp(1, 9) as u8));
            self.index.begin_collecting(out);
        } else {
            style.set_body_text();
        }
        self.has_title |= is_of_page;
        if tag.class() == HeadClass::Caption {
            out.caption(&style)
        } else {
            out.paragraph(&style)
        }
        if out.wanted().layout() {
            let layout = self.layout.begin_paragraph(found.layout(), out);
            out.set_layout(&layout);
        }
        // A line end in a head is no line break, unless the head is literal.
        set_layout(if tag.layout() == Layout::Literal { Layout::Literal } else { Layout::Dynamic }, out);
        self.bookmark_id(&normalize_id(tag.id()), false, out);
    }

    /// Handles the start of a `p` or `cp`. The builder's paragraph opens only with the first text, so that a head at
    /// the start of the element comes before it.
    fn paragraph(&mut self, tag: &sdl::Paragraph<'_>, out: &mut Builder<'_>) {
        let layout = tag.layout();
        let found = tag.ssi().map(|ssi| toss::of_paragraph(ssi, out)).unwrap_or_default();
        let mut style = found.style;
        if layout == Layout::Literal {
            style.set(StyleFlags::PREFORMATTED, true);
        }
        out.end_implicit_paragraph();
        out.aside();
        self.bookmark_id(&normalize_id(tag.id()), false, out);
        out.open(OpenParagraphElement {});
        if out.wanted().layout() {
            let layout = self.layout.begin_paragraph(found.layout(), out);
            out.set_implicit_paragraph_layout(Some(&layout));
        }
        out.restyle(&style);
        set_layout(layout, out);
    }

    /// Emits the pending line break, if there is one, ahead of more content.
    fn begin_content(&mut self, out: &mut Builder<'_>) {
        if core::mem::take(&mut self.has_pending_line_break) && out.scope().in_paragraph() {
            out.tight_line_break();
        }
    }

    fn inline(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        if matches!(element, Key | SpecialPhrase | SpecialCharacter | Link | NotationReference) {
            self.begin_content(out);
        }
        match element {
            Key => {
                let key = sdl::Key(*tag);
                let found = key.class().map_or_else(Default::default, |class| {
                    toss::find(toss::StyleClass::Key(class), key.ssi(), out)
                });
                out.run(&found.style);
                generated(found.enter, out);
                out.attach(OpenKey { exit: found.exit });
            }
            SpecialPhrase => {
                let is_raised = sdl::SpecialPhrase(*tag).class() != Some(PhraseClass::Subscript);
                out.run(&Style::with(if is_raised {
                    StyleFlags::SUPERSCRIPT
                } else {
                    StyleFlags::SUBSCRIPT
                }));
            }
            SpecialCharacter => {
                let special = sdl::SpecialCharacter(*tag);
                if special.character().is_none() {
                    out.warn().of(Error::new(ErrorKind::UndeclaredEntity)
                        .with_message("unknown special character")
                        .with_detail(special.name()));
                }
                self.character(special.character().unwrap_or(char::REPLACEMENT_CHARACTER), out);
            }
            Anchor => self.bookmark_id(&normalize_id(sdl::Anchor(*tag).id()), false, out),
            Link if !out.wanted().details => out.link(self::Link::to(Str::EMPTY)),
            Link => {
                let link = sdl::Link(*tag);
                let name = normalize_id(link.target());
                let (target, kind) = notations::look_up(&name, out);
                if kind == notations::NotationKind::Unknown {
                    ids::mark_linked(&name, out);
                }
                out.link(self::Link { title: link.description().into(), ..self::Link::to(target) });
            }
            NotationReference | ReferenceItem | AlternativeText => {
                self.line_joiner.flush(None, out);
                self.start_reference(element, tag, out)
            }
            // A condition is never evaluated: the `then` branch is shown, and the `else` branch counts as hidden text.
            Else => {
                out.ensure_paragraph();
                out.hide_element();
            }
            Condition => out.skip(),
            _ => {}
        }
    }

    fn character(&mut self, character: char, out: &mut Builder<'_>) {
        let mut bytes = [0; 4];
        let text = if character.is_control() && character != '\t' {
            " "
        } else {
            &*character.encode_utf8(&mut bytes)
        };
        self.line_joiner.flush(Some(character), out);
        self.cell_prefix.add(text);
        self.index.add(text, out);
        out.text(text);
    }
}

/// Applies the language of a page, block, form or head. It may be a locale's name, such as `de_DE.ISO8859-1`.
fn set_language(style: &mut Style, tag: &StartTag<'_>, out: &mut Builder<'_>) {
    if out.wanted().details
        && let Some(locale) = attribute::<&str>(tag, ANY, &["language"])
    {
        out.styles_mut().set_language(style, locale.split('.').next().unwrap_or_default(), None);
    }
}

fn set_layout(layout: Layout, out: &mut Builder<'_>) {
    out.set_inherited(Inherited { layout, ..out.scope().inherited() });
}

fn generated(text: StrSpan, out: &mut Builder<'_>) {
    if !text.is_empty() {
        out.generated(text.into());
    }
}

impl Mapping for Mapper {
    type Pass = ();

    const PASSES: &'static [()] = &[()];

    fn begin_pass(&mut self, (): (), _: &mut Builder<'_>) -> Option<PassInput> {
        Some(PassInput::Body)
    }

    fn begin_remainder(&mut self) -> bool {
        // Damage may have ended the body pass within a page.
        self.page = None;
        self.index.abandon_title();
        self.order.begin_remainder()
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        out.charge().work(TAG_STEPS + ATTRIBUTE_BYTE_STEPS * u64::from(attributes_len(tag)));
        let element = element(tag.name());
        if matches!(element, Head | Subhead | Block | Form | Paragraph | CharacterParagraph) {
            self.has_pending_line_break = false;
            self.line_joiner = Default::default();
        }
        self.has_notations |= element == NotationBlock;
        match element {
            Virpage if self.page.is_none() => self.start_page(&sdl::Virpage(*tag), out),
            _ if self.page.is_none() => self.front_matter(element, tag, out),
            Head if out.scope().is::<notations::OpenNotations>() => out.skip(),
            Head | Subhead => self.head(element, &sdl::Head(*tag), out),
            Block | Form | FormData | FormLayout | RowVector => self.start_form_element(element, tag, out),
            Paragraph | CharacterParagraph => self.paragraph(&sdl::Paragraph(*tag), out),
            NotationBlock => out.open(notations::OpenNotations {}),
            _ if out.scope().is::<notations::OpenNotations>() => self.define_notation(element, tag, out),
            _ => self.inline(element, tag, out),
        }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        let element = element(name);
        match element {
            Element::Head if self.page.is_none() => {
                TEXT.replace(b'\n', b' ', out);
                out.captured_metadata("title".into());
            }
            Element::IndexEntry if self.page.is_none() => self.index.end_entry(out),
            Element::Sdldoc if self.page.is_none() && !self.order.has_postponed() => self.index.emit(out),
            _ if self.page.is_none() => {}
            Element::Virpage if out.depth() == self.page_depth => {
                self.index.end_title(&self.page.take().unwrap_or_default(), out);
                self.next_picture = None;
                self.check_assumed_pictures(out);
                if self.is_buffering {
                    out.tape().resume_playback();
                }
                out.tape().forget_recordings();
                if self.is_single_page {
                    out.end_pass();
                }
            }
            Element::Key if out.scope().is_of_current_element() => {
                if let Some(OpenKey { exit }) = out.scope().state() {
                    generated(exit, out);
                }
            }
            Element::Block | Element::Form => self.end_block(out),
            Element::NotationReference | Element::AlternativeText => self.end_reference(element, out),
            Element::Paragraph | Element::CharacterParagraph | Element::Head | Element::Subhead => {
                self.has_pending_line_break = false;
                self.line_joiner = Default::default();
                self.index.end_title(self.page.as_deref().unwrap_or_default(), out);
            }
            _ => {}
        }
        if out.wanted().layout() && self.page.is_some() {
            self.end_box(element, out);
        }
    }

    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        let is_inline = (out.scope().in_paragraph() || out.scope().is::<OpenParagraphElement>())
            && !out.scope().has(ScopeFlags::ELEMENT_CONTENT);
        self.index.add(text, out);
        if self.page.is_none() || out.scope().is::<notations::OpenNotations>() {
            return;
        }
        self.cell_prefix.add(text);
        let layout = out.scope().inherited::<Inherited>().layout;
        if layout == Layout::Dynamic && !out.scope().has(ScopeFlags::ELEMENT_CONTENT) {
            return self.line_joiner.write(text, out);
        } else if !is_inline || layout == Layout::Dynamic {
            return out.collapsed(text);
        }
        let is_literal = layout == Layout::Literal;
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.begin_content(out);
                self.has_pending_line_break = true;
            }
            let line =
                if self.has_pending_line_break && !is_literal { line.trim_ascii_start() } else { line };
            if !line.is_empty() {
                self.begin_content(out);
                if is_literal { out.text(line) } else { out.collapsed(line) }
            }
        }
    }

    fn escaped(&mut self, character: char, out: &mut Builder<'_>) {
        if self.page.is_none() {
            self.index.add(character.encode_utf8(&mut [0; 4]), out);
        } else {
            self.begin_content(out);
            match character {
                '\n' => out.tight_line_break(),
                ' ' if out.scope().inherited::<Inherited>().layout != Layout::Literal => {
                    self.character('\u{A0}', out)
                }
                _ => self.character(character, out),
            }
        }
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        // Recorded cells are waiting for their form's grid, which will not come. Ending each open block emits them.
        while self.page.is_some() && out.depth() > self.page_depth {
            self.end_block(out);
            if out.wanted().layout() {
                self.end_box(Element::Unknown, out);
            }
            out.abandon_element();
        }
    }
}
