//! Writes pictures, with their side and their crop.

use alloc::string::String;
use core::fmt::Write;

use super::super::layout::{self, pixels};
use super::super::resources::{EmbedError, Resources};
use super::HtmlParagraph;
use crate::event::layout::{HorizontalAlignment, Wrap};
use crate::event::nodes::Image;
use crate::value::Length;
use crate::write::escape::push_attribute;

/// Text goes beside a picture that takes at most this share of the column.
const MAX_WRAPPED_WIDTH: f32 = 0.55;

/// The box that shows a part of a picture.
#[derive(Clone, Copy)]
struct Crop {
    width: Length,
    height: Length,
    /// For each axis, the whole picture's offset and size, as multiples of the box's size.
    offset: [f32; 2],
    scale: [f32; 2],
}

impl Crop {
    /// `None` if the picture is whole, or if it is in doubt which part to show.
    fn of(image: &Image<'_>, resources: &Resources) -> Option<Self> {
        let crop = image.layout().crop();
        let [before, after] = [[crop.left, crop.top], [crop.right, crop.bottom]]
            .map(|cuts| cuts.map(|cut| cut.map_or(0.0, Length::points)));
        if before.iter().chain(&after).all(|&cut| cut < 1.0) {
            return None;
        }
        let (width, height, natural) =
            (image.width()?, image.height()?, resources.natural_size(image.source())?);
        let shown = [0, 1].map(|axis| natural.points[axis] - before[axis] - after[axis]);
        // Another resolution may have been assumed when the crop was made. The part then has another shape than the
        // box.
        let distortion = shown[0] / shown[1] * height.points() / width.points();
        let is_sure = natural.is_stated || (0.8..1.25).contains(&distortion);
        (is_sure && shown.iter().all(|&size| (1.0..1e6).contains(&size))).then(|| Self {
            width,
            height,
            offset: [0, 1].map(|axis| (0.0 - before[axis]) / shown[axis]),
            scale: [0, 1].map(|axis| natural.points[axis] / shown[axis]),
        })
    }
}

impl HtmlParagraph {
    /// The classes that put a floating picture on a line of its own or beside the text, at its side.
    fn float_class(&self, image: &Image<'_>) -> &'static str {
        let (layout, area) = (image.layout(), self.surroundings.text_area);
        let is_wrapped =
            matches!(layout.wrap(), Some(Wrap::Around | Wrap::Left | Wrap::Right | Wrap::Largest))
                && image.width().is_some_and(|width| width.points() <= MAX_WRAPPED_WIDTH * area.width);
        match area.side_of(&layout) {
            HorizontalAlignment::Left if is_wrapped => "beside left",
            HorizontalAlignment::Right if is_wrapped => "beside",
            // A line of its own would cut the sentence in two.
            _ if self.has_words => "beside",
            HorizontalAlignment::Center => "apart centered",
            HorizontalAlignment::Right => "apart right",
            _ => "apart",
        }
    }

    pub(super) fn image(&mut self, image: &Image<'_>, resources: &mut Resources) {
        let class = image.is_floating().then(|| self.float_class(image));
        if !self.has_content && !image.is_floating() {
            self.block.drop_first_indent();
        }
        let crop = Crop::of(image, resources);
        let html = self.markup();
        html.push_str(if crop.is_some() { "<span" } else { "<img" });
        class.into_iter().for_each(|class| push_attribute(html, "class", class));
        if let Some(Crop { width, height, offset, scale }) = crop {
            let mut css = String::new();
            let [width, height] = [width, height].map(pixels);
            let _ = write!(css, "overflow:hidden;width:{width}px;aspect-ratio:{width}/{height}");
            layout::push_style(html, &css);
            let [[left, top], [width, height]] = [offset, scale].map(|axes| axes.map(|share| 100.0 * share));
            let _ = write!(
                html,
                "><img class=\"cropped\" style=\"left:{left:.1}%;top:{top:.1}%;width:{width:.1}%;height:{height:.1}%\""
            );
        }
        let file_name =
            image.source().rsplit(['/', '\\']).next().filter(|name| !name.is_empty()).unwrap_or("picture");
        match resources.push_picture(html, image.source()) {
            Ok(()) => {
                push_attribute(html, "alt", image.alternative().unwrap_or_default());
                let _ = image.width().map(|width| write!(html, " width=\"{}\"", pixels(width)));
            }
            Err(error) => {
                push_attribute(html, "alt", image.alternative().unwrap_or(file_name));
                if let EmbedError::Skipped(reason) = error {
                    push_attribute(html, "title", reason.message());
                }
            }
        }
        html.push_str(if crop.is_some() { "></span>" } else { ">" });
        self.has_content = true;
    }
}
