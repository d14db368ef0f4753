//! The `<head>` of the page, which is made from the document's metadata.

use alloc::string::String;

use crate::event::nodes::Metadata;
use crate::write::escape::{push_attribute, push_html};

const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/// The keys of metadata that become `<meta>` elements, and the names of those.
const NAMES: [(&str, &str); 5] = [
    ("author", "author"),
    ("created", "dcterms.created"),
    ("modified", "dcterms.modified"),
    ("description", "description"),
    ("keywords", "keywords"),
];

#[derive(Debug, Default)]
pub(super) struct Head {
    /// The title for a document that has none.
    pub(super) default_title: Option<String>,
    title: Option<String>,
    pub(super) language: Option<String>,
    /// The `<meta>` elements, in the document's order.
    elements: String,
    pub(super) is_written: bool,
}

impl Head {
    pub(super) fn add(&mut self, metadata: &Metadata<'_>) {
        let value = metadata.value();
        match metadata.key() {
            "title" => _ = self.title.get_or_insert_with(|| value.into()),
            "language" if self.language.is_none() => {
                self.language = Some(value.split('.').next().unwrap_or_default().replace('_', "-"))
            }
            key => {
                if let Some((_, name)) = NAMES.iter().find(|(known, _)| *known == key && !self.is_written) {
                    self.elements.extend(["<meta name=\"", name, "\""]);
                    push_attribute(&mut self.elements, "content", value);
                    self.elements.push_str(">\n");
                }
            }
        }
    }

    pub(super) fn size(&self) -> usize {
        self.elements.len()
    }

    /// The page up to its content.
    pub(super) fn finish(&mut self) -> String {
        self.is_written = true;
        let mut html = String::from("<!DOCTYPE html>\n<html");
        self.language.iter().for_each(|language| push_attribute(&mut html, "lang", language));
        html.push_str(">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        html.extend(["<meta http-equiv=\"Content-Security-Policy\" content=\"", POLICY, "\">\n<title>"]);
        push_html(&mut html, self.title.as_deref().or(self.default_title.as_deref()).unwrap_or("Untitled"));
        html.extend([
            "</title>\n",
            &core::mem::take(&mut self.elements),
            "<style>\n",
            include_str!("style.css"),
        ]);
        html + "</style>\n</head>\n<body>\n<main>\n"
    }
}
