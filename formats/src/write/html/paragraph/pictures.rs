//! Writes pictures.

use core::fmt::Write;

use super::super::resources::{EmbedError, Resources};
use super::HtmlParagraph;
use crate::event::nodes::Image;
use crate::write::escape::push_attribute;

impl HtmlParagraph {
    pub(super) fn image(&mut self, image: &Image<'_>, resources: &mut Resources) {
        let class = if self.has_words { "beside" } else { "apart" };
        let html = self.markup();
        html.push_str("<img");
        if image.is_floating() {
            push_attribute(html, "class", class);
        }
        let file_name =
            image.source().rsplit(['/', '\\']).next().filter(|name| !name.is_empty()).unwrap_or("picture");
        match resources.push_picture(html, image.source()) {
            Ok(()) => {
                push_attribute(html, "alt", image.alternative().unwrap_or_default());
                let _ = image.width().map(|width| {
                    write!(html, " width=\"{}\"", (width.points() / 0.75).clamp(1.0, 10_000.0) as u32)
                });
            }
            Err(error) => {
                push_attribute(html, "alt", image.alternative().unwrap_or(file_name));
                if let EmbedError::Skipped(reason) = error {
                    push_attribute(html, "title", reason.message());
                }
            }
        }
        html.push('>');
        self.has_content = true;
    }
}
