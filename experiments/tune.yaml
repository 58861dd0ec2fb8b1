# For `qapbench tune`: the paper's nine parameters in short runs. The grid has 1,881,600 points.
instances: [tai30a, ste36a, tai40b, sko42]
budget: {steps: 30000}
parameters:
  E: {from: n/8, to: 2*n, times: 2}
  R: [2, 3, 5, 8]
  I1: {from: 10, to: 640, times: 2}
  I2: {from: 150, to: 4800, times: 2}
  T: [6, 12, 25, 50, 100, 200, 400]
  c: [0, 0.05, 0.1, 0.2, 0.4]
  alpha: [1, 3, 7, 15]
  beta: 0..3
  gamma: 0..3
sample: 100 # for `qapbench run`; tuning searches the whole grid
tune:
  runs: 3000
  test_instances: [kra30a, tai35a, tai35b, tho40]
