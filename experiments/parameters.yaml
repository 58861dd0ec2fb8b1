# Which of the paper's nine parameters matter. The full grid has 19,683 points; the paper's is the baseline.
instances: [ste36a, tai40a, tho40, sko49, tai50b]
seeds: 1..6
budget: {steps: 100000} # steps, since iterations differ in length
parameters:
  E: [n/4, n, 2*n]
  R: [2, 5, 10]
  I1: [20, 80, 320]
  I2: [300, 1200, 4800]
  T: [10, 50, 200]
  c: [0.05, 0.15, 0.4]
  alpha: [1, 7, 20]
  beta: [0, 1, 3]
  gamma: [0, 1, 3]
sample: 300
