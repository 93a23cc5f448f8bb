"""Times A'(AX) with OpenBLAS. Usage: products.py (ROWS VARIABLES COMPONENTS)..."""
import itertools
import json
import sys

import numpy as np
from threadpoolctl import threadpool_info

from timing import best

SECONDS_PER_VARIANT = 0.1


def time_product(rows: int, variables: int, components: int) -> float:
    """The time in whichever layout and orientation OpenBLAS does best."""
    random = np.random.default_rng(1)
    times = []
    for data_order, x_order in itertools.product("CF", "CF"):
        a = np.asarray(random.standard_normal((rows, variables)), order=data_order)
        x = np.asarray(random.standard_normal((variables, components)), order=x_order)
        times.append(best(lambda: a.T @ (a @ x), SECONDS_PER_VARIANT))
        times.append(best(lambda: (x.T @ a.T) @ a, SECONDS_PER_VARIANT))
    return min(times)


def describe_library() -> str:
    blas = next(pool for pool in threadpool_info() if pool["user_api"] == "blas")
    return f"{blas['internal_api']} {blas['version']} ({blas.get('architecture')}, {blas['num_threads']} threads)"


if __name__ == "__main__":
    shapes = np.array(sys.argv[1:], int).reshape(-1, 3)
    seconds = [time_product(*shape) for shape in shapes]
    print(json.dumps({"Library": describe_library(), "Seconds": seconds}))
