//! TIFFs with any tags, and documents that show pictures.

use std::collections::BTreeMap;

use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use crate::{generate, pack};

/// A TIFF whose `data` lies at offset 8. That is one uncompressed strip of grey bytes, unless `tags` say otherwise.
pub fn tiff(data: &[u8], width: u32, height: u32, tags: &[(u16, &[u32])]) -> Vec<u8> {
    let usual = [(256, width), (257, height), (258, 8), (262, 1), (273, 8), (279, data.len() as u32)];
    let mut all: BTreeMap<_, _> = usual.into_iter().map(|(tag, value)| (tag, vec![value])).collect();
    all.extend(tags.iter().map(|&(tag, values)| (tag, values.to_vec())));
    let mut file = [b"II*\0\0\0\0\0", data].concat();
    let mut directory = (all.len() as u16).to_le_bytes().to_vec();
    for (tag, values) in all {
        let word = if let [only] = values[..] { only } else { file.len() as u32 };
        let words = [u32::from(tag) | 4 << 16, values.len() as u32, word];
        directory.extend(words.into_iter().flat_map(u32::to_le_bytes));
        file.extend(values.iter().flat_map(|value| value.to_le_bytes()));
    }
    let offset = file.len() as u32;
    file[4..8].copy_from_slice(&offset.to_le_bytes());
    [file, directory, vec![0; 4]].concat()
}

/// An ODT that shows each picture, under its index as its name, and then the paragraph `after`.
pub fn showing(pictures: &[&[u8]]) -> Vec<u8> {
    let names: Vec<_> = (0..pictures.len()).map(|index| index.to_string()).collect();
    let frame = |name| format!("<text:p><draw:frame><draw:image xlink:href='{name}'/></draw:frame></text:p>");
    let content =
        generate::odt("", &(names.iter().map(frame).collect::<String>() + "<text:p>after</text:p>"));
    let mut members = vec![("content.xml", &content[..])];
    members.extend(names.iter().map(String::as_str).zip(pictures.iter().copied()));
    pack::zip_with(&members, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
}
