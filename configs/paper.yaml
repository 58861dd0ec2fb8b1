# The scatter search of Cung, Mautor, Michelon and Tavares, with the paper's values.
# docs/method.md explains the choices where the paper is unclear.
population: 2*n
init: scattered
E: n
R: 5
selection: elite
parent_tenure: n
projection: heuristic
I1: 80
I2: 1200
T: 200
tenure: fixed
tabu_rule: placement
replacement: worst
duplicates: allow
c: 0.05
alpha: 7
beta: 1
gamma: 1
