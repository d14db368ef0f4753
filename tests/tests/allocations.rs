//! With lent memory, no layer touches the heap.

use pulldoc::container::InflateMemory;
use pulldoc::write::{Text, Writer};
use pulldoc::xml::Tokenizer;
use pulldoc::{Document, FormatReader, Memory, Options, Reader};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::samples;

fn allocations(work: impl FnOnce(Memory<'_>)) -> u64 {
    let [mut window, mut scratch, mut content, mut table] = [(); 4].map(|()| vec![0; 32 << 10]);
    let mut inflate = InflateMemory::new();
    let memory = Memory::lent(&mut window, &mut scratch)
        .with_content(&mut content)
        .with_lzw(&mut table)
        .with_inflate(&mut inflate);
    allocation_counter::measure(|| work(memory)).count_total
}

struct Length(usize);

impl std::fmt::Write for Length {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

#[test]
fn the_counter_sees_the_heap() {
    assert!(allocations(|_| drop(Document::new(samples::LIBREOFFICE_ODT))) > 0);
}

#[test]
fn tokens() {
    let count = allocations(|_| {
        let mut window = [0; 512];
        let mut scratch = [0; 2048];
        let mut tokens = 0;
        let mut reader = Reader::new(samples::READABLE_XML, Tokenizer::lent(&mut window, &mut scratch));
        while reader.next_event().unwrap().is_some() {
            tokens += 1;
        }
        assert!(tokens > 30);
    });
    assert_eq!(count, 0);
}

#[test]
fn format_events_in_every_container() {
    for (name, bytes) in samples::all() {
        let count = allocations(|memory| {
            let mut reader = FormatReader::with_memory(&bytes[..], memory, &Options::default()).unwrap();
            let mut events = 0;
            while reader.next_event().unwrap().is_some() {
                events += 1;
            }
            assert!(events > 50);
        });
        assert_eq!(count, 0, "{name}");
    }
}

#[test]
fn document_events_and_text_in_every_container() {
    let mut options = pulldoc_tests::read::with_layout(Options::everything());
    options.resources = true;
    for (name, bytes) in samples::all() {
        let count = allocations(|memory| {
            let mut document = Document::with_memory(&bytes[..], memory, &options).unwrap();
            let mut length = Length(0);
            Text::new(&mut length).with_labels(true).write_document(&mut document).unwrap();
            assert!(length.0 > 100);
        });
        assert_eq!(count, 0, "{name}");
    }
}

#[cfg(feature = "full")]
fn count_tokens(reader: &mut Reader<impl pulldoc::Source, impl pulldoc::Parser>) -> usize {
    std::iter::from_fn(|| reader.next_event().unwrap().map(drop)).count()
}

#[cfg(feature = "full")]
#[test]
fn a_new_tokenizer_takes_little_for_a_short_message() {
    let message = b"<message to='a@example.org'><body>Low water at noon</body></message>";
    let streamed = allocation_counter::measure(|| {
        assert_eq!(count_tokens(&mut Reader::new(&message[..], Tokenizer::new())), 5);
    });
    let in_place =
        allocation_counter::measure(|| assert_eq!(count_tokens(&mut Reader::from_slice(message)), 5));
    assert_eq!((streamed.bytes_total, in_place.bytes_total), (1536, 512));
}

#[cfg(feature = "full")]
#[test]
fn a_tokenizer_that_is_used_again_allocates_nothing() {
    let documents = [samples::XML, samples::of(samples::TIDES, pulldoc::Format::Odt)];
    let mut tokenizer = Tokenizer::new();
    let mut in_place = Reader::from_slice(b"");
    let mut read_all = || {
        for document in documents {
            tokenizer.reset();
            assert!(count_tokens(&mut Reader::new(document, &mut tokenizer)) > 30);
            in_place.reset(document);
            assert!(count_tokens(&mut in_place) > 30);
        }
    };
    assert!(allocation_counter::measure(&mut read_all).count_total > 0);
    assert_eq!(allocation_counter::measure(|| (0..50).for_each(|_| read_all())).count_total, 0);
}
