//! How OpenDocument Text is recognised.

use pulldoc_core::{Error, StartTag};

use crate::format::refusals::check_kind;
use crate::format::{Claim, Signature};

pub(crate) struct Odt;

const OFFICE_URI: &str = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";

impl Signature for Odt {
    const EXTENSIONS: &[&str] = &["odt", "ott", "odm", "fodt"];
    const MAIN_PART: Option<&str> = Some("content.xml");
    const OTHER_PARTS: &[&str] = &["meta.xml", "settings.xml", "styles.xml"];
    const COMPANIONS: &[&str] = &["mimetype", "META-INF/manifest.xml"];

    fn claims(root: &StartTag<'_>, media_type: &str) -> Result<Option<Claim>, Error> {
        let name = root.name();
        if !matches!(name.local(), "document" | "document-content") || name.namespace() != Some(OFFICE_URI) {
            return Ok(None);
        }
        // Spreadsheets and presentations have the same root, so the media type decides, or else the body.
        for declared in [media_type, root.attribute_ns(OFFICE_URI, "mimetype").unwrap_or_default()] {
            check_kind(declared)?;
            if crate::value::contains(declared, "opendocument.text") {
                return Ok(Some(Claim::Certain));
            }
        }
        Ok(Some(Claim::ByBody))
    }
}
