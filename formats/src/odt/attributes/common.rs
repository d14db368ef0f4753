//! The attributes that several elements of the content have.

crate::format::getters::groups! {
    rdf_attributes {
        /// The subject of an RDF statement about the content, as a URI or as a compact URI (CURIE) in square
        /// brackets.
        about = XHTML "about",
        /// The predicates of the RDF statement, as compact URIs (`prefix:name`) separated by white space.
        property = XHTML "property",
        /// The data type of the statement's object, as a compact URI such as `xsd:date`.
        datatype = XHTML "datatype",
        /// The statement's object, where it is not the enclosed text.
        content = XHTML "content",
    }
    link_attributes {
        /// Where the target is shown.
        show: LinkShow = XLINK "show",
        /// Whether the target is loaded with the document, or when the user asks for it.
        actuate: LinkActuate = XLINK "actuate",
    }
    locale_attributes {
        /// The language whose sort order applies, as an ISO 639 code such as `en`.
        language = FO "language",
        /// The country whose sort order applies, as an ISO 3166 code such as `US`.
        country = FO "country",
        /// The writing system whose sort order applies, as an ISO 15924 code such as `Latn`.
        script = FO "script",
        /// The locale as a BCP 47 tag, where language, script and country cannot express it.
        rfc_language_tag = STYLE "rfc-language-tag",
        /// The name of one of the locale's sort orders, such as `alphanumeric`.
        sort_algorithm = "sort-algorithm",
    }
    value_attributes {
        /// The type of the stored value, which tells which attribute holds it.
        value_type: ValueType = OFFICE "value-type",
        /// A float, a percentage (1 is 100%) or an amount of money.
        number: f64 = OFFICE "value"; was value: f32,
        /// The currency that `number` is in, usually an ISO 4217 code such as `EUR`.
        currency = OFFICE "currency",
        /// A date, with or without a time of day.
        date: DateTime = OFFICE "date-value",
        /// A time, as the period since midnight or as a duration.
        time: Period = OFFICE "time-value",
        /// A truth value.
        boolean_value: bool = OFFICE "boolean-value",
        /// A string, where it is not taken from the content.
        string_value = OFFICE "string-value",
    }
    area_attributes {
        /// The IRI that the area leads to.
        href = XLINK "href",
        /// The name of the area.
        name = OFFICE "name",
        /// The frame in which the target opens: `_self`, `_blank`, `_parent`, `_top` or a frame's name.
        target_frame_name = OFFICE "target-frame-name",
        /// The left edge of a rectangle, or of a polygon's bounding box.
        x: Length = SVG "x",
        /// The top edge of a rectangle, or of a polygon's bounding box.
        y: Length = SVG "y",
        /// The width of a rectangle, or of a polygon's bounding box.
        width: Length = SVG "width",
        /// The height of a rectangle, or of a polygon's bounding box.
        height: Length = SVG "height",
        ..link_attributes,
        ..outline_attributes,
    }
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
