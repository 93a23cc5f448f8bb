"""Times the reference data's truncated power method on standardised data.

Usage: truncated_power.py REFERENCE_FOLDER PATH COMPONENTS COUNT STARTS RUNS
"""
import importlib.util
import json
import sys

import pandas as pd

from sparse_pca import adjusted_variance
from timing import best


def load_peer(folder: str):
    """The peer's own module, which has the same name as this one."""
    spec = importlib.util.spec_from_file_location("peer", f"{folder}/truncated_power.py")
    peer = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(peer)
    return peer


def main(folder: str, path: str, components: int, count: int, starts: int, runs: int) -> dict:
    peer = load_peer(folder)
    data = pd.read_csv(path).to_numpy(float)
    data = (data - data.mean(axis=0)) / data.std(axis=0, ddof=1)
    loadings = peer.fit(data, components, count, starts)
    return {
        "Seconds": best(lambda: peer.fit(data, components, count, starts), seconds=0, least_runs=runs),
        "Variance": adjusted_variance(data, loadings),
    }


if __name__ == "__main__":
    print(json.dumps(main(sys.argv[1], sys.argv[2], *map(int, sys.argv[3:]))))
