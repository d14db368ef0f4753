# make                                 the library and the examples in build/, for this machine
# make FEATURES="odt zip"              the same with only these formats
# make library TARGET=thumbv7m-none-eabi PROFILE=small FEATURES="odt zip lean words-only"
FEATURES = odt kword abiword sdl sdxml zip gzip tar lzw dtd encodings symbols layout fidelity fast
TARGET =
PROFILE = release
BUILD = build
CARGO ?= cargo
CBINDGEN ?= cbindgen
CFLAGS ?= -O2 -Wall -Wextra

all: $(BUILD)/text $(BUILD)/check

library: $(BUILD)/libpulldoc.a

# Cargo knows what is stale, so it always runs.
$(BUILD)/libpulldoc.a: always
	$(CARGO) build --locked --profile $(PROFILE) --features "$(FEATURES)" --target-dir $(BUILD)/cargo \
		$(if $(TARGET),--target $(TARGET)) $(CARGOFLAGS)
	@built=$(BUILD)/cargo/$(TARGET)/$(PROFILE)/libpulldoc_c.a; cmp -s $$built $@ || cp $$built $@

$(BUILD)/text $(BUILD)/check: $(BUILD)/%: examples/%.c include/pulldoc.h $(BUILD)/libpulldoc.a
	$(CC) -std=c99 $(CFLAGS) -Iinclude $< $(BUILD)/libpulldoc.a $(LDFLAGS) -o $@

$(BUILD)/tests: tests/tests.c include/pulldoc.h $(BUILD)/libpulldoc.a
	$(CC) -std=c99 $(CFLAGS) -Iinclude $< $(BUILD)/libpulldoc.a $(LDFLAGS) -o $@

test: $(BUILD)/tests
	$(abspath $<)

header:
	$(CBINDGEN) --quiet --output include/pulldoc.h

clean:
	rm -rf $(BUILD)

.PHONY: all library test header clean always
