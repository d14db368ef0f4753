//! What every format's mapping onto document events is made with.
//!
//! A [`Mapping`] is shown tokens and tells a [`Builder`] what they mean. The builder keeps the nesting valid and
//! writes to the tape. A [`Driver`] runs the two, and plays the tape.
//!
//! What a verb opens belongs to the current element, and is closed when that ends.
//!
//! | to | a mapping says | in |
//! | --- | --- | --- |
//! | steer the reading | `skip`, `capture`, `as_child`, `end_pass`, `warn`, `expand`, `charge_scan`, `work` | `elements` |
//! | keep state while an element is open | `open`, `group`, `attach`, `top`, `parent`, `inherited` | `scopes` |
//! | keep state by name or number | `entry`, `find`, `get`, `update`, `intern`, and its own lanes | `storage` |
//! | define and resolve styles | `define_style`, `resolve_style`, `style_named` | `styles` |
//! | open a block | `paragraph`, `section`, `block`, `note`, `comment`, `scope` | `blocks` |
//! | open a list or a table's part | `list`, `item`, `flat_item`, `row`, `cell`, `cell_at` | `lists`, `tables` |
//! | give cells that come in any order | `record_cell`, `assemble` | `positioned` |
//! | compose a label | `clear_label`, `add_to_label`, `label`, `join` | `labels` |
//! | give text | `text`, `collapsed`, `lines`, `text_from_span`, `line_break` | `text` |
//! | give other inline content | `run`, `link`, `field`, `image`, `bookmark`, `formula` | `inline`, `math` |
//! | generate contents or an index | `directory`, `generated_list_entry`, `heading_link` | `directories` |
//! | hide, insert or delete | `conceal`, `hide_paragraph`, `change`, `begin_insertion` | `visibility` |
//! | move content | `aside`, `record`, `play`, `repeat`, `hold` | `recordings` |
//! | give what is no text | `metadata`, `resource`, `bytes`, `base64`, `load_picture` | `resources`, `pictures` |

// The parts. Each has private fields and one invariant.
mod asides;
mod changes;
mod cursor;
mod grid;
mod nesting;
mod style_cache;
mod warnings;

// The verbs, which join the parts.
mod blocks;
mod budget;
mod elements;
mod generated_lists;
mod inline;
mod labels;
mod lists;
mod math;
#[cfg_attr(not(feature = "pictures"), path = "no_pictures.rs")]
mod pictures;
mod recordings;
mod resources;
mod scopes;
mod storage;
mod styles;
mod tables;
mod text;
mod unordered_cells;
mod visibility;

#[cfg(feature = "fast")]
mod batch;
mod counters;
mod driver;
mod feed;
mod mapping;

use pulldoc_core::internal::Buffer;

pub(crate) use self::driver::Driver;
pub(crate) use self::feed::{AnyTokenizer, TokenFeed};
pub(crate) use self::mapping::{Mapping, PassInput};
use crate::setup::{Options, Wanted};
use crate::store::Store;
use crate::tape::Tape;

/// What the verbs take and give, and what a mapping declares its state with.
pub(crate) mod terms {
    pub(crate) use super::blocks::{Comment, Section};
    pub(crate) use super::counters::Counters;
    pub(crate) use super::inline::{Image, Link};
    pub(crate) use super::lists::{FlatItem, Item};
    pub(crate) use super::math::{Formula, MATHML_URI};
    pub(crate) use super::nesting::{InheritedState, ScopeFlags, ScopeState, scope_states, unique_impl};
    pub(crate) use super::resources::Resource;
    pub(crate) use super::styles::NamedStyle;
    pub(crate) use super::tables::{Cell, CellPosition, Row};
    pub(crate) use super::unordered_cells::{PositionedCell, RecordedCell};
    pub(crate) use super::visibility::Change;
    pub(crate) use super::{Builder, Mapping, PassInput};
    pub(crate) use crate::event::style::{Style, StyleFlags, StyleNumbering};
    pub(crate) use crate::setup::Wanted;
    pub(crate) use crate::store::{
        Dictionary, Id, LookupTable, LookupTables, Record, Stack, StoredStr, Str, StrLane, StrSpan,
        enum_record, lanes, lookup_tables, records,
    };
    pub(crate) use crate::tape::{PlayedNote, Recording};
}

/// Turns what a mapping says into well-nested events.
pub(crate) struct Builder<'m> {
    options: Options,
    wanted: Wanted,
    store: Store<'m>,
    tape: Tape,
    cursor: cursor::Cursor,
    nesting: nesting::Nesting,
    changes: changes::OpenChange,
    style_cache: style_cache::StyleCache,
    warnings: warnings::Warnings,
    has_stray_text: bool,
    wants_pass_ended: bool,
    #[cfg(feature = "pictures")]
    pictures: Option<alloc::boxed::Box<crate::picture::PictureFolder>>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    fn new(content: Buffer<'m>, options: &Options) -> Self {
        let store = Store::new(content, &options.limits);
        Self {
            options: *options,
            wanted: Wanted::by(options),
            tape: Tape::new(&store.arena),
            store,
            cursor: Default::default(),
            nesting: nesting::Nesting::new(),
            changes: Default::default(),
            style_cache: style_cache::StyleCache::EMPTY,
            warnings: Default::default(),
            has_stray_text: false,
            wants_pass_ended: false,
            #[cfg(feature = "pictures")]
            pictures: None,
        }
    }

    #[inline(always)]
    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// Where it is a constant, the compiler drops the code for all else.
    #[inline(always)]
    pub(crate) fn wanted(&self) -> Wanted {
        self.wanted.effective()
    }
}
