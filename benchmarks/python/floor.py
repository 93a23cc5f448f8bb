"""The least that NumPy needs for a fit: the eigenvector start, and one product per iteration.

Usage: floor.py ROWS VARIABLES COMPONENTS ITERATIONS
"""
import json
import sys

import numpy as np

from products import time_product
from timing import best


def leading_directions(a: np.ndarray, components: int) -> np.ndarray:
    """From the rows' Gram matrix, since that is far quicker than an SVD."""
    _, vectors = np.linalg.eigh(a @ a.T)
    return a.T @ vectors[:, -components:]


if __name__ == "__main__":
    rows, variables, components, iterations = map(int, sys.argv[1:])
    data = np.random.default_rng(1).standard_normal((rows, variables))
    start = best(lambda: leading_directions(data, components))
    print(json.dumps(start + iterations * time_product(rows, variables, components)))
