# The paper's text taken at its word, where the config `paper` reads it otherwise. All else is as there.
# docs/findings.md has how each reading fits Table I.
tabu_rule: move
aspiration: overall
all_resting: draw
