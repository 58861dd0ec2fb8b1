# `make table1` reproduces the paper and `make test` tests; both install what is missing.
# make/ holds the rules for experiments, checks and installation.
VERSION := 1.2.0
BUILD ?= build
CFLAGS ?= -O2 -g
JOBS ?= $(shell nproc 2>/dev/null || echo 1)

# Several goals, as in `make clean all`, must not overlap.
ifeq ($(MAKELEVEL)$(word 2,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.SUFFIXES:

PROGRAM := $(BUILD)/qapbench
LIBS := -lyaml -lcsv -lgsl -lgslcblas -lxxhash -larchive -lz -lutf8proc -lm -pthread
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat
LANGUAGE := -std=c11 -D_GNU_SOURCE -DQAP_VERSION='"$(VERSION)"' -Iinclude -Isrc/libqap
# The library is compiled without this, so that it cannot come to need the harness.
HARNESS_HEADERS := -Isrc/harness
# Fused multiply-adds would round differently from one machine to the next.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -ffp-contract=off -ftree-vectorize -fPIC -fvisibility=hidden \
          $(CPPFLAGS) $(CFLAGS) $(OBJECT_FLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS)

MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null || uname -m)
X86_KERNELS := avx2 avx512bw avx512
ANY_KERNELS := portable
KERNELS := $(ANY_KERNELS) $(if $(findstring x86_64,$(MACHINE)),$(X86_KERNELS))
FLAGS_avx2 := -mavx2
FLAGS_avx512bw := -mavx512f -mavx512bw -mavx512dq -mavx512vl
FLAGS_avx512 := $(FLAGS_avx512bw) -mavx512vnni
KERNEL_SOURCES := $(patsubst %,src/libqap/kernel/%.c,$(ANY_KERNELS) $(X86_KERNELS))

sources = $(filter-out $(KERNEL_SOURCES),$(sort $(shell find $1 -name '*.c')))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(call sources,$1))
# Kernels are slow to compile, so a sanitizer's build may borrow some from the plain one.
kernel_objects = $(foreach bits,32 64,$(patsubst %,$1/obj/kernel$(bits)/%.o,$2))
LIBRARY_OBJECTS := $(call objects,src/libqap) $(BUILD)/obj/configs.o \
                   $(call kernel_objects,$(BUILD),$(filter-out $(BORROWED_KERNELS),$(KERNELS))) \
                   $(call kernel_objects,$(PLAIN_BUILD),$(filter $(BORROWED_KERNELS),$(KERNELS)))
CLI_OBJECTS := $(call objects,src/harness/cli)
HARNESS_OBJECTS := $(filter-out $(CLI_OBJECTS),$(call objects,src/harness)) \
                   $(BUILD)/obj/embedded.o
CONFIGS := $(sort $(wildcard configs/*.yaml))
EMBEDDED := data/catalogue.csv experiments/quickstart.yaml examples/nightly/nightly.yaml examples/nightly/workflow.yml \
            src/harness/report/page.css src/harness/report/page.js

# `setup` takes groups from scripts/packages.txt. `record` rewrites a file only when its text changes.
setup = @CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' scripts/setup.sh $1
record = @mkdir -p $(@D); text='$(subst ','\'',$1)'; [ "$$(cat $@ 2>/dev/null)" = "$$text" ] || printf %s "$$text" > $@

.PHONY: all program clean build-packages always
all: program $(BUILD)/libqap.a $(BUILD)/libqap.so $(BUILD)/qapbench.1 $(BUILD)/qapbench.bash
program: $(PROGRAM)

$(PROGRAM): $(CLI_OBJECTS) $(HARNESS_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "link $@"
	@$(LINK) $^ $(LIBS) $(LDLIBS) -o $@

# One object whose internal names are local, so that the static library too exports only qap_*.
OBJCOPY = $$($(CC) -print-prog-name=objcopy)
$(BUILD)/libqap.o: $(LIBRARY_OBJECTS)
	@$(CC) -r -nostdlib $^ -o $@
	@$(OBJCOPY) --localize-hidden $@

$(BUILD)/libqap.a: $(BUILD)/libqap.o
	@echo "link $@"
	@rm -f $@ && $(AR) rcs $@ $<

# Journals name the build by this digest of the library's code, so that an edited search is noticed.
$(BUILD)/library: $(BUILD)/libqap.o
	@$(OBJCOPY) --strip-debug $< $@.o
	@sha256sum < $@.o > $@

SONAME := libqap.so.$(firstword $(subst ., ,$(VERSION)))
$(BUILD)/libqap.so: $(LIBRARY_OBJECTS)
	@echo "link $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME) $^ -lm -o $@

$(BUILD)/qapbench.1: $(PROGRAM)
	@$(PROGRAM) help --format man > $@

$(BUILD)/qapbench.bash: $(PROGRAM)
	@$(PROGRAM) help --format bash > $@

define compile
@mkdir -p $(@D)
@echo "compile $(strip $< $1)"
@$(COMPILE) $1 -c $< -o $@
endef

# objcopy cannot localise names in link-time code, and the calibration must cost the same in every build.
$(LIBRARY_OBJECTS): private OBJECT_FLAGS := -fno-lto
$(CLI_OBJECTS) $(HARNESS_OBJECTS): private OBJECT_FLAGS := $(HARNESS_HEADERS)
$(BUILD)/obj/src/harness/timing/calibration.o: private OBJECT_FLAGS += -O2 -fno-lto -falign-loops=64

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	$(compile)

$(BUILD)/obj/kernel32/%.o: src/libqap/kernel/%.c $(BUILD)/flags
	$(call compile,-DCELL_BITS=32 $(FLAGS_$*))

$(BUILD)/obj/kernel64/%.o: src/libqap/kernel/%.c $(BUILD)/flags
	$(call compile,-DCELL_BITS=64 $(FLAGS_$*))

$(BUILD)/obj/embedded.o $(BUILD)/obj/configs.o: $(BUILD)/obj/%.o: $(BUILD)/%.c $(BUILD)/flags
	$(compile)

$(BUILD)/embedded.c: scripts/embed.sh $(BUILD)/commit $(BUILD)/library $(EMBEDDED)
	@scripts/embed.sh EMBEDDED_FILES commit=$(BUILD)/commit library=$(BUILD)/library $(EMBEDDED) > $@

$(BUILD)/configs.c: scripts/embed.sh $(CONFIGS) $(BUILD)/flags
	@scripts/embed.sh SHIPPED_CONFIGS $(foreach file,$(CONFIGS),$(basename $(notdir $(file)))=$(file)) > $@

$(BUILD)/flags: always | build-packages
	$(call record,$(COMPILE) $(LDFLAGS))

$(BUILD)/commit: always
	$(call record,$(shell scripts/commit.sh))

build-packages:
	$(call setup,build)

clean:
	rm -rf $(BUILD) examples/own_search

include make/experiments.mk make/checks.mk make/install.mk
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
