//! A document has one budget, which is measured against its file and shared by every stage.

use pulldoc::{ErrorKind, Limit, Memory, Options};
use pulldoc_tests::{generate, pack, read};

const MIB: usize = 1 << 20;

/// Options under which a small file may have this much of each, and no more.
fn allowing(expansion: usize, decompression: usize) -> Options {
    let mut options = read::rich_options();
    options.limits.expansion_floor = expansion as u64;
    options.limits.decompression_floor = decompression as u64;
    options
}

fn limit(result: Result<(), pulldoc::Error>) -> Option<Limit> {
    match result.map_err(|error| error.kind()) {
        Err(ErrorKind::Limit(limit)) => Some(limit),
        other => other.map(|()| None).unwrap(),
    }
}

fn padding(len: usize) -> String {
    format!("<!--{}-->", " ".repeat(len))
}

/// An ODT in which `&m;` makes up 1 MiB that is not shown.
fn with_entity(body: &str) -> Vec<u8> {
    let file = String::from_utf8(generate::odt("", body)).unwrap();
    let entities = format!("<!ENTITY k '{}'><!ENTITY m '{}'>", padding(4070), "&k;".repeat(256));
    format!("<!DOCTYPE d [{entities}]>{}", file.split_once("?>").unwrap().1).into()
}

fn spaces(count: usize) -> String {
    format!("<text:p>a<text:s text:c='{count}'/>b</text:p>")
}

#[test]
fn expansion_is_measured_against_the_file_and_not_what_it_inflates_to() {
    let options = allowing(MIB, 64 * MIB);
    let entities = with_entity(&format!("{}&m;&m;", padding(MIB)));
    for bare in [generate::odt("", &(padding(MIB) + &spaces(2 * MIB))), entities.clone()] {
        assert_eq!(limit(read::try_text(&bare, &options).1), None);
        for packed in [pack::gzip(&bare), pack::zip(&[("content.xml", &bare)])] {
            assert_eq!(limit(read::try_text(&packed, &options).1), Some(Limit::Expansion));
        }
    }
    let packed = pack::gzip(&entities);
    assert_eq!(limit(pulldoc::check(&packed[..], Memory::new(), &options)), Some(Limit::Expansion));
    assert_eq!(
        read::format_events(&packed[..], &options).error.unwrap().kind(),
        ErrorKind::Limit(Limit::Expansion)
    );
}

#[test]
fn entities_and_repetition_share_one_allowance_over_all_members() {
    let options = allowing(5 * MIB / 2, 64 * MIB);
    let (none, one, two) = (with_entity(""), with_entity("&m;"), with_entity("&m;&m;"));
    let mixed = with_entity(&format!("&m;{}", spaces(MIB)));
    let mixed_late = with_entity(&format!("{}&m;", spaces(MIB)));
    for content in [&two, &mixed, &mixed_late] {
        let ending = |styles| {
            limit(read::try_text(&pack::zip(&[("styles.xml", styles), ("content.xml", content)]), &options).1)
        };
        assert_eq!([ending(&none), ending(&one)], [None, Some(Limit::Expansion)]);
    }
    let check = |second| {
        limit(pulldoc::check(&pack::zip(&[("a.xml", &two), ("b.xml", second)])[..], Memory::new(), &options))
    };
    assert_eq!([check(&none), check(&one)], [None, Some(Limit::Expansion)]);
}

#[test]
fn the_members_of_a_zip_share_the_limit_on_decompression() {
    let part = generate::odt("", &padding(MIB));
    for name in ["styles.xml", "Pictures/a.png", "Object 1/content.xml"] {
        let other =
            if name.starts_with('O') { [padding(MIB).as_bytes(), b"<a/>"].concat() } else { part.clone() };
        let zip = pack::zip(&[(name, &other), ("content.xml", &part)]);
        let ending = |allowed| limit(read::try_text(&zip, &allowing(0, allowed)).1);
        assert_eq!([ending(5 * MIB / 2), ending(3 * MIB / 2)], [None, Some(Limit::Decompression)], "{name}");
    }
}

#[test]
fn a_member_that_is_read_twice_is_paid_for_once() {
    let entities = format!("<!DOCTYPE d [<!ENTITY k '{}'>]>", padding(1000));
    let body = format!("<PARAGRAPH><TEXT>a</TEXT></PARAGRAPH>{}{}", padding(MIB), "&k;".repeat(1000));
    let zip = pack::zip(&[("maindoc.xml", &[entities.as_bytes(), &generate::kword(&body, "")].concat())]);
    assert_eq!(read::try_text(&zip, &allowing(3 * MIB / 2, 3 * MIB / 2)), ("a\n".into(), Ok(())));
}
