//! Writes containers: zip, tar, gzip, and the LZW of CDE help volumes.

use std::collections::HashMap;
use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

/// The name and content of each member of an archive.
pub type Members<'a> = [(&'a str, &'a [u8])];

/// A zip archive. `options` gives each member's options from its name.
pub fn zip_by(members: &Members<'_>, options: impl Fn(&str) -> SimpleFileOptions) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer.start_file(*name, options(name)).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// A tar archive in the GNU format.
pub fn tar(members: &Members<'_>) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

/// A gzip stream.
pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder =
        flate2::GzBuilder::new().filename("sample").write(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// One piece of a compressed help volume: a 4-byte length, then LZW data in the format of Unix `compress`. The table is
/// cleared whenever the codes of `max_width` bits are used up.
pub fn lzw_piece(bytes: &[u8], max_width: u32) -> Vec<u8> {
    let mut table = HashMap::<&[u8], u32>::new();
    let mut codes = Vec::new();
    let mut rest = bytes;
    while let Some(&first) = rest.first() {
        let len = (2..=rest.len()).take_while(|&len| table.contains_key(&rest[..len])).last().unwrap_or(1);
        let next_free = 257 + table.len() as u32;
        let width = (next_free - 1).ilog2().max(8) + 1;
        codes.push((table.get(&rest[..len]).copied().unwrap_or(first.into()), width));
        if next_free == 1 << max_width {
            codes.push((256, width));
            table.clear();
        } else if len < rest.len() {
            table.insert(&rest[..=len], next_free);
        }
        rest = &rest[len..];
    }
    // Codes go in groups of eight, and a change of width or a clear pads its group.
    let mut data = vec![0x1F, 0x9D, 0x80 | max_width as u8];
    let groups: Vec<_> =
        codes.chunk_by(|a, b| a.1 == b.1 && a.0 != 256).flat_map(|run| run.chunks(8)).collect();
    for (index, group) in groups.iter().enumerate() {
        let width = group[0].1 as usize;
        let bits = group.iter().rev().fold(0u128, |bits, (code, _)| bits << width | u128::from(*code));
        data.extend(
            &bits.to_le_bytes()
                [..if index + 1 == groups.len() { (width * group.len()).div_ceil(8) } else { width }],
        );
    }
    [&(data.len() as u32).to_be_bytes()[..], &data].concat()
}
