//! Equality and owned copies for the events that [`vocabulary!`](super::vocabulary::vocabulary) declares.

/// Implements equality for a module's `Event`, and declares its `OwnedEvent`.
///
/// `covering Variant` names a start event that carries the text it applies to, such as a KWord run. Its type must have
/// a getter `text`, and a method `covering` that sets the text.
macro_rules! owned_events {
    ($($extra:ident($extra_type:ty),)* ; $(covering $covering:ident)?) => {
        /// Two start events are equal if their raw tags are.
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

        /// An [`Event`] that owns its data, so that it can be kept or sent to another thread.
        #[cfg(feature = "alloc")]
        #[derive(Clone)]
        pub struct OwnedEvent(Repr<'static>);

        #[cfg(feature = "alloc")]
        #[derive(Clone)]
        enum Repr<'a> {
            Start(Element, pulldoc_core::OwnedToken),
            $($covering(pulldoc_core::OwnedToken, alloc::string::String),)?
            End(Element),
            Text(<&'a str as $crate::value::owned::OwnedPayload<'a>>::Owned),
            $($extra(<$extra_type as $crate::value::owned::OwnedPayload<'a>>::Owned),)*
            Markup(pulldoc_core::OwnedToken),
            Warning(alloc::boxed::Box<pulldoc_core::Error>),
        }

        #[cfg(feature = "alloc")]
        const _: () = {
            use pulldoc_core::Token;
            use $crate::value::owned::OwnedPayload;

            impl Event<'_> {
                /// Copies the event's data to the heap, so that it no longer borrows from the parser.
                pub fn into_owned(self) -> OwnedEvent {
                    OwnedEvent(match self {
                        $(Self::$covering(run) => Repr::$covering(Token::Start(*run.raw()).into_owned(), run.text().into()),)?
                        Self::End(element) => Repr::End(element),
                        Self::Text(text) => Repr::Text(text.into_owned()),
                        $(Self::$extra(payload) => Repr::$extra(payload.into_owned()),)*
                        Self::Markup(token) => Repr::Markup(token.into_owned()),
                        Self::Warning(warning) => Repr::Warning(warning.clone().into()),
                        start => {
                            let (element, tag) = start.start().expect("every other event is a start");
                            Repr::Start(element, Token::Start(*tag).into_owned())
                        }
                    })
                }
            }

            impl OwnedEvent {
                /// Borrows this as an [`Event`].
                pub fn as_event(&self) -> Event<'_> {
                    match &self.0 {
                        Repr::Start(element, tag) => Event::from_token(tag.as_token(), |_| *element),
                        $(Repr::$covering(tag, text) => match Event::from_token(tag.as_token(), |_| Element::$covering) {
                            Event::$covering(run) => Event::$covering(run.covering(text)),
                            other => other,
                        },)?
                        Repr::End(element) => Event::End(*element),
                        Repr::Text(text) => Event::Text(OwnedPayload::from_owned(text)),
                        $(Repr::$extra(payload) => Event::$extra(OwnedPayload::from_owned(payload)),)*
                        Repr::Markup(token) => Event::Markup(token.as_token()),
                        Repr::Warning(warning) => Event::Warning(warning),
                    }
                }
            }

            $crate::value::owned::delegate_to_event!(OwnedEvent);
            impl Eq for OwnedEvent {}
        };
    };
}
pub(crate) use owned_events;
