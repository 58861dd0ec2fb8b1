#!/usr/bin/python3
"""Restarts SciPy's quadratic_assignment until the CPU time is spent, printing each improvement.

Usage: scipy_solver.py INSTANCE SEED SECONDS faq|2opt
"""
import os
import signal
import sys
import time


def main(path: str, seed: str, seconds: str, method: str) -> None:
    # BLAS threads would spend the budget waiting for each other.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    import numpy
    from scipy.optimize import quadratic_assignment

    with open(path) as file:
        numbers = numpy.array(file.read().split(), dtype=numpy.int64)
    n = int(numbers[0])
    a, b = numbers[1:].reshape(2, n, n)
    generator = numpy.random.default_rng(int(seed))
    options = {"rng": generator, "P0": "randomized"} if method == "faq" else {"rng": generator}

    # One 2opt call can outlast the budget, so a timer ends the process.
    signal.signal(signal.SIGPROF, lambda *_: os._exit(0))
    permutation, best = generator.permutation(n), None
    while True:
        cost = int((a * b[permutation][:, permutation]).sum())
        if best is None or cost < best:
            firms = " ".join(str(firm + 1) for firm in permutation)
            os.write(sys.stdout.fileno(), f"{n} {cost}\n{firms}\n".encode())
            best = cost
            signal.setitimer(signal.ITIMER_PROF, max(float(seconds) - time.process_time(), 0.001))
        permutation = quadratic_assignment(a, b, method=method, options=options).col_ind


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
