//! How KWord is recognised.

use pulldoc_core::{Error, StartTag};

use crate::format::refusals::{check_kind, unsupported};
use crate::format::{Claim, Signature};

pub(crate) struct Kword;

impl Signature for Kword {
    const EXTENSIONS: &[&str] = &["kwd", "kwt"];
    const MAIN_PART: Option<&str> = Some("maindoc.xml");
    const OTHER_PARTS: &[&str] = &["documentinfo.xml"];
    const COMPANIONS: &[&str] = Self::OTHER_PARTS;
    const MAIN_PART_STANDS_FOR_FOLDER: bool = true;

    /// Other KOffice programs use the roots `DOC` and `spreadsheet`. Their files are refused here, with the reason.
    fn claims(root: &StartTag<'_>, _: &str) -> Result<Option<Claim>, Error> {
        let name @ ("DOC" | "spreadsheet") = root.name().local() else { return Ok(None) };
        let has = |attribute| root.attribute(attribute).is_some();
        match root.attribute("mime") {
            Some(mime) if mime.ends_with("kword") => Ok(Some(Claim::Certain)),
            Some(mime) => {
                check_kind(mime).and(Err(unsupported("a KOffice file that is not KWord's").with_detail(mime)))
            }
            None if name == "DOC" && (has("editor") || has("syntaxVersion")) => Ok(Some(Claim::Certain)),
            None => check_kind(name).and(Err(unsupported("a DOC element that does not say it is KWord's"))),
        }
    }
}
