"""Times and scores scikit-learn's SparsePCA on standardised data. Usage: sparse_pca.py PATH ALPHA"""
import json
import sys
import time

import numpy as np
import pandas as pd
from sklearn.decomposition import SparsePCA

COMPONENTS = 5


def without(score: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """What is left of the columns after their regression on the score."""
    if not score.any():
        return columns
    return columns - np.outer(score, score @ columns) / (score @ score)


def adjusted_variance(data: np.ndarray, loadings: np.ndarray) -> float:
    """Its components come in no order, so each next one is the one that adds most, as ours are."""
    scores = data @ loadings
    explained = 0.0
    for _ in range(loadings.shape[1]):
        strongest = scores[:, np.argmax((scores**2).sum(axis=0))]
        explained += strongest @ strongest
        scores = without(strongest, scores)
    return explained / (data**2).sum()


def best_score(columns: np.ndarray) -> np.ndarray:
    """The score of the unit loading on these columns that has the most variance."""
    left, singular_values, _ = np.linalg.svd(columns, full_matrices=False)
    return singular_values[0] * left[:, 0]


def refitted_variance(data: np.ndarray, loadings: np.ndarray) -> float:
    """The adjusted variance once the lasso's shrinkage is undone.

    Each component keeps its variables, and gets the loadings that add most to the components before it. They need not
    be orthogonal to the others, as ours must.
    """
    supports = [np.flatnonzero(column) for column in loadings.T if column.any()]
    unexplained = data
    explained = 0.0
    while supports:
        scores = [best_score(unexplained[:, support]) for support in supports]
        chosen = int(np.argmax([score @ score for score in scores]))
        explained += scores[chosen] @ scores[chosen]
        unexplained = without(scores[chosen], unexplained)
        del supports[chosen]
    return explained / (data**2).sum()


def main(path: str, alpha: str) -> dict:
    data = pd.read_csv(path).to_numpy(float)
    data = (data - data.mean(axis=0)) / data.std(axis=0, ddof=1)

    # Coordinate descent is faster than the default, least-angle regression.
    estimator = SparsePCA(COMPONENTS, alpha=float(alpha), method="cd", random_state=0)
    started = time.perf_counter()
    loadings = estimator.fit(data).components_.T
    fitted = time.perf_counter()
    return {
        "Seconds": fitted - started,
        "NonZero": int(np.count_nonzero(loadings)),
        "Variance": adjusted_variance(data, loadings),
        "RefittedVariance": refitted_variance(data, loadings),
        "ScoringSeconds": time.perf_counter() - fitted,
    }


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
