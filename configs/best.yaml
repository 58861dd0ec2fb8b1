# The best search that this release knows: `strong`, and parts that act only where they pay.
# Unlike `paper` and `strong`, it may change with every release. docs/method.md explains each part.

# A small population that is kept diverse, and restarted larger when it stalls.
population: 20
E: 20
R: 2
parent_tenure: 0
duplicates: reject
min_distance: 0.3
restart_after: 20
growth: 1.5

# One kind of iteration: five short tabu runs with kicks between them.
alpha: 1
beta: 0
gamma: 0
I1: n
kicks: 4
kick_size: 0.3

# These adapt to the instance's measured structure.
T: 4*n
tenure: adaptive
stretch: 8
twins: bar
set_form: on

# Beyond `strong`.
improver: adaptive
beam: 8*n
parts: 200
