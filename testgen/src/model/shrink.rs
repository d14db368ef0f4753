//! A strategy for proptest, which shrinks a model by taking parts out of it.

use proptest::prelude::{Strategy, any};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

use super::{Block, Inline, List, Model, Presence, Span, marker_words};

impl Model {
    /// A proptest strategy for models. A failing model shrinks to the few parts that cause the failure.
    pub fn strategy() -> impl Strategy<Value = Self> + Clone {
        Models
    }
}

#[derive(Clone, Debug)]
struct Models;

impl Strategy for Models {
    type Tree = ModelTree;
    type Value = Model;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let model = Model::from_seed(any::<u64>().new_tree(runner)?.current());
        Ok(ModelTree { failing: model.clone(), current: model, step: 0, has_shrunk: false })
    }
}

struct ModelTree {
    /// The simplest model that is known to fail.
    failing: Model,
    current: Model,
    /// The index of the simplification of `failing` that is being tried.
    step: usize,
    /// Some simplification has kept the failure since `step` was last 0.
    has_shrunk: bool,
}

impl ModelTree {
    fn try_step(&mut self) -> bool {
        self.current = self.failing.clone();
        if Simplifier(self.step).blocks(&mut self.current.blocks) {
            return true;
        }
        // After a round without progress, `step` stays past the last simplification, which ends the shrinking.
        if !std::mem::take(&mut self.has_shrunk) {
            return false;
        }
        self.step = 0;
        self.try_step()
    }
}

impl ValueTree for ModelTree {
    type Value = Model;

    fn current(&self) -> Model {
        self.current.clone()
    }

    fn simplify(&mut self) -> bool {
        self.has_shrunk |= self.current != self.failing;
        self.failing = self.current.clone();
        self.try_step()
    }

    fn complicate(&mut self) -> bool {
        if self.current == self.failing {
            return false;
        }
        self.step += 1;
        self.try_step();
        // Even with no step left, `current` has changed: it is the failing model again.
        true
    }
}

/// Walks a model, skips this many possible simplifications, and applies the next. Each method returns whether it
/// applied one.
struct Simplifier(usize);

impl Simplifier {
    fn is_due(&mut self) -> bool {
        let is_due = self.0 == 0;
        self.0 = self.0.wrapping_sub(1);
        is_due
    }

    /// Removes one of the parts from index `first` on, but never the only part.
    fn remove<T>(&mut self, parts: &mut Vec<T>, first: usize) -> bool {
        let index = (first..parts.len()).find(|_| parts.len() > 1 && self.is_due());
        index.map(|index| parts.remove(index)).is_some()
    }

    fn blocks(&mut self, blocks: &mut Vec<Block>) -> bool {
        if self.remove(blocks, 0) {
            return true;
        }
        if let Some(index) =
            blocks.iter().position(|block| !matches!(block, Block::Paragraph(_)) && self.is_due())
        {
            let inner = match blocks.remove(index) {
                Block::Paragraph(content) | Block::Heading(_, content) => vec![Block::Paragraph(content)],
                Block::List(list) => list.into_blocks(),
                Block::Table(table) => table.into_blocks(),
            };
            blocks.splice(index..index, inner);
            return true;
        }
        blocks.iter_mut().any(|block| match block {
            Block::Paragraph(content) if !content.is_empty() && self.is_due() => {
                content.clear();
                true
            }
            Block::Paragraph(content) | Block::Heading(_, content) => self.content(content, 0),
            Block::List(list) => self.list(list),
            Block::Table(table) => {
                table.cells().all(|(_, cell)| cell.row_span == 1) && self.remove(&mut table.rows, 0)
                    || table.rows.iter_mut().flatten().any(|cell| self.blocks(&mut cell.blocks))
            }
        })
    }

    fn list(&mut self, list: &mut List) -> bool {
        self.remove(&mut list.items, 0)
            || list.items.iter_mut().any(|item| {
                item.sublist.take_if(|_| self.is_due()).is_some()
                    || self.content(&mut item.content, 1)
                    || item.sublist.as_mut().is_some_and(|sublist| self.list(sublist))
            })
    }

    /// Simplifies inline content, without removing anything before index `first_removable`.
    fn content(&mut self, content: &mut Vec<Inline>, first_removable: usize) -> bool {
        self.remove(content, first_removable)
            || content.iter_mut().any(|inline| match inline {
                Inline::Text(span, presence) => self.reset(presence, Presence::Plain) || self.span(span),
                Inline::LineBreak => false,
                Inline::Note(blocks) | Inline::Frame(blocks) => self.blocks(blocks),
            })
    }

    fn span(&mut self, span: &mut Span) -> bool {
        let first_word = marker_words(&span.text).next().unwrap_or_default().to_owned();
        self.reset(&mut span.is_bold, false)
            || self.reset(&mut span.is_italic, false)
            || self.reset(&mut span.link, None)
            || self.reset(&mut span.text, first_word)
            || self.character(&mut span.text)
    }

    /// Removes a character that is not part of a marker word.
    fn character(&mut self, text: &mut String) -> bool {
        let found =
            text.char_indices().find(|(_, character)| !character.is_ascii_alphanumeric() && self.is_due());
        found.map(|(at, _)| text.remove(at)).is_some()
    }

    fn reset<T: PartialEq>(&mut self, value: &mut T, simplest: T) -> bool {
        let is_due = *value != simplest && self.is_due();
        if is_due {
            *value = simplest;
        }
        is_due
    }
}

#[cfg(test)]
mod tests {
    use proptest::test_runner::{Config, RngSeed, TestError};

    use super::*;
    use crate::{Flow, Format};

    #[test]
    fn a_failure_shrinks_to_what_it_takes() {
        const MAX_TRIES: u32 = 2000;
        let config = Config {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            max_shrink_iters: MAX_TRIES,
            ..Config::default()
        };
        let tries = std::cell::Cell::new(0);
        let has_bold_note = |model: &Model| {
            let passages = model.spell(Format::Odt, 0).passages();
            passages.iter().any(|passage| {
                passage.place.flow == Flow::Note && passage.spans.iter().any(|span| span.is_bold)
            })
        };
        let outcome = TestRunner::new(config).run(&Model::strategy(), |model| {
            tries.set(tries.get() + 1);
            proptest::prop_assert!(!has_bold_note(&model));
            Ok(())
        });
        assert!(tries.get() < MAX_TRIES, "it ends by itself");
        let Err(TestError::Fail(_, model)) = outcome else { panic!("{outcome:?}") };
        let [Block::Paragraph(content)] = &model.blocks[..] else { panic!("{model:?}") };
        assert!(matches!(content[..], [Inline::Note(_)]), "{model:?}");
        let text = model.spell(Format::Odt, 0).text();
        assert_eq!(marker_words(&text).collect::<Vec<_>>(), [text.trim_end()]);
    }
}
