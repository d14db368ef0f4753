//! Comparing and owning the events of a [`vocabulary`](super::vocabulary::vocabulary).

/// Gives a module's `Event` its equality and its `OwnedEvent`. The variant after `covering` has a `text` beside its tag,
/// and a method `covering` that sets it.
macro_rules! owned_events {
    ($($extra:ident($extra_type:ty),)* ; $(covering $covering:ident)?) => {
        /// Starts are equal if their tags are.
        impl PartialEq for Event<'_> {
            fn eq(&self, other: &Self) -> bool {
                match (self, other) {
                    $((Self::$covering(a), Self::$covering(b)) => a.raw() == b.raw() && a.text() == b.text(),)?
                    (Self::End(a), Self::End(b)) => a == b,
                    (Self::Text(a), Self::Text(b)) => a == b,
                    $((Self::$extra(a), Self::$extra(b)) => a == b,)*
                    (Self::Markup(a), Self::Markup(b)) => a == b,
                    (Self::Warning(a), Self::Warning(b)) => a == b,
                    _ => self.start().is_some_and(|start| Some(start) == other.start()),
                }
            }
        }

        impl Eq for Event<'_> {}

        /// An [`Event`] that can be kept, or sent to another thread.
        #[cfg(feature = "alloc")]
        #[derive(Clone)]
        pub struct OwnedEvent(Kept<'static>);

        #[cfg(feature = "alloc")]
        #[derive(Clone)]
        enum Kept<'a> {
            Start(Element, pulldoc_core::OwnedToken),
            $($covering(pulldoc_core::OwnedToken, alloc::string::String),)?
            End(Element),
            Text(<&'a str as $crate::value::keep::Keep<'a>>::Kept),
            $($extra(<$extra_type as $crate::value::keep::Keep<'a>>::Kept),)*
            Markup(pulldoc_core::OwnedToken),
            Warning(alloc::boxed::Box<pulldoc_core::Error>),
        }

        #[cfg(feature = "alloc")]
        const _: () = {
            use pulldoc_core::Token;
            use $crate::value::keep::Keep;

            impl Event<'_> {
                /// A copy on the heap.
                pub fn into_owned(self) -> OwnedEvent {
                    OwnedEvent(match self {
                        $(Self::$covering(run) => Kept::$covering(Token::Start(*run.raw()).into_owned(), run.text().into()),)?
                        Self::End(element) => Kept::End(element),
                        Self::Text(text) => Kept::Text(text.keep()),
                        $(Self::$extra(payload) => Kept::$extra(payload.keep()),)*
                        Self::Markup(token) => Kept::Markup(token.into_owned()),
                        Self::Warning(warning) => Kept::Warning(warning.clone().into()),
                        start => {
                            let (element, tag) = start.start().expect("every other event is a start");
                            Kept::Start(element, Token::Start(*tag).into_owned())
                        }
                    })
                }
            }

            impl OwnedEvent {
                /// The event, borrowed from this.
                pub fn as_event(&self) -> Event<'_> {
                    match &self.0 {
                        Kept::Start(element, tag) => Event::from_token(tag.as_token(), |_| *element),
                        $(Kept::$covering(tag, text) => match Event::from_token(tag.as_token(), |_| Element::$covering) {
                            Event::$covering(run) => Event::$covering(run.covering(text)),
                            other => other,
                        },)?
                        Kept::End(element) => Event::End(*element),
                        Kept::Text(text) => Event::Text(Keep::lend(text)),
                        $(Kept::$extra(payload) => Event::$extra(Keep::lend(payload)),)*
                        Kept::Markup(token) => Event::Markup(token.as_token()),
                        Kept::Warning(warning) => Event::Warning(warning),
                    }
                }
            }

            $crate::value::keep::like_its_event!(OwnedEvent);
            impl Eq for OwnedEvent {}
        };
    };
}
pub(crate) use owned_events;
