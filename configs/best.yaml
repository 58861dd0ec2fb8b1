# The best search that this release knows: a quicker `strong`, and operators that get work by what they gain.
# Unlike `paper` and `strong`, it may change with every release. docs/method.md explains each part.

# A small population that is kept diverse, and restarted larger as soon as it stalls.
population: 16
E: 16
R: 2
parent_tenure: 0
duplicates: reject
min_distance: 0.3
restart_after: 6
growth: 1.2

# One kind of iteration: three short tabu runs with kicks between them.
alpha: 1
beta: 0
gamma: 0
I1: 0.7*n
kicks: 2
kick_size: 0.3

# These adapt to the instance's measured structure.
T: 8*n
tenure: adaptive
stretch: 8
twins: bar
set_form: on

# The other operators.
schedule: shared
relaxation: 6
iterated: 50*n
annealing: 300*n
coarse_annealing: 100*n
sparse_annealing: 1000000
beam: 8*n
focus: 2
parts: 200
