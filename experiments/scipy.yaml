# SciPy's quadratic_assignment beside our solver, at equal CPU time.
# This spec runs a program: ../examples/scipy_solver.py, which needs python3-scipy.
instances: [tai30a, tai50a, tai64c]
seeds: 1..5
budget: {seconds: 2}
checkpoints: [1, 2]
limits: {memory_mb: 2000}
variants:
  - {name: strong, config: strong}
  - name: scipy
    command: [../examples/scipy_solver.py, "{instance}", "{seed}", "{seconds}", "{method}"]
    parameters: {method: [faq, 2opt]}
