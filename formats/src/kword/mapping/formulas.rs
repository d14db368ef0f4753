//! Converts KFormula's markup to MathML. Its elements are not in the vocabulary, so they are matched by name.

use pulldoc_core::StartTag;

use crate::build::terms::*;
use crate::value::FromAttribute;
use crate::value::symbols::SymbolFont;

/// The recording of one child of an `INDEX`, `ROOT` or `SYMBOL`, if the element has that child.
type Slot = Option<Id<Recording>>;

records! {
    /// The children of an `INDEX`, `ROOT` or `SYMBOL`. They are recorded, since MathML orders them differently, and its
    /// choice of element (`msub`, `msubsup` and so on) depends on which are present.
    struct Slots {
        content: Slot,
        upper_left: Slot,
        lower_left: Slot,
        above: Slot,
        below: Slot,
        upper_right: Slot,
        lower_right: Slot,
    }

    /// What the scripts and limits in [`Slots`] are attached to.
    enum Base { Content, Root, Integral, Sum, Product }

    pub(super) struct OpenSlots {
        slots: Id<Slots>,
        base: Base,
    }

    /// An element whose MathML ends with an operator: a closing bracket, an overline or an underline.
    pub(super) struct OpenEnclosure {
        closing: Option<char>,
    }

    /// The scope state of a matrix, and of each of its rows.
    pub(super) struct OpenMatrix {
        columns: u32,
        /// How many cells the open row has had, or 0 ahead of the first row.
        cells: u32,
    }

    /// A `NAMESEQUENCE`, whose characters form one `mi`.
    pub(super) struct OpenName {}

    /// An `mn`. KFormula has one element for each character, so this stays open for the digits that follow.
    pub(super) struct OpenNumber {}
}

fn number(tag: &StartTag<'_>, name: &str) -> Option<u32> {
    u32::from_attribute(tag.attribute(name)?)
}

fn bracket(code: Option<u32>) -> Option<char> {
    match code? {
        256 | 257 => Some('|'),
        code => char::from_u32(code).filter(char::is_ascii_punctuation).map(|sign| match sign {
            '<' => '⟨',
            '>' => '⟩',
            _ => sign,
        }),
    }
}

fn write(letter: char, out: &mut Builder<'_>) {
    out.text(if letter.is_control() { ' ' } else { letter }.encode_utf8(&mut [0; 4]));
}

fn operator(sign: Option<char>, out: &mut Builder<'_>) {
    if let Some(sign) = sign {
        out.as_child(|out| {
            out.math().named_element("mo", None);
            write(sign, out);
        });
    }
}

fn character(tag: &StartTag<'_>, out: &mut Builder<'_>) {
    let stored = tag.attribute("CHAR").and_then(|text| text.chars().next());
    // Early files store a symbol as its code in the Symbol font.
    let drawn = stored
        .filter(|_| number(tag, "SYMBOL") == Some(1))
        .and_then(|code| SymbolFont::Symbol.to_unicode(char::from_u32(0xF000 + u32::from(code))?));
    let Some(letter) = drawn.or(stored) else { return };
    let continues_number = out.scope().is::<OpenNumber>() && (letter.is_ascii_digit() || letter == '.');
    if !continues_number && !out.scope().is::<OpenName>() {
        end_number(out);
        let variant = match (tag.attribute("FAMILY"), tag.attribute("STYLE")) {
            (Some("doublestruck"), _) => Some("double-struck"),
            (Some(family @ ("script" | "fraktur")), _) => Some(family),
            (_, Some("bolditalic")) => Some("bold-italic"),
            (_, style) => style.filter(|style| matches!(*style, "normal" | "bold")),
        };
        let variant = variant.map(|variant| ("mathvariant", variant));
        if letter.is_ascii_digit() {
            out.at_depth(out.depth() - 1, |out| {
                out.math().named_element("mn", variant);
                out.attach(OpenNumber {});
            });
        } else {
            out.math().named_element(if letter.is_alphabetic() { "mi" } else { "mo" }, variant);
        }
    }
    write(letter, out);
}

fn end_number(out: &mut Builder<'_>) {
    if out.scope().is::<OpenNumber>() {
        out.close();
    }
}

fn begin_cell(matrix: OpenMatrix, out: &mut Builder<'_>) {
    let is_full = matrix.cells >= matrix.columns;
    if is_full {
        out.close();
    }
    if is_full || matrix.cells == 0 {
        out.at_depth(out.depth() - 1, |out| out.math().named_element("mtr", None));
    }
    out.attach(OpenMatrix { cells: if is_full { 1 } else { matrix.cells + 1 }, ..matrix });
    out.math().named_element("mtd", None);
}

/// Records the current element in the slot for its name. Returns false if there is no such slot, or it is taken.
fn record_slot(name: &str, open: OpenSlots, out: &mut Builder<'_>) -> bool {
    let mut slots = out.store().get(open.slots);
    let slot = match name {
        "CONTENT" => &mut slots.content,
        "UPPERLEFT" => &mut slots.upper_left,
        "LOWERLEFT" => &mut slots.lower_left,
        "UPPERMIDDLE" | "UPPER" => &mut slots.above,
        "LOWERMIDDLE" | "LOWER" => &mut slots.below,
        "UPPERRIGHT" | "ROOTINDEX" | "INDEX" => &mut slots.upper_right,
        "LOWERRIGHT" => &mut slots.lower_right,
        _ => return false,
    };
    if slot.is_some() {
        return false;
    }
    let recording = *slot.insert(out.store_mut().anonymous());
    out.store_mut().set(open.slots, &slots);
    out.tape().record_inline(recording);
    out.math().named_element("mrow", None);
    true
}

fn open_slots(base: Base, out: &mut Builder<'_>) {
    let slots = out.store_mut().anonymous();
    out.math().named_element("mrow", None);
    out.attach(OpenSlots { slots, base });
}

/// Handles the start of any element inside a formula.
pub(super) fn start(tag: &StartTag<'_>, out: &mut Builder<'_>) {
    let name = tag.name().local();
    if name == "TEXT" {
        return character(tag, out);
    }
    end_number(out);
    if let Some(matrix) = out.scope().parent_state() {
        begin_cell(matrix, out);
    } else if out.scope().parent_state().is_some_and(|open| record_slot(name, open, out)) {
        return;
    }
    match name {
        "FORMULA" | "math" => {}
        "FORMULASETTINGS" => out.skip(),
        "FRACTION" => out.math().named_element(
            "mfrac",
            number(tag, "NOLINE").filter(|&on| on != 0).map(|_| ("linethickness", "0")),
        ),
        "NUMERATOR" | "DENOMINATOR" => out.math().named_element("mrow", None),
        "SEQUENCE" => {}
        "INDEX" => open_slots(Base::Content, out),
        "ROOT" => open_slots(Base::Root, out),
        "SYMBOL" => open_slots(
            match number(tag, "TYPE") {
                Some(1002) => Base::Sum,
                Some(1003) => Base::Product,
                _ => Base::Integral,
            },
            out,
        ),
        "BRACKET" => {
            out.math().named_element("mrow", None);
            out.attach(OpenEnclosure { closing: bracket(number(tag, "RIGHT")) });
            operator(bracket(number(tag, "LEFT")), out);
        }
        "OVERLINE" | "UNDERLINE" => {
            out.math().named_element(if name == "OVERLINE" { "mover" } else { "munder" }, None);
            out.attach(OpenEnclosure { closing: Some(if name == "OVERLINE" { '‾' } else { '_' }) });
        }
        "MATRIX" | "MULTILINE" => {
            out.math().named_element("mtable", None);
            out.attach(OpenMatrix { columns: number(tag, "COLUMNS").unwrap_or(1).max(1), cells: 0 });
        }
        "NAMESEQUENCE" => {
            out.math().named_element("mi", None);
            out.attach(OpenName {});
        }
        "SPACE" => out.math().named_element("mspace", None),
        // KWord 1.6 stores MathML itself.
        _ if name.starts_with(char::is_lowercase) => out.math().element(tag),
        _ => out.math().named_element("mrow", None),
    }
}

pub(super) fn end(out: &mut Builder<'_>) {
    if !out.scope().is_of_current_element() {
        return;
    }
    end_number(out);
    if let Some(OpenEnclosure { closing }) =
        out.scope().state().filter(|_| out.scope().is_of_current_element())
    {
        operator(closing, out);
    } else if let Some(open) = out.scope().state().filter(|_| out.scope().is_of_current_element()) {
        emit_slots(open, out);
    }
}

fn play(slot: Slot, out: &mut Builder<'_>) {
    match slot {
        Some(recording) => out.tape().play_inline(recording),
        None => out.as_child(|out| out.math().named_element("mrow", None)),
    }
}

/// Emits a base with its lower and upper scripts. `names` has the MathML element to use if only the lower script is
/// present, only the upper, or both.
fn with_scripts(
    names: [&str; 3],
    [lower, upper]: [Slot; 2],
    out: &mut Builder<'_>,
    base: impl FnOnce(&mut Builder<'_>),
) {
    let [of_lower, of_upper, of_both] = names;
    out.as_child(|out| {
        match (lower, upper) {
            (None, None) => {}
            (Some(_), None) => out.math().named_element(of_lower, None),
            (None, Some(_)) => out.math().named_element(of_upper, None),
            (Some(_), Some(_)) => out.math().named_element(of_both, None),
        }
        base(out);
        lower.into_iter().chain(upper).for_each(|script| out.tape().play_inline(script));
    });
}

fn emit_slots(open: OpenSlots, out: &mut Builder<'_>) {
    const BESIDE: [&str; 3] = ["msub", "msup", "msubsup"];
    const STACKED: [&str; 3] = ["munder", "mover", "munderover"];
    let slots = out.store().get(open.slots);
    let limits = [slots.below, slots.above];
    let (names, sign) = match open.base {
        Base::Root => {
            out.math().named_element(if slots.upper_right.is_some() { "mroot" } else { "msqrt" }, None);
            play(slots.content, out);
            return slots.upper_right.into_iter().for_each(|index| out.tape().play_inline(index));
        }
        Base::Content => {
            if slots.lower_left.or(slots.upper_left).is_some() {
                with_scripts(BESIDE, [slots.lower_left, slots.upper_left], out, |out| play(None, out));
            }
            return with_scripts(BESIDE, [slots.lower_right, slots.upper_right], out, |out| {
                with_scripts(STACKED, limits, out, |out| play(slots.content, out))
            });
        }
        Base::Integral => (BESIDE, '∫'),
        Base::Sum => (STACKED, '∑'),
        Base::Product => (STACKED, '∏'),
    };
    with_scripts(names, limits, out, |out| operator(Some(sign), out));
    play(slots.content, out);
}
