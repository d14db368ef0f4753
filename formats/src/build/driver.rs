//! The driver, which connects a reader to the builder. It dispatches tokens to a mapping, and plays the tape.

#[cfg(feature = "alloc")]
use pulldoc_core::Limit;
use pulldoc_core::internal::Buffer;
use pulldoc_core::{Error, ErrorKind, Name, Piece, StartTag, Step, Token};

use super::cursor::EndKind;
use super::resources::Resource;
use super::{AnyTokenizer, Builder, Mapping, PassInput, TokenFeed};
use crate::budget::{Meters, Packing};
use crate::event::Event;
use crate::setup::{Options, Wanted};
use crate::tape::Player;

/// Owns the builder and the player of one document.
pub(crate) struct Driver<'m> {
    out: Builder<'m>,
    player: Player,
    is_prescan: bool,
    /// Whether to drop the tokenizer's warnings, because another pass over the same member reports them.
    drops_warnings: bool,
}

impl<'m> Driver<'m> {
    #[inline(always)]
    pub(crate) fn new(content: Buffer<'m>, options: &Options) -> Self {
        Self {
            out: Builder::new(content, options),
            player: Player::new(),
            is_prescan: false,
            drops_warnings: false,
        }
    }

    /// Installs the options [adjusted for the file](Options::for_file), and sets the allowances. Call it before
    /// reading.
    pub(crate) fn set_options(&mut self, options: &Options, size: u64, packing: Packing) {
        self.out.options = *options;
        debug_assert_eq!(self.out.wanted, Wanted::by(options));
        self.meters().allow_for_file(&options.limits, size, packing);
    }

    /// Resets all state except the options, the allowances, the memory meter and the picture folder.
    pub(crate) fn reset(&mut self) {
        let options = self.out.options;
        let content = self.take_buffer();
        let meters = core::mem::replace(self.meters(), Meters::new(&options.limits));
        #[cfg(feature = "pictures")]
        let pictures = self.out.pictures.take();
        *self = Self::new(content, &options);
        self.meters().continue_from(&meters);
        #[cfg(feature = "pictures")]
        pictures.into_iter().for_each(|folder| self.load_pictures_from(*folder));
    }

    #[cfg(feature = "pictures")]
    pub(crate) fn load_pictures_from(&mut self, mut folder: crate::picture::PictureFolder) {
        folder.rewind();
        self.out.pictures = Some(folder.into());
    }

    pub(crate) fn take_buffer(&mut self) -> Buffer<'m> {
        self.out.store.arena.take_buffer()
    }

    #[inline(always)]
    pub(crate) fn meters(&mut self) -> &mut Meters {
        &mut self.out.store.meters
    }

    pub(crate) fn options(&self) -> &Options {
        self.out.options()
    }

    #[inline(always)]
    pub(crate) fn wanted(&self) -> Wanted {
        self.out.wanted()
    }

    pub(crate) fn begin_pass<M: Mapping>(&mut self, index: u8, mapping: &mut M) -> Option<PassInput> {
        debug_assert!(usize::from(index) < M::PASSES.len(), "no pass has read the body");
        let pass = M::PASSES.get(usize::from(index)).or(M::PASSES.last())?;
        mapping.begin_pass(*pass, &mut self.out)
    }

    pub(crate) fn name_member(&mut self, name: &str, mapping: &mut impl Mapping) -> bool {
        mapping.begin_member(name, &mut self.out)
    }

    pub(crate) fn begin_input(&mut self, part: PassInput) {
        self.is_prescan = part == PassInput::Prescan;
        self.meters().work.begin_pass(part == PassInput::Prescan);
        self.drops_warnings =
            matches!(part, PassInput::Prescan | PassInput::Remainder | PassInput::EachAgain(_));
    }

    pub(crate) fn add_input(&mut self, bytes: usize) {
        self.meters().add_input(bytes);
    }

    pub(crate) fn end_input(&mut self) {
        self.out.store.meters.expansion.end_pass(self.is_prescan);
    }

    /// Dispatches tokens to a mapping. Returns [`Step::Event`] when the builder needs the reader's attention, and
    /// otherwise the tokenizer's step, such as a need for input.
    #[inline]
    pub(crate) fn pump(
        &mut self,
        tokenizer: &mut impl TokenFeed,
        mapping: &mut impl Mapping,
    ) -> Result<Step, Error> {
        self.within_budget(tokenizer, |driver, tokenizer| driver.dispatch_tokens(tokenizer, mapping))
    }

    /// Like [`Self::pump`], but with `BY_TOKEN` it dispatches at most one token.
    #[inline(always)]
    pub(crate) fn pump_stepwise<const BY_TOKEN: bool>(
        &mut self,
        tokenizer: &mut impl AnyTokenizer,
        mapping: &mut impl Mapping,
    ) -> Result<Step, Error> {
        if !BY_TOKEN {
            return self.pump(tokenizer, mapping);
        }
        self.within_budget(tokenizer, |driver, tokenizer| {
            let step = tokenizer.step()?;
            if step == Step::Event {
                driver.dispatch(&tokenizer.token(), mapping);
            }
            Ok(step)
        })
    }

    #[inline(always)]
    fn within_budget<T: TokenFeed>(
        &mut self,
        tokenizer: &mut T,
        dispatch: impl FnOnce(&mut Self, &mut T) -> Result<Step, Error>,
    ) -> Result<Step, Error> {
        self.meters().work.check()?;
        tokenizer.allow_expansion(self.meters().expansion.for_tokenizer());
        let step = dispatch(self, tokenizer);
        self.meters().set_tokenized(tokenizer.expanded());
        // The tokenizer and the mapping have each drawn on the expansion allowance separately, so check their sum.
        self.out.store.expand(0);
        step
    }

    #[inline(never)]
    fn dispatch_tokens(
        &mut self,
        tokenizer: &mut impl TokenFeed,
        mapping: &mut impl Mapping,
    ) -> Result<Step, Error> {
        // Check the work meter too: an entity can expand to millions of elements that produce no event.
        while !self.should_yield() && !self.meters().work.is_over_allowance() {
            match tokenizer.step()? {
                Step::Event => tokenizer.dispatch(self, mapping),
                step => return Ok(step),
            }
        }
        Ok(Step::Event)
    }

    #[inline(always)]
    pub(super) fn should_yield(&self) -> bool {
        self.should_play()
            || self.out.has_failed()
            || self.out.warnings.are_waiting() | self.out.wants_pass_ended
    }

    #[inline(always)]
    pub(crate) fn dispatch(&mut self, token: &Token<'_>, mapping: &mut impl Mapping) {
        match *token {
            Token::Start(ref tag) => self.dispatch_start(tag, mapping),
            Token::End(name) => self.dispatch_end(name, mapping),
            Token::Text(text) | Token::CData(Piece { text, .. }) => self.dispatch_text(text, mapping),
            _ => self.dispatch_other(token, mapping),
        }
    }

    #[inline(always)]
    pub(super) fn dispatch_start(&mut self, tag: &StartTag<'_>, mapping: &mut impl Mapping) {
        self.meters().work.add_element();
        self.out.cursor.enter();
        if !self.out.cursor.is_skipping() {
            mapping.start(tag, &mut self.out);
        }
    }

    #[inline(always)]
    pub(super) fn dispatch_end(&mut self, name: Name<'_>, mapping: &mut impl Mapping) {
        let ending = self.out.cursor.end_kind();
        if matches!(ending, EndKind::Dispatched | EndKind::Captured) {
            mapping.end(name, &mut self.out);
        }
        self.out.leave_element(ending);
    }

    #[inline(always)]
    pub(super) fn dispatch_text(&mut self, text: &str, mapping: &mut impl Mapping) {
        self.meters().work.add_text();
        if self.out.cursor.is_skipping() {
            capture(text, &mut self.out)
        } else {
            mapping.text(text, &mut self.out)
        }
    }

    #[inline(always)]
    fn dispatch_other(&mut self, token: &Token<'_>, mapping: &mut impl Mapping) {
        self.meters().work.add_other_token();
        let out = &mut self.out;
        match *token {
            Token::Escaped(character) if !out.cursor.is_skipping() => mapping.escaped(character, out),
            Token::Escaped(character) => capture(character.encode_utf8(&mut [0; 4]), out),
            Token::Warning(_) if self.drops_warnings => out.store.meters.work.add_warning(),
            _ if self.drops_warnings => {}
            Token::Warning(warning) => out.warn().of(warning.clone()),
            Token::SkippedEntity(name) if out.depth() > 0 => {
                out.warn().of(Error::new(ErrorKind::SkippedEntity).with_detail(name))
            }
            _ => {}
        }
    }

    /// Charges work for a token that is read while searching for a page.
    #[cfg(feature = "sdl")]
    pub(crate) fn charge_token(&mut self, token: &Token<'_>) -> Result<(), Error> {
        match token {
            Token::Warning(_) => self.meters().work.add_warning(),
            _ => self.meters().work.add_other_token(),
        }
        self.meters().work.check()
    }

    /// Whether the mapping has called [`Builder::end_pass`].
    pub(crate) fn wants_pass_ended(&self) -> bool {
        self.out.wants_pass_ended
    }

    pub(crate) fn interrupt(&mut self, mapping: &mut impl Mapping) {
        mapping.interrupt(&mut self.out);
    }

    pub(crate) fn close_all(&mut self) {
        self.out.close_all();
    }

    /// Opens a resource for an archive member. [`Self::close_all`] ends it.
    pub(crate) fn begin_resource(&mut self, name: &str) {
        self.out.resource(Resource { name: name.into(), ..Resource::default() });
    }

    pub(crate) fn write_bytes(&mut self, bytes: &[u8]) {
        self.out.bytes(bytes);
    }

    /// Writes a call to entry `index` of the recordings queued by `play_last`, unless that has been played. Returns
    /// whether the entry exists.
    pub(crate) fn write_unanchored(&mut self, index: u32) -> bool {
        self.out.write_unanchored(index)
    }

    pub(crate) fn warn(&mut self, warning: Error) {
        self.out.warn().of(warning);
    }

    pub(crate) fn take_warning(&mut self) -> Option<Error> {
        self.out.warnings.pop().inspect(|_| self.meters().work.add_warning())
    }

    /// Takes the cause of the arena's failure, if there is one. The complete operations on the tape can still be
    /// played, but no more tokens may be dispatched.
    pub(crate) fn take_failure(&mut self) -> Option<ErrorKind> {
        let arena = &mut self.out.store.arena;
        if arena.has_failed() {
            self.out.tape.discard_incomplete(arena);
        }
        arena.take_failure()
    }

    pub(crate) fn play_soon(&mut self) {
        self.out.tape.play_soon();
    }

    #[inline(always)]
    pub(crate) fn should_play(&self) -> bool {
        self.out.tape.should_play(&self.out.store.arena)
    }

    /// Hands the newly written part of the tape to the player.
    pub(crate) fn load(&mut self) {
        let len = self.player.load(&mut self.out.tape, &mut self.out.store);
        self.meters().work.add_events(len);
    }

    /// Moves to the next loaded event. Returns false if there is none.
    #[inline(always)]
    pub(crate) fn advance(&mut self) -> bool {
        let Builder { tape, store, warnings, .. } = &mut self.out;
        self.player.advance(tape, store, |warning| warnings.push(warning))
    }

    #[inline(always)]
    pub(crate) fn take_plain_event<T>(&mut self, take: impl FnOnce(&Event<'_>) -> T) -> Option<T> {
        self.player.take_plain(&self.out.store, take)
    }

    #[inline(always)]
    pub(crate) fn event(&self) -> Event<'_> {
        self.player.event(&self.out.store)
    }
}

/// Access to tape offsets, by which `PlacedDocument` matches each event to the token that wrote it.
#[cfg(all(feature = "alloc", feature = "places"))]
impl Driver<'_> {
    pub(crate) fn tape_len(&self) -> u32 {
        crate::tape::position(&self.out.store.arena)
    }

    pub(crate) fn player(&self) -> &Player {
        &self.player
    }
}

/// Charges for memory and for a writer. These exist only with a heap.
#[cfg(feature = "alloc")]
impl Driver<'_> {
    /// Exempts the buffers' initial size from the memory meter, since they may have grown for an earlier document.
    /// `scratch` is the size of the tokenizer's scratch buffer.
    pub(crate) fn inherit_buffers(&mut self, scratch: usize) {
        let len = scratch + self.out.store.arena.buffer_len();
        self.meters().memory.inherit_buffers(len);
    }

    #[inline(always)]
    pub(crate) fn is_charge_due(&self) -> bool {
        self.player.is_charge_due()
    }

    /// Charges a writer's cost. From then on, an event that is too long for the writer's remaining memory ends the
    /// reading.
    #[inline(never)]
    pub(crate) fn charge_writer(&mut self, cost: crate::budget::Cost) {
        match self.meters().charge_writer(cost) {
            Ok(longest_event) => self.player.note_charge(longest_event),
            Err(kind) => self.stop(kind),
        }
    }

    /// Charges the current size of the reader's buffers. `scratch` is the size of the tokenizer's scratch buffer.
    #[inline]
    pub(crate) fn charge_buffers(&mut self, scratch: usize) {
        let (arena, meters) = (&mut self.out.store.arena, &mut self.out.store.meters);
        if !meters.memory.set_buffers(scratch + arena.buffer_len()) {
            arena.fail(ErrorKind::Limit(Limit::Scratch));
        }
        let moves = &mut arena.moves;
        moves.allowed = meters.work.add_moves(core::mem::take(&mut moves.made));
        // Cap the arena ahead of time, because a single token can request all the memory that is left.
        arena.set_limit(
            meters.memory.for_content(scratch).min(self.out.options.limits.scratch as u64) as usize
        );
    }

    /// Ends the reading once the events written so far have been played.
    #[cfg(feature = "places")]
    pub(crate) fn fail(&mut self, kind: ErrorKind) {
        self.out.store.arena.fail(kind);
    }

    /// Ends the reading at once, dropping the events that have not been played.
    pub(crate) fn stop(&mut self, kind: ErrorKind) {
        self.out.store.arena.fail(kind);
        self.player.abandon(&mut self.out.store);
    }
}

fn capture(text: &str, out: &mut Builder<'_>) {
    if let Some(capture) = out.cursor.capture() {
        capture.strings.push(text, out);
    }
}
