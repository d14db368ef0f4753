//! With lent memory, no layer touches the heap.

use pulldoc::container::InflateMemory;
use pulldoc::write::{Text, Writer};
use pulldoc::xml::Tokenizer;
use pulldoc::{Document, FormatReader, Memory, Options, Reader};
use pulldoc_tests::samples;

fn allocations(work: impl FnOnce(Memory<'_>)) -> u64 {
    let ([mut window, mut scratch, mut content, mut table], mut inflate) =
        ([(); 4].map(|()| vec![0; 32 << 10]), InflateMemory::new());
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
        let (mut window, mut scratch, mut tokens) = ([0; 512], [0; 2048], 0);
        let mut reader = Reader::new(samples::XML, Tokenizer::lent(&mut window, &mut scratch));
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
            let (mut reader, mut events) =
                (FormatReader::with_memory(&bytes[..], memory, &Options::default()).unwrap(), 0);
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
    let mut options = Options::everything();
    options.resources = true;
    for (name, bytes) in samples::all() {
        let count = allocations(|memory| {
            let (mut document, mut length) =
                (Document::with_memory(&bytes[..], memory, &options).unwrap(), Length(0));
            Text::new(&mut length).with_labels(true).write_document(&mut document).unwrap();
            assert!(length.0 > 100);
        });
        assert_eq!(count, 0, "{name}");
    }
}
