//! The attributes that several elements of the content have.

crate::format::getters::groups! {
    numeral_attributes {
        /// The numerals: `1`, `a`, `A`, `i`, `I`, a string that names another sequence, or empty for no
        /// number.
        num_format = STYLE "num-format",
        /// Whether letters go on after `z` as `aa`, `bb`, `cc`, and not as `aa`, `ab`, `ac`.
        num_letter_sync: bool = STYLE "num-letter-sync",
    }
    affix_attributes {
        /// The text ahead of the number or bullet.
        num_prefix = STYLE "num-prefix",
        /// The text after the number or bullet, such as a full stop.
        num_suffix = STYLE "num-suffix",
    }
}
