//! A mutator that works on whole elements. Mutating bytes nearly always breaks the markup before a format reader sees
//! much of it.

use std::ops::Range;

/// The byte ranges of a start tag and its end tag. Without an end tag, the second is empty and follows the first.
type Element = [Range<usize>; 2];

/// Pairs tags by name, which is near enough for both XML and SGML.
fn elements(data: &[u8]) -> Vec<Element> {
    let name = |at: usize| data[at..].split(|byte| b" \t\r\n/>".contains(byte)).next();
    let mut found = Vec::<Element>::new();
    let mut open = Vec::new();
    for start in (0..data.len()).filter(|&at| data[at] == b'<') {
        let Some(end) = data[start..].iter().position(|&byte| byte == b'>').map(|len| start + len + 1) else {
            break;
        };
        if data[start + 1] == b'/' {
            let closed =
                open.iter().rposition(|&index: &usize| name(found[index][0].start + 1) == name(start + 2));
            if let Some(depth) = closed.filter(|&depth| found[open[depth]][0].end <= start) {
                found[open[depth]][1] = start..end;
                open.truncate(depth);
            }
        } else if data[start + 1].is_ascii_alphabetic() {
            open.extend((data[end - 2] != b'/').then_some(found.len()));
            found.push([start..end, end..end]);
        }
    }
    found
}

/// Copies, drops, unwraps or wraps one element of the XML or SGML in `data[..size]`, and returns the new size.
///
/// The arguments are those of libFuzzer's custom mutator. Returns `None` and changes nothing for half of all seeds, if
/// there are fewer than two elements, or if the result would exceed `max_size` or `data`. The caller should then fall
/// back on mutating bytes.
///
/// ```
/// let mut data = *b"<a><b/><c>d</c></a>";
/// let size = (0..).find_map(|seed| pulldoc_fuzzing::mutate_markup(&mut data, 19, 16, seed)).unwrap();
/// assert!([&b"<a><b/></a>"[..], b"<a><b/>d</a>", b"<a><c>d</c></a>"].contains(&&data[..size]));
/// ```
pub fn mutate_markup(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> Option<usize> {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let text = data.get(..size)?;
    let change = below(10);
    let all = if change < 5 { elements(text) } else { Vec::new() };
    if all.len() > 1 {
        let [[open, close], [other_open, other_close]] =
            [(); 2].map(|()| all[1 + below(all.len() - 1)].clone());
        let before = 0..open.start;
        let whole = open.start..close.end;
        let after = close.end..size;
        let other = other_open.start..other_close.end;
        let parts = match change {
            0 => vec![before, other, whole, after],
            1 => vec![0..open.end, other, open.end..size],
            2 => vec![before, after],
            3 => vec![before, open.end..close.start, after],
            _ => vec![before, other_open, whole, other_close, after],
        };
        let changed: Vec<u8> = parts.into_iter().flat_map(|part| &text[part]).copied().collect();
        if changed.len() <= max_size.min(data.len()) {
            data[..changed.len()].copy_from_slice(&changed);
            return Some(changed.len());
        }
    }
    None
}
