# The shipped experiments. RUN_FLAGS goes to `qapbench run`, as in RUN_FLAGS='-j 4'.
ABLATIONS := readings selection selection-short replacement init projection components tabu grid parameters
EXPERIMENTS := quickstart table1 strong strong-parts best best-parts shapes optima hard-set families bls scipy own-search $(ABLATIONS)

.PHONY: $(EXPERIMENTS) ablations tune nightly bench bench-harness bench-nights

$(EXPERIMENTS): $(PROGRAM)
	$(call setup,charts fetch $(filter scipy,$@))
	$(PROGRAM) run experiments/$@.yaml $(RUN_FLAGS)

# The specs name this folder, whatever BUILD is.
shapes best-parts: build/shapes/matching-300.dat
build/shapes/matching-300.dat: scripts/make_shapes.py
	$(call setup,test)
	$(PYTHON) $< $(@D) 300 1

own-search: examples/own_search
examples/own_search: examples/own_search.c $(BUILD)/libqap.a
	$(LINK) -Iinclude $^ -lm -o $@

# One after the other, since each uses every core.
ablations:
	@$(MAKE) $(PROGRAM)
	@for study in $(ABLATIONS); do $(MAKE) $$study || exit; done

tune: $(PROGRAM)
	$(call setup,charts fetch)
	$(PROGRAM) tune experiments/tune.yaml $(RUN_FLAGS)

nightly: $(PROGRAM)
	$(call setup,charts fetch)
	$(PROGRAM) nightly experiments/nightly.yaml $(RUN_FLAGS)

bench: $(PROGRAM)
	$(PROGRAM) bench

bench-harness: $(PROGRAM)
	$(call setup,charts test)
	$(PYTHON) scripts/bench_harness.py $(PROGRAM)

bench-nights: $(PROGRAM)
	$(call setup,charts test)
	$(PYTHON) scripts/bench_nights.py $(PROGRAM)
