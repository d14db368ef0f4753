//! Stands in for the conversion, without the feature `pictures`.

pub(crate) fn to_png(_: &[u8]) -> super::Converted {
    super::Converted::default()
}
