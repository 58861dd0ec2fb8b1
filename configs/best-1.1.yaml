# What `best` meant in release 1.1.0. Name it to go on with runs that were stored then, or to compare with them.

# A small population that is kept diverse, and restarted larger when it stalls.
population: 20
E: 20
R: 2
parent_tenure: 0
duplicates: reject
min_distance: 0.3
restart_after: 11
growth: 1.4

# One kind of iteration: four short tabu runs with kicks between them.
alpha: 1
beta: 0
gamma: 0
I1: 1.2*n
kicks: 3
kick_size: 0.27

# These adapt to the instance's measured structure.
T: 7*n
tenure: adaptive
stretch: 18
twins: bar
set_form: on

# Beyond `strong`.
improver: adaptive
beam: 8*n
parts: 200
focus: 2
winners: 20
