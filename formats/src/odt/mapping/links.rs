//! Converts the `xlink:href` of a link or a picture to the target that events carry.

use super::{Mapper, objects};
use crate::build::terms::*;
use crate::value::percent_decode;

impl Mapper {
    /// Opens a link. A target of the form `#name|kind` is the frame, table, section, caption or heading of that name.
    pub(super) fn link(&self, href: Option<&str>, title: Option<&str>, out: &mut Builder<'_>) {
        if !out.wanted().details {
            return out.link(Link::to(Str::EMPTY));
        }
        let href = href.unwrap_or_default();
        let named = href.rsplit_once('|').or_else(|| href.rsplit_once("%7C"));
        let mut link = Link { title: title.into(), ..Link::to(href.into()) };
        match named.filter(|_| href.starts_with('#')) {
            Some((heading, "outline")) => {
                out.label_mut().clear();
                percent_decode(&heading[1..], |piece| out.label_mut().push(piece.into()));
                return out.heading_link(link.title);
            }
            Some((caption, "sequence")) => {
                // A link calls the third caption of the sequence `Table` `Table!2`, but its bookmark is `refTable2`.
                let (sequence, number) = caption[1..].rsplit_once('!').unwrap_or((&caption[1..], ""));
                link.target = out.label_mut().set(&["#ref".into(), sequence.into(), number.into()]);
            }
            Some((name, "frame" | "graphic" | "ole" | "drawingobject" | "region" | "table" | "text")) => {
                link.target = name.into()
            }
            _ => link.target = self.relative_to_folder(href, out).into(),
        }
        out.link(link);
    }

    /// Makes `href` relative to the folder that contains the file. ODF treats a package as a folder, so the first `../`
    /// only leaves the package, after one more for each level of an embedded object's folder.
    pub(super) fn relative_to_folder<'a>(&self, mut href: &'a str, out: &Builder<'_>) -> &'a str {
        if !self.is_package || !href.starts_with("../") {
            return href;
        }
        for _ in 0..objects::depth_of(objects::folder(out), out) {
            href = href.strip_prefix("../").unwrap_or(href);
        }
        let Some(rest) = href.strip_prefix("../") else { return href };
        let first = rest.split(['/', '?', '#']).next().unwrap_or_default();
        // Keep a leading `./` where the rest alone would read as an absolute path, a URL, a query or a fragment.
        if first.is_empty() || first.contains(':') { &href[1..] } else { rest }
    }
}
