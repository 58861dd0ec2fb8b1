# Tests, linters and fuzzers. Each kind of build has its own folder under $(BUILD).
PYTHON ?= /usr/bin/python3
FUZZ_SECONDS ?= 180
PYTEST = PYTHONDONTWRITEBYTECODE=1 $(PYTHON) -m pytest -q -p no:cacheprovider
SANITIZE := -O1 -g1 -fno-omit-frame-pointer -fno-sanitize-recover=all
FUZZERS := $(patsubst tests/fuzz/%_fuzzer.c,%,$(wildcard tests/fuzz/*_fuzzer.c))
TEST_HEADERS := $(HARNESS_HEADERS) -Itests/unit
C_FILES = $(shell find src include tests examples -name '*.[ch]' | sort)

.PHONY: test test-quick test-plain test-asan test-tsan test-slurm test-arm test-tools \
        test-inputs suites unit-suite \
        lint lint-text lint-compiler format generated fuzz

$(BUILD)/obj/tests/%.o: private OBJECT_FLAGS := $(TEST_HEADERS)

$(BUILD)/unit-tests: $(call objects,tests/unit) $(HARNESS_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "link $@"
	@$(LINK) $^ -lcunit $(LIBS) -o $@

test: test-inputs
	@$(MAKE) test-asan test-plain test-tsan

# For checking an edit: the plain build, without the end-to-end tests that are marked slow.
test-quick: test-inputs
	@$(MAKE) suites E2E_OPTIONS='-m "not slow"'

test-inputs:
	$(call setup,build charts fetch test scipy)
	@$(MAKE) $(PROGRAM)
	$(PROGRAM) instances fetch

# The end-to-end tests are dealt out in turn, so that the shares are about equal and make can keep every core busy.
SHARDS := 1 2 3 4
IN_MEMORY = TMPDIR="$$(tests/scratch-folder.sh)"
suites: unit-suite $(SHARDS:%=e2e-shard/%)

unit-suite: $(BUILD)/unit-tests
	$(IN_MEMORY) $(BUILD)/unit-tests

# One test copies $(BUILD), where nothing may be half written.
e2e-shard/%: $(PROGRAM) $(BUILD)/unit-tests
	$(IN_MEMORY) QAPBENCH=$(PROGRAM) $(PYTEST) tests/e2e --shard=$*/$(words $(SHARDS)) $(E2E_OPTIONS)

test-plain:
	@$(MAKE) suites

# This build also checks the running cost against the full one after every step.
# The kernels share their loops, so the narrowest and one of the widest stand for all. With their forced inlining
# they would take minutes to compile. The tests start the program thousands of times, which is quicker without PIE.
test-asan: $(PROGRAM)
	@$(MAKE) BUILD=$(BUILD)/asan PLAIN_BUILD=$(BUILD) BORROWED_KERNELS='avx2 avx512' KERNEL_FLAGS=-Dalways_inline= \
	    CFLAGS='$(SANITIZE) -fsanitize=address,undefined -DQAP_CHECK_EVERY_STEP' LDFLAGS='$(LDFLAGS) -no-pie' suites

$(call kernel_objects,$(BUILD),$(KERNELS)): private OBJECT_FLAGS += $(KERNEL_FLAGS)

# ThreadSanitizer cannot start under the wide address randomisation of recent Linux. No two threads share a kernel.
# These tests kill the program at random moments, so they work on a real disk.
test-tsan: $(PROGRAM)
	@$(MAKE) BUILD=$(BUILD)/tsan PLAIN_BUILD=$(BUILD) BORROWED_KERNELS='$(KERNELS)' \
	    CFLAGS='$(SANITIZE) -fsanitize=thread' program
	QAPBENCH=$(BUILD)/tsan/qapbench $$(setarch -R true 2>/dev/null && echo setarch -R) env $(PYTEST) tests/e2e -m threads

test-slurm: $(PROGRAM)
	$(call setup,charts test slurm)
	QAPBENCH=$(PROGRAM) $(PYTEST) $(wildcard tests/system/test_slurm*.py)

test-tools: $(PROGRAM)
	$(call setup,charts test irace tools)
	QAPBENCH=$(PROGRAM) $(PYTEST) tests/system/test_tools.py

test-arm: $(BUILD)/libqap.a
	$(call setup,test arm)
	@$(MAKE) BUILD=$(BUILD)/arm CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar $(BUILD)/arm/libqap.a
	BUILD=$(BUILD) $(PYTEST) tests/system/test_arm.py

# The analyser follows a function for so many steps. Its default, 225000, would take half of CI's time.
ANALYSER_STEPS ?= 30000
ANALYSER := -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_STEPS)
TIDY = clang-tidy --quiet $1 -- $(LANGUAGE) $(WARNINGS) $(TEST_HEADERS) $(ANALYSER) $2 2>&1 | \
       { ! grep -v 'warnings\? generated' ; }
TIDIED = $(filter-out $(KERNEL_SOURCES),$(filter %.c,$(C_FILES))) $(foreach bits,32 64,$(KERNELS:%=$(bits)/%))

lint:
	$(call setup,build lint)
	@$(MAKE) lint-text lint-compiler $(TIDIED:%=tidy/%)

lint-text:
	@echo "clang-format" && clang-format --dry-run --Werror $(C_FILES)
	shellcheck scripts/*.sh tests/*.sh .ci/run examples/irace/target-runner
	$(PYTHON) -m flake8 --max-line-length=120 tests examples scripts
	$(PYTHON) -m mypy --strict --ignore-missing-imports --cache-dir=$(BUILD)/mypy $(wildcard examples/*.py scripts/*.py)

# clang-tidy reports clang's warnings, and `make distcheck` builds with both compilers and -Werror.
lint-compiler:
	@echo "gcc -Werror"
	@gcc $(LANGUAGE) $(WARNINGS) -Werror $(TEST_HEADERS) -fsyntax-only $(filter-out $(KERNEL_SOURCES),$(filter %.c,$(C_FILES)))
	@$(foreach bits,32 64,$(foreach kernel,$(KERNELS),gcc $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only \
	    -DCELL_BITS=$(bits) $(FLAGS_$(kernel)) src/libqap/kernel/$(kernel).c &&)) true

tidy/32/% :
	@$(call TIDY,src/libqap/kernel/$*.c,-DCELL_BITS=32 $(FLAGS_$*))

tidy/64/% :
	@$(call TIDY,src/libqap/kernel/$*.c,-DCELL_BITS=64 $(FLAGS_$*))

tidy/%:
	@$(call TIDY,$*)

format:
	clang-format -i $(C_FILES)

generated: $(PROGRAM)
	$(PROGRAM) parameters --format schema > spec.schema.json
	sed -i '/^| Name | Default/,$$d' docs/parameters.md
	$(PROGRAM) parameters --format markdown >> docs/parameters.md

# A finding is saved beside the fuzzer, and fails the target.
fuzz:
	$(call setup,build fuzz)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang $(FUZZERS:%=fuzz/%) \
	    CFLAGS='$(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION'

.PRECIOUS: $(BUILD)/%_fuzzer $(BUILD)/obj/%.o
$(BUILD)/%_fuzzer: $(BUILD)/obj/tests/fuzz/%_fuzzer.o $(HARNESS_OBJECTS) $(LIBRARY_OBJECTS)
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz/%: $(BUILD)/%_fuzzer
	@mkdir -p $(BUILD)/corpus/$*
	@QAPBENCH_OFFLINE=1 $< -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=25 -close_fd_mask=2 \
	    -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* tests/fuzz/seeds/$* > $(BUILD)/$*.log 2>&1 || \
	    { tail -n 40 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"
