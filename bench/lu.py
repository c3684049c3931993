"""Seconds that OpenBLAS needs to LU-factor one complex matrix: lu.py ORDER REPEATS. The fastest repeat counts."""
import os
import sys
import timeit

os.environ["OPENBLAS_NUM_THREADS"] = "1"
# These would stop OpenBLAS from choosing the best kernels for this processor.
for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(name, None)

import numpy
import scipy.linalg

if os.path.exists("/proc/self/maps"):
    with open("/proc/self/maps") as maps:
        if "openblas" not in maps.read():
            sys.exit("SciPy is not using OpenBLAS.")

order, repeats = map(int, sys.argv[1:])
random = numpy.random.default_rng(0)
matrix = numpy.asfortranarray(random.normal(size=(order, order)) + 1j * random.normal(size=(order, order)))
print(min(timeit.repeat(lambda: scipy.linalg.lu_factor(matrix, check_finite=False), number=1, repeat=repeats)))
