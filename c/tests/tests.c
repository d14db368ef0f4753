// The library through its header. `make test` runs this.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pulldoc.h"

static int failures;

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__, #condition, ""))
#define CHECK_TEXT(found, expected) (strcmp(found, expected) == 0 ? (void)0 : fail(__LINE__, expected, found))

static void fail(int line, const char *expected, const char *found) {
    fprintf(stderr, "tests.c:%d: expected %s\n%s\n", line, expected, found);
    failures++;
}

static const char ABIWORD[] =
    "<abiword xmlns:xlink='http://www.w3.org/1999/xlink'><metadata><m key='dc.title'>Tides</m></metadata><section>"
    "<p style='Heading 2' props='text-align:center'>Neap</p>"
    "<p>Low <c props='font-weight:bold; font-size:9pt'>water</c><br/><a xlink:href='#ebb'>ebb</a></p>"
    "</section></abiword>";

static const char VOLUME[] =
    "<SDLDOC><VSTRUCT></VSTRUCT><VIRPAGE ID=\"A\" LEVEL=\"1\"><BLOCK><P>one</P></BLOCK></VIRPAGE>"
    "<VIRPAGE ID=\"B\" LEVEL=\"2\"><BLOCK><P>two</P></BLOCK></VIRPAGE></SDLDOC>";

static uint8_t state[64 << 10], window[1024], scratch[1024], content[16 << 10];
static char transcript[2048];
static PulldocError error;

#define NOTE(...) snprintf(transcript + strlen(transcript), sizeof transcript - strlen(transcript), __VA_ARGS__)
#define SHOWN(string) (int)(string).len, (string).bytes

static ptrdiff_t read_at(void *text, uint64_t offset, uint8_t *buffer, size_t len) {
    CHECK(len > 0 && offset + len <= strlen(text));
    memcpy(buffer, (const char *)text + offset, len);
    return (ptrdiff_t)len;
}

static int keep(void *context, const char *text, size_t len) {
    NOTE("%.*s", (int)len, text);
    return context != NULL;
}

static void keep_warning(void *context, const PulldocError *warning) {
    (void)context;
    NOTE("[%lu:%lu %s]", (unsigned long)warning->line, (unsigned long)warning->column, warning->message);
}

static PulldocSource source_of(const char *text) {
    transcript[0] = '\0';
    error = (PulldocError){.size = sizeof error};
    return (PulldocSource){.size = sizeof(PulldocSource), .context = (void *)text, .read_at = read_at, .length = strlen(text)};
}

static PulldocMemory memory(void) {
    return (PulldocMemory){
        .size = sizeof(PulldocMemory),
        // Any alignment will do.
        .state = {state + 1, pulldoc_state_size()},
        .window = {window, sizeof window},
        .scratch = {scratch, sizeof scratch},
        .content = {content, sizeof content},
    };
}

static PulldocOutput output(void) {
    return (PulldocOutput){.size = sizeof(PulldocOutput), .write = keep, .warn = keep_warning};
}

static PulldocDocument *open_document(const char *text, uint64_t flags) {
    PulldocSource source = source_of(text);
    PulldocMemory lent = memory();
    PulldocOptions options = {.size = sizeof options, .flags = flags};
    PulldocDocument *document;
    CHECK(pulldoc_document_open(&document, &source, &lent, &options, &error) == PULLDOC_OK);
    return document;
}

static PulldocCode text_in(PulldocSource source, PulldocMemory lent) {
    PulldocOutput out = output();
    PulldocDocument *document;
    PulldocCode code = pulldoc_document_open(&document, &source, &lent, NULL, &error);
    CHECK((code == PULLDOC_OK) == (document != NULL));
    return code == PULLDOC_OK ? pulldoc_document_write_text(document, &out, &error) : code;
}

static PulldocCode read_tokens(const char *text, uint64_t flags) {
    PulldocSource source = source_of(text);
    PulldocMemory lent = memory();
    PulldocOptions options = {.size = sizeof options, .flags = flags};
    PulldocToken token = {.size = sizeof token};
    PulldocXml *xml;
    PulldocCode code = pulldoc_xml_open(&xml, &source, &lent, &options, &error);
    while (code == PULLDOC_OK && (code = pulldoc_xml_next(xml, &token, &error)) == PULLDOC_OK) {
        NOTE("%c", "SAETCMIDYKW"[token.kind]);
        NOTE("(%.*s|%.*s|%.*s|%.*s)", SHOWN(token.name), SHOWN(token.local), SHOWN(token.uri), SHOWN(token.text));
        NOTE("%s", token.is_last ? "." : token.kind == PULLDOC_TOKEN_WARNING ? error.message : "");
    }
    return code;
}

static void tokens_have_their_names_and_values(void) {
    const char *text = "<?xml version='1.0'?><!DOCTYPE t:a SYSTEM 's'><t:a xmlns:t='u' b='1&lt;2'>x&y;<![CDATA[z]]></t:a>";
    CHECK(read_tokens(text, 0) == PULLDOC_END);
    CHECK_TEXT(transcript,
               "Y(t:a||s|)S(t:a|a|u|)A(xmlns:t|t|http://www.w3.org/2000/xmlns/|u)A(b|b||1<2)T(|||x)K(y|||)"
               "C(|||z)C(|||).E(t:a|a|u|)");
}

static void bad_xml_is_placed_or_read_past(void) {
    CHECK(read_tokens("<a>\n é</b>", 0) == PULLDOC_ERROR_MALFORMED);
    CHECK(error.code == PULLDOC_ERROR_MALFORMED && error.line == 2 && error.column == 3 && error.offset == 7);
    CHECK_TEXT(error.message, "mismatched end tag: </b> inside <a>");
    CHECK(read_tokens("<p:a/>", PULLDOC_OPTION_RECOVER) == PULLDOC_END);
    CHECK_TEXT(transcript, "W(|||)undeclared XML namespace prefix: p:aS(p:a|a||)E(p:a|a||)");
}

static void events_have_their_properties(void) {
    PulldocDocument *document = open_document(ABIWORD, 0);
    PulldocEvent event = {.size = sizeof event};
    PulldocCode code;
    while ((code = pulldoc_document_next(document, &event, &error)) == PULLDOC_OK) {
        if (event.kind == PULLDOC_EVENT_METADATA) NOTE("%.*s=%.*s ", SHOWN(event.name), SHOWN(event.text));
        if (event.kind == PULLDOC_EVENT_TEXT) NOTE("%.*s", SHOWN(event.text));
        if (event.kind == PULLDOC_EVENT_LINE_BREAK) NOTE("/");
        if (event.kind == PULLDOC_EVENT_END) NOTE(")");
        if (event.kind != PULLDOC_EVENT_START) continue;
        NOTE("(");
        if (event.tag == PULLDOC_TAG_HEADING) NOTE("h%lu%s:", (unsigned long)event.level, event.flags & PULLDOC_IS_CENTERED ? "c" : "");
        if (event.tag == PULLDOC_TAG_RUN) NOTE("%s%g:", event.flags == PULLDOC_IS_BOLD ? "b" : "", event.font_size);
        if (event.tag == PULLDOC_TAG_LINK) NOTE("%.*s:", SHOWN(event.name));
    }
    CHECK(code == PULLDOC_END && pulldoc_document_next(document, &event, NULL) == PULLDOC_END);
    CHECK_TEXT(transcript, "title=Tides (h2c:Neap)(Low (b9:water)/(#ebb:ebb))");
}

static void text_comes_with_its_warnings_and_ahead_of_its_error(void) {
    CHECK(text_in(source_of("<abiword><section>stray<p>kept</p><p>cut"), memory()) == PULLDOC_ERROR_TRUNCATED);
    CHECK_TEXT(transcript, "[1:19 text outside any paragraph is left out]kept\ncut\n");
}

static void a_page_can_be_selected(void) {
    PulldocDocument *document = open_document(VOLUME, PULLDOC_OPTION_WORDS_ONLY);
    PulldocOutput out = output();
    CHECK(pulldoc_document_select_page(document, "c", &error) == PULLDOC_ERROR_NOT_FOUND);
    CHECK(pulldoc_document_select_page(document, "b", &error) == PULLDOC_OK);
    CHECK(pulldoc_document_write_text(document, &out, &error) == PULLDOC_OK);
    CHECK_TEXT(transcript, "two\n");
    out.flags = PULLDOC_OUTPUT_LABELS;
    CHECK(pulldoc_document_write_text(document, &out, &error) == PULLDOC_ERROR_ARGUMENT);
}

static void each_small_buffer_is_named(void) {
    PulldocMemory lent;
    struct { PulldocBuffer *buffer; size_t len; PulldocCode code; } cases[] = {
        {&lent.state, pulldoc_state_size() - 1, PULLDOC_ERROR_STATE},
        {&lent.window, 0, PULLDOC_ERROR_WINDOW},
        {&lent.window, 20, PULLDOC_ERROR_WINDOW},
        {&lent.scratch, 20, PULLDOC_ERROR_SCRATCH},
        {&lent.content, 20, PULLDOC_ERROR_CONTENT},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        lent = memory();
        cases[index].buffer->len = cases[index].len;
        CHECK(text_in(source_of(ABIWORD), lent) == cases[index].code && error.code == cases[index].code);
    }
    CHECK(text_in(source_of("\x1f\x8b\x08 a gzip that has nowhere to inflate"), memory()) == PULLDOC_ERROR_INFLATE);
}

static void wrong_arguments_are_errors(void) {
    PulldocSource source = source_of(ABIWORD);
    PulldocMemory lent = memory();
    PulldocOptions options = {.size = sizeof options, .flags = 1u << 31};
    PulldocEvent event = {.size = sizeof event};
    PulldocToken token = {.size = sizeof token};
    PulldocOutput out = output();
    PulldocDocument *document;
    PulldocXml *xml;
    PulldocCode codes[] = {
        pulldoc_document_open(NULL, &source, &lent, NULL, NULL),
        pulldoc_document_open(&document, NULL, &lent, NULL, NULL),
        pulldoc_document_open(&document, &source, NULL, NULL, NULL),
        pulldoc_document_open(&document, &source, &lent, &options, NULL),
        pulldoc_xml_open(NULL, &source, &lent, NULL, NULL),
        pulldoc_xml_open(&xml, NULL, &lent, NULL, NULL),
        pulldoc_xml_open(&xml, &source, NULL, NULL, NULL),
        pulldoc_xml_next(NULL, &token, NULL),
        pulldoc_document_next(NULL, &event, NULL),
        pulldoc_document_select_page(NULL, "a", NULL),
        pulldoc_document_write_text(NULL, &out, NULL),
        pulldoc_document_next(open_document(ABIWORD, 0), NULL, NULL),
        pulldoc_document_next(open_document(ABIWORD, 0), &(PulldocEvent){.size = sizeof &event}, NULL),
        pulldoc_document_select_page(open_document(VOLUME, 0), NULL, NULL),
        pulldoc_document_write_text(open_document(ABIWORD, 0), NULL, NULL),
        pulldoc_document_write_text(open_document(ABIWORD, 0), &(PulldocOutput){.size = sizeof out}, NULL),
    };
    for (size_t index = 0; index < sizeof codes / sizeof *codes; index++) CHECK(codes[index] == PULLDOC_ERROR_ARGUMENT);

    lent.scratch.bytes = NULL;
    CHECK(text_in(source_of(ABIWORD), lent) == PULLDOC_ERROR_ARGUMENT);
    CHECK_TEXT(error.message, "a pointer is null");
    lent.scratch.bytes = content + sizeof content - 1;
    CHECK(text_in(source_of(ABIWORD), lent) == PULLDOC_ERROR_ARGUMENT);
    CHECK_TEXT(error.message, "two buffers overlap");
    source.read_at = NULL;
    CHECK(text_in(source, memory()) == PULLDOC_ERROR_ARGUMENT);
}

static ptrdiff_t answer;

static ptrdiff_t misread(void *context, uint64_t offset, uint8_t *buffer, size_t len) {
    (void)context, (void)offset, (void)buffer, (void)len;
    return answer;
}

static void a_failed_callback_ends_the_reading(void) {
    const ptrdiff_t answers[] = {-1, 0, 1 << 20};
    for (size_t index = 0; index < sizeof answers / sizeof *answers; index++) {
        PulldocSource source = source_of(ABIWORD);
        source.read_at = misread;
        answer = answers[index];
        CHECK(text_in(source, memory()) == PULLDOC_ERROR_READ);
    }
    PulldocOutput out = output();
    out.context = &out;
    CHECK(pulldoc_document_write_text(open_document(ABIWORD, 0), &out, &error) == PULLDOC_ERROR_WRITE);
    CHECK_TEXT(transcript, "Neap");
}

static void a_struct_may_be_newer_than_the_library(void) {
    struct { PulldocEvent known; uint64_t added; } event = {{.size = sizeof event}, 7};
    CHECK(pulldoc_document_next(open_document(ABIWORD, 0), &event.known, NULL) == PULLDOC_OK);
    CHECK(event.known.size == sizeof event && event.known.text.len == strlen("Tides") && event.added == 7);

    struct { PulldocOptions known; uint64_t added; } newer = {{.size = sizeof newer}, 0};
    PulldocSource source = source_of(ABIWORD);
    PulldocMemory lent = memory();
    PulldocDocument *document;
    CHECK(pulldoc_document_open(&document, &source, &lent, &newer.known, NULL) == PULLDOC_OK);
    newer.added = 1;
    CHECK(pulldoc_document_open(&document, &source, &lent, &newer.known, NULL) == PULLDOC_ERROR_ARGUMENT);
}

static void layout_comes_when_it_is_asked_for(void) {
    const char *text =
        "<abiword><pagesize width='8' height='10' units='in'/><section props='columns:2'>"
        "<p props='margin-left:36pt; line-height:14pt+; keep-with-next:yes; tabstops:72pt/R1'>Ebb<pbr/></p>"
        "<frame props='position-to:page-above-text; frame-page-xpos:9pt; frame-pref-page:1; wrap-mode:wrapped-both'/>"
        "<table props='table-column-props:40pt/'><cell props='left-color:ff0000; top-style:0; vert-align:50'/></table>"
        "</section></abiword>";
    PulldocDocument *document = open_document(text, PULLDOC_OPTION_LAYOUT);
    PulldocEvent event = {.size = sizeof event};
    PulldocLayout layout = {.size = sizeof layout};
    while (pulldoc_document_next_with_layout(document, &event, &layout, &error) == PULLDOC_OK) {
        if (event.kind == PULLDOC_EVENT_PAGE_LAYOUT) {
            NOTE("page %g %g %u, ", layout.width.value, layout.margins[0].value, (unsigned)layout.columns);
        } else if (event.kind == PULLDOC_EVENT_START && event.tag == PULLDOC_TAG_PARAGRAPH) {
            NOTE("paragraph %g %g, ", layout.margins[3].value, layout.line_spacing.value);
            CHECK(layout.margins[3].unit == PULLDOC_UNIT_POINTS && layout.margins[0].unit == PULLDOC_UNIT_NONE);
            CHECK(layout.line_spacing.unit == PULLDOC_UNIT_LEAST_POINTS && layout.keeps_with_next);
            CHECK(layout.tab_stop_count == 1 && layout.tab_stops[0].position == 72);
            CHECK(layout.tab_stops[0].alignment == PULLDOC_ALIGN_RIGHT && layout.tab_stops[0].leader == '.');
        } else if (event.kind == PULLDOC_EVENT_NEW_PAGE) {
            NOTE("new page %u, ", (unsigned)event.number);
            CHECK(event.flags == PULLDOC_IS_TYPED_BREAK && !layout.is_present);
        } else if (event.kind == PULLDOC_EVENT_FRAME_LAYOUT) {
            NOTE("frame %u %g, ", (unsigned)layout.page, layout.x.value);
            CHECK(layout.anchor == PULLDOC_ANCHOR_PAGE && layout.horizontal_origin == PULLDOC_ORIGIN_PAGE);
            CHECK(layout.wrap == PULLDOC_WRAP_AROUND && layout.is_present);
        } else if (event.kind == PULLDOC_EVENT_COLUMN_LAYOUT) {
            NOTE("column %g, ", layout.width.value);
        } else if (event.kind == PULLDOC_EVENT_START && event.tag == PULLDOC_TAG_CELL) {
            NOTE("cell %x", (unsigned)(layout.borders[3].color & ~PULLDOC_HAS_COLOR));
            CHECK(layout.borders[0].style == PULLDOC_BORDER_STYLE_NONE && layout.borders[3].style == PULLDOC_BORDER_STYLE_SOLID);
            CHECK(layout.vertical_alignment == PULLDOC_ALIGN_CENTER);
        }
    }
    CHECK_TEXT(transcript, "page 576 72 2, paragraph 36 14, new page 2, frame 2 9, column 40, cell ff0000");

    document = open_document(text, 0);
    CHECK(pulldoc_document_next_with_layout(document, &event, NULL, NULL) == PULLDOC_ERROR_ARGUMENT);
    while (pulldoc_document_next_with_layout(document, &event, &layout, &error) == PULLDOC_OK) {
        CHECK(event.kind < PULLDOC_EVENT_NEW_PAGE && layout.margins[3].unit == PULLDOC_UNIT_NONE);
    }
}

int main(void) {
    tokens_have_their_names_and_values();
    bad_xml_is_placed_or_read_past();
    events_have_their_properties();
    text_comes_with_its_warnings_and_ahead_of_its_error();
    a_page_can_be_selected();
    layout_comes_when_it_is_asked_for();
    each_small_buffer_is_named();
    wrong_arguments_are_errors();
    a_failed_callback_ends_the_reading();
    a_struct_may_be_newer_than_the_library();
    return failures > 0;
}
