//! Writers of the containers that pulldoc reads.

// The generator of documents owns these, and keeps them out of its public surface.
#[path = "../../testgen/src/pack.rs"]
mod shared;

pub use shared::*;
use zip::write::SimpleFileOptions;

/// A zip of deflated members.
pub fn zip(members: &Members<'_>) -> Vec<u8> {
    zip_with(members, SimpleFileOptions::default())
}

/// A zip with these options for every member.
pub fn zip_with(members: &Members<'_>, options: SimpleFileOptions) -> Vec<u8> {
    zip_by(members, |_| options)
}

/// A zip without a comment, with the records of zip64 at its end.
pub fn with_zip64_directory(mut bytes: Vec<u8>) -> Vec<u8> {
    let end = bytes.split_off(bytes.len() - 22);
    let at = bytes.len() as u64;
    let wide = |field: &[u8]| [field, &[0; 4]].concat();
    bytes.extend(
        [&b"PK\x06\x06"[..], &44u64.to_le_bytes(), &[0; 28], &wide(&end[12..16]), &wide(&end[16..20])]
            .concat(),
    );
    bytes.extend(
        [&b"PK\x06\x07\0\0\0\0"[..], &at.to_le_bytes(), &[1, 0, 0, 0], &end[..12], &[0xFF; 8], &[0; 2]]
            .concat(),
    );
    bytes
}

fn find(bytes: &[u8], part: &str) -> impl Iterator<Item = usize> {
    bytes
        .windows(part.len())
        .enumerate()
        .filter(move |(_, window)| *window == part.as_bytes())
        .map(|(at, _)| at)
}

/// A volume in pieces, as CDE's compiler writes it. Its offsets must have six digits.
pub fn compress_volume(volume: &[u8]) -> Vec<u8> {
    let starts: Vec<usize> = find(volume, "<VIRPAGE").chain(find(volume, "</SDLDOC>")).collect();
    let mut front = String::from_utf8(volume[..starts[0]].into()).unwrap();
    // The offsets inside the first piece depend on its length, so that length is fixed in advance.
    let room = lzw_piece(front.as_bytes(), 16).len() + 4 * starts.len() + 32;
    let mut pages = Vec::new();
    for page in starts.windows(2) {
        front = front.replace(
            &format!("OFFSET=\"{:06}\"", page[0]),
            &format!("OFFSET= \"{:06}\"", room + pages.len()),
        );
        pages.extend(lzw_piece(&volume[page[0]..page[1]], 16));
    }
    let mut packed = lzw_piece(front.replace("OFFSET= ", "OFFSET=").as_bytes(), 16);
    assert!(packed.len() <= room);
    packed.resize(room, 0xFF);
    [&packed, &pages, &volume[starts[starts.len() - 1]..]].concat()
}
