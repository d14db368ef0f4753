//! Fields. AbiWord stores no field's value, so each is computed from the rest of the file where possible.

use pulldoc_core::StartTag;

use super::super::values::FieldKind;
use super::super::vocabulary as abiword;
use super::revisions::RevisionAttribute;
use super::{PROPERTIES, styles, sums};
use crate::build::terms::*;

/// AbiWord shows no more of a value than this many characters.
const MAX_VALUE_CHARS: usize = 127;

/// Makes an entry in [`PROPERTIES`] for a metadata key, if a field could show it.
pub(super) fn register_property(key: &str, out: &mut Builder<'_>) -> Option<Id<Option<Id<StoredStr>>>> {
    let name = key.strip_prefix("dc.").or(key.strip_prefix("abiword."))?;
    (!matches!(name, "format" | "generator")).then(|| out.store_mut().entry(PROPERTIES, name))
}

pub(super) fn set_property(property: Id<Option<Id<StoredStr>>>, value: StrSpan, out: &mut Builder<'_>) {
    let len =
        out.store().read(value).char_indices().nth(MAX_VALUE_CHARS).map_or(value.len(), |(at, _)| at as u32);
    out.label_mut().set(&[value.part(0, len).into()]);
    out.label_mut().join_lines();
    let value = Some(out.label_mut().intern());
    out.store_mut().set(property, &value);
}

/// The metadata value that a `meta_` field shows, or `None` for any other field.
pub(super) fn property(field: &StartTag<'_>, out: &Builder<'_>) -> Option<Id<StoredStr>> {
    out.store().look_up(PROPERTIES, field.attribute("type")?.strip_prefix("meta_")?)?
}

/// Emits a field's value. Returns false if a value is missing from the output because it cannot be computed, as when it
/// depends on the clock, the layout or the program.
pub(super) fn emit(
    field: &abiword::Field<'_>,
    revision: &RevisionAttribute<'_>,
    out: &mut Builder<'_>,
) -> bool {
    use FieldKind::*;
    let name = field.raw().attribute("type").unwrap_or_default();
    let Some(kind) = field.kind() else { return true };
    if matches!(kind, ListLabel | FootnoteRef | FootnoteAnchor | EndnoteRef | EndnoteAnchor) {
        return true;
    }
    let style = styles::of_run(&abiword::Run(*field.raw()), revision, out);
    out.run(&style);
    out.change(revision.change);
    out.field(name.into());
    match kind {
        SumRows | SumCols => return sums::emit(kind == SumRows, out),
        MailMerge => {
            let merged = out.label_mut().set(&["<".into(), field.param().into(), ">".into()]);
            out.generated(merged);
        }
        PageRef => {
            // The page number is unknown, so link to the bookmark instead.
            out.internal_link(field.param().unwrap_or_default());
            out.generated("→".into());
        }
        _ if name.starts_with("meta_") => {
            property(field.raw(), out).into_iter().for_each(|value| out.generated(value.into()))
        }
        _ => return out.is_suppressed(),
    }
    true
}
