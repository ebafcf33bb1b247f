# Each target first installs what it needs and this machine lacks: see scripts/setup.

CARGO ?= cargo
# Extra options for `make run`, such as ARGS="-video soft".
ARGS ?=

# Where rustup puts Rust. It comes first so that it wins over a distribution's older one.
export PATH := $(or $(CARGO_HOME),$(HOME)/.cargo)/bin:$(PATH)

SETUP = bash scripts/setup
TOOLS = $(CARGO) run --locked --package flyback-tools
# Always the whole workspace: a part of it has other features, and would build the dependencies again.
TEST = $(CARGO) test --workspace --locked
CLIPPY = $(CARGO) clippy --locked
# The cross compiler that built the committed images: Debian 12's.
IMAGES_GCC = 12

.PHONY: run test race bench demos lint
.NOTPARALLEL:

# Plays Retrace in a window, or benchmarks it where there is no display.
run:
ifneq ($(DISPLAY)$(WAYLAND_DISPLAY)$(filter Darwin,$(shell uname)),)
	@$(SETUP) build window
	$(CARGO) run --locked --release -- retrace -window $(ARGS)
else
	@$(SETUP) build
	$(CARGO) build --locked --release
	@echo "There is no display, so Retrace will run as a benchmark and leave a snapshot."
	$(CARGO) run --locked --release --quiet -- retrace -bench 20 $(ARGS)
endif

# Tests named shared_* need the folder of test vectors that FLYBACK_SHARED names. They make thousands of address spaces,
# which the C library would clear by hand if it were left to raise its own threshold.
test:
	@$(SETUP) build window window-tests superh
	$(TEST)
ifneq ($(FLYBACK_SHARED),)
	MALLOC_MMAP_THRESHOLD_=500000 FLYBACK_SHARED="$$(cd "$$FLYBACK_SHARED" && pwd)" $(TEST) --tests -- --ignored shared_
endif
	@if [ "$$(sh4-linux-gnu-gcc -dumpversion)" = $(IMAGES_GCC) ]; then $(TEST) --tests -- --ignored committed_images; \
	else echo "Not checking the committed images against their sources: only GCC $(IMAGES_GCC) gives the same bytes."; fi

# Runs Flyback and MAME by turns on the same sets, and prints the ratios.
race:
	@$(SETUP) build superh mame
	$(CARGO) build --locked --release
	$(TOOLS) --release -- race

bench:
	@$(SETUP) build superh
	$(CARGO) bench --locked

# Rebuilds the committed images of the built-in programs.
demos:
	@$(SETUP) build superh
	$(TOOLS) -- demos

lint:
	@$(SETUP) build lint
	$(CARGO) fmt --all --check
	$(CLIPPY) --workspace --all-targets -- --deny warnings
	$(CLIPPY) --package flyback --package flyback-frontend --no-default-features -- --deny warnings
