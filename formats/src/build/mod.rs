//! The builder, through which every format produces document events. Start here to add a format.
//!
//! A format implements [`Mapping`]. The [`Driver`] passes it each token along with a [`Builder`], by convention named
//! `out`, and the mapping calls the builder to say what the token means. The builder repairs the nesting and writes the
//! events to the tape, which the driver then plays. `use crate::build::terms::*` imports all that a mapping needs.
//!
//! ```text
//! fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
//!     match Element::of(tag.name()) {
//!         Element::P => out.paragraph(&Style::default()),
//!         Element::B => out.run(&Style::with(StyleFlags::BOLD)),
//!         Element::Settings => out.skip(),
//!         _ => {}
//!     }
//! }
//!
//! fn text(&mut self, text: &str, out: &mut Builder<'_>) {
//!     out.collapsed(text);
//! }
//! ```
//!
//! Three rules keep a mapping short:
//!
//! - Whatever a method opens is a *scope* of the current element, and closes when that element ends.
//! - Any order of calls gives valid nesting. The builder supplies a missing paragraph, list, item, table, row or cell,
//!   and moves a block that starts inside a paragraph to after it.
//! - No method returns an error. Once memory or a limit runs out, writes do nothing and the reading ends after the
//!   current token. Only a loop needs to check [`Builder::has_failed`].
//!
//! # Methods of the builder
//!
//! | subject | main methods | module |
//! | --- | --- | --- |
//! | the input | `skip`, `capture`, `captured`, `as_child`, `depth`, `end_pass` | [`elements`] |
//! | scopes | `group`, `open`, `attach`, `set_inherited`, `restyle`, `close` | [`scopes`] |
//! | blocks | `paragraph`, `caption`, `section`, `block`, `note`, `comment`, `frame` | [`blocks`] |
//! | lists | `list`, `item`, `flat_item`, `end_flat_lists` | [`lists`] |
//! | tables | `row`, `cell`, `cell_at` | [`tables`] |
//! | text | `text`, `collapsed`, `lines`, `text_from_span`, `spaces`, `line_break`, `page_break` | [`text`] |
//! | other inline content | `run`, `link`, `field`, `image`, `bookmark`, `generated` | [`inline`] |
//! | the order of floating frames and pictures | `float` | [`floats`] |
//! | layout and pages | `set_layout`, `column_layout`, `page_layout`, `new_page`, `store_layout` | [`layout`] |
//! | hidden text, tracked changes | `hide_element`, `hide_paragraph`, `change`, `begin_insertion` | [`visibility`] |
//! | contents and indexes | `generated_list`, `generated_list_entry`, `heading_link` | [`generated_lists`] |
//! | metadata and resources | `metadata`, `resource`, `bytes`, `base64`, `load_picture` | [`resources`], [`pictures`] |
//!
//! # Groups behind an accessor
//!
//! | accessor | subject | main methods | module |
//! | --- | --- | --- | --- |
//! | `scope()` | the innermost scope | `state`, `parent_state`, `inherited`, `tag`, `in_paragraph` | [`scopes`] |
//! | `store()` | reading stored data | `find`, `look_up`, `get`, `key`, `read` | [`storage`] |
//! | `store_mut()` | storing data | `entry`, `insert`, `set`, `update`, `intern`, `redirect` | [`storage`] |
//! | `styles()` | querying named styles | `is_defined`, `parent` | [`styles`] |
//! | `styles_mut()` | defining and resolving them | `entry`, `define`, `resolve`, `resolve_named` | [`styles`] |
//! | `label_mut()` | composing `label()` | `set`, `clear`, `push`, `push_number`, `push_bullet` | [`labels`] |
//! | `tape()` | moving content | `record`, `play`, `play_inline`, `repeat`, `pause_playback` | [`recordings`] |
//! | `math()` | formulas | `formula`, `element`, `named_element`, `stored_content` | [`math`] |
//! | `warn()` | warnings | `of`, `passed_over`, `stray_text`, `missing_note` | [`warnings`] |
//! | `charge()` | the budget | `expansion`, `work`, `scan` | [`budget`] |
//!
//! # State of a mapping
//!
//! A mapping cannot allocate, so whatever grows is kept in the store. These macros declare it:
//!
//! | macro | declares | used as |
//! | --- | --- | --- |
//! | `records!` | structs and enums that can be stored | the values of all those below |
//! | `lookup_tables!` | records by name or number | `out.store_mut().entry(NOTES, name)` |
//! | `lanes!` | up to 8 stacks, string lanes and dictionaries | `RUNS.push(&run, out)` |
//! | `scope_states!` | state of up to 12 bytes for an open element | `out.open(note)`, `out.scope().state::<Note>()` |
//! | `unique_impl!` | state of up to 11 bytes that scopes inherit | `out.set_inherited(list)` |
//!
//! For a table whose cells come in any order, declare a `Stack<PositionedCell>` and see [`unordered_cells`].

// The builder's components, each of which keeps its fields private to maintain an invariant.
mod asides;
mod changes;
mod cursor;
mod grid;
mod nesting;
mod style_cache;
mod warnings;

// The methods that a mapping calls, by subject.
mod blocks;
mod budget;
mod elements;
mod floats;
mod generated_lists;
mod headings;
mod inline;
mod labels;
mod layout;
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
use crate::setup::{ForLayout, Options, Wanted};
use crate::store::Store;
use crate::tape::Tape;
use crate::value::script::Script;

/// The prelude of a mapping: the types in the builder's signatures, and the macros that declare state.
pub(crate) mod terms {
    pub(crate) use super::blocks::{Comment, Section};
    pub(crate) use super::counters::Counters;
    pub(crate) use super::floats::Float;
    pub(crate) use super::inline::{Image, Link};
    pub(crate) use super::layout::StoredLayout;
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
    pub(crate) use crate::setup::{ForLayout, HAS_FIDELITY, Wanted};
    pub(crate) use crate::store::{
        Dictionary, Id, LookupTable, LookupTables, Record, Stack, StoredStr, Str, StrLane, StrSpan,
        enum_record, lanes, lookup_tables, records,
    };
    pub(crate) use crate::tape::{PlayedNote, Recording};
}

/// Turns a mapping's calls into well-nested events on the tape. The [module](self) lists its methods.
pub(crate) struct Builder<'m> {
    options: Options,
    wanted: Wanted,
    store: Store<'m>,
    tape: Tape,
    cursor: cursor::Cursor,
    nesting: nesting::Nesting,
    changes: changes::OpenChange,
    style_cache: style_cache::StyleCache,
    layout: ForLayout<layout::LayoutState>,
    /// The script of the latest letter whose style varies by script.
    last_script: ForLayout<Option<Script>>,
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
            layout: Default::default(),
            last_script: Default::default(),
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

    /// What the options ask for. In a program that reads only words this can be a constant, which lets the compiler
    /// drop the code for everything else.
    #[inline(always)]
    pub(crate) fn wanted(&self) -> Wanted {
        self.wanted.effective()
    }
}
