# What each part of the strong configuration is worth: each is turned off in turn.
instances: [tai100a, tai150b, tai256c, dre56]
seeds: 1..10
config: strong
budget: {seconds: 1.5}
variants:
  - {name: strong}
  - {name: no-kicks, parameters: {kicks: 0}}
  - {name: no-distance, parameters: {min_distance: 0}}
  - {name: no-restarts, parameters: {restart_after: 0}}
  - {name: not-adaptive, parameters: {tenure: random, stretch: 1}}
  - {name: no-set-form, parameters: {set_form: off}}
  - {name: no-set-form-or-twins, parameters: {set_form: off, twins: allow}}
