//! The attributes of the types that serve many fields, and of citations.

crate::format::getters::groups! {
    citation_attributes {
        /// The kind of work.
        kind: WorkKind = "bibliography-type"; was bibliography_type,
        /// The short name by which the work is cited.
        identifier = "identifier",
        /// The address that goes with the work, usually its publisher's.
        address = "address",
        /// An annotation on the work.
        annote = "annote",
        /// Who wrote the work, with all names in one string.
        author = "author",
        /// The title of the book in which the work appears.
        booktitle = "booktitle",
        /// The chapter that is cited.
        chapter = "chapter",
        /// The edition that is cited.
        edition = "edition",
        /// Who edited the work.
        editor = "editor",
        /// The form in which the work was published.
        howpublished = "howpublished",
        /// The institution behind the work.
        institution = "institution",
        /// The name of the journal in which the work appears.
        journal = "journal",
        /// The month of publication, as free text.
        month = "month",
        /// A further remark about the work.
        note = "note",
        /// The number of the issue or report, as free text.
        number = "number",
        /// The organizations behind the work or its conference.
        organizations = "organizations",
        /// The page or pages cited, as free text.
        pages = "pages",
        /// The name of the work's publisher.
        publisher = "publisher",
        /// The university or school where the work was written.
        school = "school",
        /// The series that the work belongs to.
        series = "series",
        /// The work's own title.
        title = "title",
        /// What kind of report the work is, as free text.
        report_type = "report-type",
        /// The volume of the journal or book, as free text.
        volume = "volume",
        /// The year of publication, as free text.
        year = "year",
        /// The IRI at which the work can be found.
        url = "url",
        /// The first detail whose meaning is up to the user.
        custom1 = "custom1",
        /// The second detail whose meaning is up to the user.
        custom2 = "custom2",
        /// The third detail whose meaning is up to the user.
        custom3 = "custom3",
        /// The fourth detail whose meaning is up to the user.
        custom4 = "custom4",
        /// The fifth detail whose meaning is up to the user.
        custom5 = "custom5",
        /// The work's International Standard Book Number.
        isbn = "isbn",
        /// The International Standard Serial Number of the journal or series.
        issn = "issn",
    }
    variable_attributes {
        /// The name of the declared variable, on fields that set or show a simple, user or sequence variable.
        name = "name",
        /// The formula of a field that computes its value, usually after a prefix that names its syntax, such
        /// as `ooow:`.
        formula = "formula",
        /// Whether the field shows its value, its formula or nothing.
        shows: FieldDisplay = "display"; was display,
        /// The name by which cross-references point to a sequence field.
        ref_name = "ref-name",
        /// The name of the data style that formats the value.
        data_style_name = STYLE "data-style-name",
        /// The prompt for the user, on an input field.
        description = "description",
        /// Whether the alternative page count is on from here.
        active: bool = "active",
        /// The offset of the alternative page count from the page number.
        page_adjust: i32 = "page-adjust",
        /// The name of the declared connection whose data a DDE field shows.
        connection_name = "connection-name",
        ..value_attributes,
        ..numeral_attributes,
    }
    simple_field_attributes {
        /// Whether an author, sender, file name or metadata field keeps its stored text instead of being
        /// brought up to date.
        fixed: bool = "fixed" => false,
        /// The name of the custom property, the drop-down list or the macro, on the fields for those.
        name = "name",
        /// The prompt for the user, on a placeholder or a text input field.
        description = "description",
        /// The name of the data style that formats the value.
        data_style_name = STYLE "data-style-name",
        /// The stored `date-value` of a field that shows a date of the document, or a custom property.
        date: DateTime {
            |field| attribute(&field.0, TEXT, &["date-value"])
                .or_else(|| attribute(&field.0, OFFICE, &["date-value"]))
        },
        /// The stored time of a field that shows a time of the document.
        time: DateTime = "time-value",
        /// The stored editing `duration`, or the `time-value` of a custom property.
        duration: Period {
            |field| attribute(&field.0, TEXT, &["duration"])
                .or_else(|| attribute(&field.0, OFFICE, &["time-value"]))
        },
        /// The stored number of a custom property.
        number: f64 = OFFICE "value",
        /// The stored truth value of a custom property.
        boolean_value: bool = OFFICE "boolean-value",
        /// The stored string of a custom property.
        string_value = OFFICE "string-value",
        /// Which part of the name of a file or template is shown.
        shows: FieldDisplay = "display",
        /// What the field of a dimension line shows.
        measure_kind: MeasureKind = "kind",
        /// What a placeholder is to be replaced with.
        placeholder_type: PlaceholderKind = "placeholder-type",
        /// The formula that decides what conditional text shows, or whether a database field moves on.
        condition = "condition",
        /// What conditional text shows while the condition holds.
        string_value_if_true = "string-value-if-true",
        /// What conditional text shows otherwise.
        string_value_if_false = "string-value-if-false",
        /// Whether the condition held when the producer last evaluated it.
        current_value: bool = "current-value",
        /// The name of a database field's data source.
        database_name = "database-name",
        /// The table, query or SQL command that gives the rows.
        table_name = "table-name",
        /// Which of those `table_name` is.
        table_type: DatabaseSource = "table-type",
        /// The column that a database field shows.
        column_name = "column-name",
        /// The number of the database row to move to, or of the current one.
        row_number: u32 = "row-number" | "value",
        ..numeral_attributes,
    }
}
