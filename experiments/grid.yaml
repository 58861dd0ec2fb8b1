# The paper recommends E = n, R = 5, c = 0.05, I1 = 80, I2 = 1200 and a cycle of 7, 1, 1.
instances: [tai50a, sko64, tai80b]
seeds: 1..10
budget: {steps: 400000} # steps, since iterations differ in length
checkpoints: [100000, 400000]
parameters:
  E: [n/4, n, 2*n]
  R: [2, 5, 10]
  c: [0.05, 0.2]
variants: # these parameters move together
  - {name: paper}
  - {name: short, parameters: {I1: 40, I2: 600}}
  - {name: long, parameters: {I1: 320, I2: 4800}}
  - {name: cycle-1-1-1, parameters: {alpha: 1, beta: 1, gamma: 1}}
baseline: paper E=n R=5 c=0.05
