//! The controls of forms, and the form fields that came from Word.
//!
//! A control is defined in `office:forms`, ahead of the body, and is emitted where a `draw:control` refers to it. The
//! elements of controls and of Word's fields are not in the vocabulary, so they are matched by name.

use pulldoc_core::StartTag;
use pulldoc_core::internal::as_text;

use super::super::values::AnchorType;
use super::super::vocabulary::{DRAW, Element, Frame};
use super::{CONTROL_TEXT, CONTROLS, Mapper, TEXT};
use crate::build::terms::*;
use crate::format::vocabulary::attribute;
use crate::value::{FromAttribute, split_at_last};

const FORM_URI: &str = "urn:oasis:names:tc:opendocument:xmlns:form:1.0";
const FIELD_URI: &str = "urn:openoffice:names:experimental:ooo-ms-interop:xmlns:field:1.0";

/// What an empty box to type in shows.
const BLANK: &str = "________";

records! {
    enum CheckState { NoBox, Unchecked, Checked }

    /// What a control shows.
    pub(super) struct Control {
        check: CheckState,
        text: Option<Id<StoredStr>>,
    }

    /// A control whose children give its text.
    pub(super) struct OpenControl {
        control: Id<Control>,
        /// The offset in [`CONTROL_TEXT`] at which the control's text starts.
        start: u32,
        /// Some option is `form:current-selected`, which overrides the options that are selected by default.
        has_selection: bool,
    }

    /// A check box or drop-down list from Word. A list's entries are in [`TEXT`], each followed by a line feed.
    pub(super) struct OpenFieldmark {
        check: CheckState,
        selected: u32,
        entries_start: u32,
    }
}

impl CheckState {
    fn of(is_checked: bool) -> Self {
        if is_checked { Self::Checked } else { Self::Unchecked }
    }
}

fn emit_value(check: CheckState, text: Option<Str<'_>>, out: &mut Builder<'_>) {
    if check != CheckState::NoBox {
        out.inline_block(|out| out.checkbox(check == CheckState::Checked));
    }
    if let Some(text) = text {
        out.inline_block(|out| out.generated(text));
    }
}

/// Adds to the text of the open control.
fn add_text(separator: &str, text: Str<'_>, out: &mut Builder<'_>) {
    let Some(OpenControl { start, .. }) = out.scope().state() else { return };
    let separator = if start < CONTROL_TEXT.all(out).len() { separator } else { "" };
    CONTROL_TEXT.push_joined(&[separator.into(), text], out);
}

/// Adds an option's label to the text of its list box, if the option is selected or is a default that still applies.
fn add_option(
    open: OpenControl,
    is_selected: bool,
    is_default: bool,
    label: Option<&str>,
    out: &mut Builder<'_>,
) {
    if is_selected && !open.has_selection {
        CONTROL_TEXT.truncate(open.start, out);
        out.attach(OpenControl { has_selection: true, ..open });
    }
    if is_selected || is_default && !open.has_selection {
        add_text(", ", label.into(), out);
    }
}

/// Handles the end of any element inside `office:forms`.
pub(super) fn end_definition(element: Element, out: &mut Builder<'_>) {
    if element == Element::Paragraph && !out.captured().is_empty() {
        add_text(" ", out.captured().into(), out);
    } else if let Some(open) =
        out.scope().state::<OpenControl>().filter(|_| out.scope().is_of_current_element())
    {
        let all = CONTROL_TEXT.all(out);
        if open.start < all.len() {
            let text = Some(out.store_mut().intern_parts(&[all.part(open.start, all.len()).into()]));
            out.store_mut().update(open.control, |control| control.text = text);
            CONTROL_TEXT.truncate(open.start, out);
        }
    }
}

impl Mapper {
    /// Handles the start of any element inside `office:forms`.
    pub(super) fn define_control(&self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let get = |name| tag.attribute_ns(FORM_URI, name);
        let is_checked = |current, default| {
            get(current).or(get(default)).is_some_and(|state| matches!(state, "true" | "checked"))
        };
        let name = tag.name().local();
        let id = get("id").or(tag.attribute("xml:id"));
        let (check, text) = match name {
            "form" => return,
            _ if element == Element::Paragraph && out.scope().is::<OpenControl>() => {
                return out.capture(TEXT);
            }
            "listbox" | "textarea"
                if name == "listbox" || get("current-value").or(get("value")).is_none() =>
            {
                let control =
                    out.store_mut().entry(CONTROLS.of(self.styles.document), id.unwrap_or_default());
                if HAS_FIDELITY && name == "textarea" {
                    let text = out.store_mut().intern(BLANK);
                    out.store_mut().update(control, |control| control.text = text);
                }
                let start = CONTROL_TEXT.all(out).len();
                return out.open(OpenControl { control, start, has_selection: false });
            }
            "checkbox" => (CheckState::of(is_checked("current-state", "state")), get("label")),
            "radio" => (CheckState::of(is_checked("current-selected", "selected")), get("label")),
            "button" | "fixed-text" | "frame" => (CheckState::NoBox, get("label")),
            "text" | "textarea" | "formatted-text" | "number" | "date" | "time" | "combobox" | "file" => {
                let value =
                    get("current-value").or(get("value")).filter(|value| !value.trim_ascii().is_empty());
                (CheckState::NoBox, value.or(HAS_FIDELITY.then_some(BLANK)))
            }
            "option" => {
                if let Some(open) = out.scope().state::<OpenControl>() {
                    add_option(
                        open,
                        get("current-selected") == Some("true"),
                        get("selected") == Some("true"),
                        get("label"),
                        out,
                    );
                }
                (CheckState::NoBox, None)
            }
            // Other controls, including password fields, give no text.
            _ => (CheckState::NoBox, None),
        };
        let control = Control { check, text: out.store_mut().intern(text.unwrap_or_default()) };
        if let Some(id) = id.filter(|_| control != Control::default()) {
            out.store_mut().insert(CONTROLS.of(self.styles.document), id, &control);
        }
        out.skip();
    }

    pub(super) fn emit_control(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        if let Some(control) = attribute(tag, DRAW, &["control"])
            .and_then(|id: &str| out.store().look_up(CONTROLS.of(self.styles.document), id))
        {
            let floats = matches!(Frame(*tag).anchor_type(), Some(AnchorType::Paragraph | AnchorType::Page));
            out.as_child(|out| {
                if floats && !out.is_suppressed() {
                    out.aside();
                }
                if !out.scope().in_paragraph() {
                    self.before_block(None, out);
                    out.paragraph(&Style::default());
                }
                emit_value(control.check, control.text.map(Str::from), out);
            });
        }
        out.skip();
    }
}

/// Handles an unknown element inside a paragraph, in case it is a form field from Word or a parameter of one.
pub(super) fn start_fieldmark(tag: &StartTag<'_>, out: &mut Builder<'_>) {
    if tag.name().namespace() != Some(FIELD_URI) {
        return;
    }
    let get = |name| tag.attribute_ns(FIELD_URI, name).unwrap_or_default();
    if let Some(mut field) = out.scope().parent_state::<OpenFieldmark>() {
        match get("name") {
            "Checkbox_Checked" if field.check != CheckState::NoBox => {
                field.check = CheckState::of(get("value") == "true")
            }
            "Dropdown_Selected" => field.selected = u32::from_attribute(get("value")).unwrap_or_default(),
            "Dropdown_ListEntry" => _ = TEXT.push_joined(&[get("value").into(), "\n".into()], out),
            _ => {}
        }
        out.attach(field);
        return out.skip();
    }
    let kind = get("type");
    let check = match split_at_last(kind, b'.').map_or(kind, |(_, last)| last) {
        "FORMCHECKBOX" => CheckState::Unchecked,
        "FORMDROPDOWN" if tag.name().local() == "fieldmark" => CheckState::NoBox,
        _ => return,
    };
    let field = OpenFieldmark { check, selected: 0, entries_start: TEXT.all(out).len() };
    out.open(field);
    out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
}

/// Handles the end of an unknown element. If that is a form field from Word, emits its value.
pub(super) fn end_fieldmark(out: &mut Builder<'_>) {
    let Some(field) = out.scope().state::<OpenFieldmark>().filter(|_| out.scope().is_of_current_element())
    else {
        return;
    };
    let all = TEXT.all(out);
    let entries = all.part(field.entries_start.min(all.len()), all.len());
    let mut start = 0;
    let mut spans = out.store().read_bytes(entries).split(|&byte| byte == b'\n').map(|entry| {
        let entry = entries.part(start, start + entry.len() as u32);
        start += entry.len() + 1;
        entry
    });
    let chosen = spans.nth(field.selected as usize).filter(|entry| !entry.is_empty());
    // An unexpected child element may have overwritten `TEXT`, so check that the entry is still UTF-8.
    let chosen = chosen.filter(|&entry| as_text(out.store().read_bytes(entry)).is_some());
    emit_value(field.check, chosen.map(Str::from), out);
}
