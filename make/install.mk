PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
DIST := qapbench-$(VERSION)

SHIPPED := $(wildcard configs/*.yaml experiments/*.yaml experiments/*.csv examples/*.c examples/*.py examples/irace/*.txt) \
           $(wildcard examples/workshop/* examples/nightly/*) examples/irace/target-runner spec.schema.json
MANUAL := README.md $(wildcard docs/*.md)

.PHONY: install uninstall dist distcheck

# Every installed file, as a call of $1 with its source and its destination.
define each_file
$1 $(PROGRAM) '$(DESTDIR)$(BINDIR)/qapbench' && \
$1 $(BUILD)/libqap.a '$(DESTDIR)$(LIBDIR)/libqap.a' && \
$1 $(BUILD)/libqap.so '$(DESTDIR)$(LIBDIR)/libqap.so.$(VERSION)' && \
$1 $(BUILD)/qap.pc '$(DESTDIR)$(LIBDIR)/pkgconfig/qap.pc' && \
$1 $(BUILD)/qapbench.1 '$(DESTDIR)$(DATADIR)/man/man1/qapbench.1' && \
$1 $(BUILD)/qapbench.bash '$(DESTDIR)$(DATADIR)/bash-completion/completions/qapbench' && \
for file in include/qap/*.h; do $1 $$file '$(DESTDIR)$(INCLUDEDIR)'/$${file#include/} || exit; done && \
for file in $(SHIPPED); do $1 $$file '$(DESTDIR)$(DATADIR)/qapbench'/$$file || exit; done && \
for file in $(MANUAL); do $1 $$file '$(DESTDIR)$(DATADIR)/doc/qapbench'/$$file || exit; done
endef

# The loader does not look under a private prefix by itself.
COMMA := ,
RPATH = $(if $(filter /usr/lib% /lib%,$(LIBDIR)),,-Wl$(COMMA)-rpath$(COMMA)$${libdir} )

$(BUILD)/qap.pc: always
	@mkdir -p $(@D) && rm -f $@
	@printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: qap' \
	    'Description: Heuristics for the Quadratic Assignment Problem' 'Version: $(VERSION)' \
	    'Cflags: -I$${includedir}' 'Libs: -L$${libdir} $(RPATH)-lqap -lm' > $@

install: all $(BUILD)/qap.pc
	@put() { install -D -m "$$([ -x "$$1" ] && echo 755 || echo 644)" "$$1" "$$2"; } && $(call each_file,put)
	@ln -sf libqap.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	@ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libqap.so'
	@echo "Installed in $(DESTDIR)$(PREFIX). For a system folder, run ldconfig before using libqap.so."

uninstall:
	@drop() { rm -f "$$2"; } && $(call each_file,drop)
	@rm -f '$(DESTDIR)$(LIBDIR)/$(SONAME)' '$(DESTDIR)$(LIBDIR)/libqap.so'
	@find '$(DESTDIR)$(INCLUDEDIR)/qap' '$(DESTDIR)$(DATADIR)/qapbench' '$(DESTDIR)$(DATADIR)/doc/qapbench' \
	    -type d -empty -delete 2>/dev/null || true

# The last commit, with a file that lets a build from it name that commit.
dist:
	$(call setup,dist)
	@mkdir -p $(BUILD) && git rev-parse --short=12 HEAD > $(BUILD)/COMMIT
	git archive --prefix=$(DIST)/ --add-file=$(BUILD)/COMMIT -o $(DIST).tar.gz HEAD

distcheck: dist
	$(call setup,build charts test)
	TARBALL=$(DIST).tar.gz $(PYTEST) tests/system/test_install.py
