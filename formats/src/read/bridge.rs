//! Runs either builder, while the mappings move from one to the other.

use pulldoc_core::internal::Buffer;
use pulldoc_core::{Error, ErrorKind, Step, Token};

use crate::build::{self, Part};
use crate::event::Event;
use crate::mapping::{self as old, Mapping as _};
use crate::setup::Options;

pub(crate) enum Driver<'m> { Old(old::Builder<'m>, old::Player), New(build::Driver<'m>) }

macro_rules! either {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty = |$out:pat_param, $player:pat_param| $old:expr;)*) => {$(
        pub(crate) fn $name(&mut self, $($argument: $type),*) -> $result {
            match self { Self::Old($out, $player) => $old, Self::New(driver) => driver.$name($($argument),*) }
        }
    )*};
}

impl<'m> Driver<'m> {
    pub(crate) fn new(content: Buffer<'m>, options: &Options) -> Self {
        Self::Old(old::Builder::new(content, options), Default::default())
    }

    pub(crate) fn use_new(&mut self) {
        *self = Self::New(build::Driver::new(self.take_buffer(), self.options()));
    }

    pub(crate) fn options(&self) -> &Options {
        match self { Self::Old(out, _) => &out.options, Self::New(driver) => driver.options() }
    }

    either! {
        reset() -> () = |out, player| { out.reset(); *player = Default::default() };
        take_buffer() -> Buffer<'m> = |out, _| core::mem::replace(&mut out.arena, crate::arena::Arena::new(Buffer::default(), 0)).into_buffer();
        begin_input(part: Part) -> () = |out, _| { out.is_survey = part == Part::Survey; out.begin_input() };
        add_input(bytes: usize) -> () = |out, _| out.input += bytes as u64;
        wants_pass_ended() -> bool = |out, _| out.wants_pass_ended;
        close_all() -> () = |out, _| out.close_all();
        begin_resource(name: &str) -> () = |out, _| { out.depth = 1; out.resource(name.into(), "".into()) };
        write_bytes(bytes: &[u8]) -> () = |out, _| out.bytes(bytes);
        write_leftover(index: u32) -> bool = |out, _| out.write_leftover(index);
        warn(warning: Error) -> () = |out, _| out.warn(warning);
        take_warning() -> Option<Error> = |out, _| out.warnings.pop_front();
        take_failure() -> Option<ErrorKind> = |out, _| out.arena.failure.take().inspect(|_| out.give_up());
        play_soon() -> () = |out, _| out.play_soon();
        should_play() -> bool = |out, _| out.should_play();
        load() -> () = |out, player| player.load(out);
        advance() -> bool = |out, player| player.advance(out);
        event() -> Event<'_> = |out, player| player.event(&out.arena);
    }

    pub(crate) fn begin_pass(&mut self, index: u8, mapping: &mut impl Bridged) -> Option<Part> { mapping.on_pass(index, self) }
    pub(crate) fn name_member(&mut self, name: &str, mapping: &mut impl Bridged) { mapping.on_member(name, self) }
    pub(crate) fn interrupt(&mut self, mapping: &mut impl Bridged) { mapping.on_damage(self) }
    pub(crate) fn show(&mut self, token: &Token<'_>, mapping: &mut impl Bridged) { mapping.on_token(token, self) }
    pub(crate) fn pump(&mut self, tokenizer: &mut impl old::Tokens, mapping: &mut impl Bridged) -> Result<Step, Error> {
        mapping.on_tokens(tokenizer, self)
    }
}

pub(crate) trait Bridged {
    fn on_pass(&mut self, index: u8, driver: &mut Driver<'_>) -> Option<Part>;
    fn on_member(&mut self, name: &str, driver: &mut Driver<'_>);
    fn on_damage(&mut self, driver: &mut Driver<'_>);
    fn on_token(&mut self, token: &Token<'_>, driver: &mut Driver<'_>);
    fn on_tokens(&mut self, tokenizer: &mut impl old::Tokens, driver: &mut Driver<'_>) -> Result<Step, Error>;
}

macro_rules! bridged {
    ($module:ident, $with:pat => |$me:ident, $index:ident, $name:ident, $token:ident, $tokenizer:ident| $pass:expr, $member:expr, $damage:expr, $show:expr, $pump:expr) => {
        impl Bridged for crate::$module::Mapper {
            fn on_pass(&mut $me, $index: u8, driver: &mut Driver<'_>) -> Option<Part> { let $with = driver else { unreachable!() }; $pass }
            fn on_member(&mut $me, $name: &str, driver: &mut Driver<'_>) { let $with = driver else { unreachable!() }; $member }
            fn on_damage(&mut $me, driver: &mut Driver<'_>) { let $with = driver else { unreachable!() }; $damage }
            fn on_token(&mut $me, $token: &Token<'_>, driver: &mut Driver<'_>) { let $with = driver else { unreachable!() }; $show }
            fn on_tokens(&mut $me, $tokenizer: &mut impl old::Tokens, driver: &mut Driver<'_>) -> Result<Step, Error> { let $with = driver else { unreachable!() }; $pump }
        }
    };
    (old $module:ident) => {
        bridged!($module, Driver::Old(out, _) => |self, index, name, token, tokenizer| self.begin_pass(index, out),
            self.begin_member(name, out), self.interrupt(out), old::show(token, self, out), old::pump(tokenizer, self, out));
    };
    (new $module:ident) => {
        bridged!($module, Driver::New(new) => |self, index, name, token, tokenizer| new.begin_pass(index, self),
            new.name_member(name, self), new.interrupt(self), new.show(token, self), new.pump(tokenizer, self));
    };
}

#[cfg(feature = "odt")]
bridged!(new odt);
#[cfg(feature = "abiword")]
bridged!(new abiword);
#[cfg(feature = "kword")]
bridged!(new kword);
#[cfg(feature = "sdxml")]
bridged!(new sdxml);
#[cfg(feature = "sdl")]
bridged!(new sdl);
