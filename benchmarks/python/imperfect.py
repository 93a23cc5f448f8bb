"""Made-up gaps and wild rows in clean tables, and what loadings explain of a clean table.

imperfect.py write TABLE FOLDER   writes clean.csv, gaps.csv, wild5.csv and wild15.csv. TABLE is a CSV file, or a
                                  shape such as 100x300 for normal noise with three planted sparse factors.
imperfect.py score FOLDER         gives the adjusted variance on clean.csv of each model's loadings in loadings.json.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

GAP_SHARE = 0.2
WILD_PERCENTS = (5, 15)
PLANTED_SIZE = 6
PLANTED_STRENGTHS = (2, 1.75, 1.5)


def planted(rows, columns, random):
    values = random.standard_normal((rows, columns))
    for factor, strength in enumerate(PLANTED_STRENGTHS):
        start = factor * PLANTED_SIZE
        values[:, start : start + PLANTED_SIZE] += strength * random.standard_normal((rows, 1))
    return pd.DataFrame(values, columns=[f"v{j + 1}" for j in range(columns)])


def with_wild_rows(clean, percent, random):
    """A third of the wild rows are multiplied by 100, a third are loud noise, and a third form a distant cluster."""
    values = clean.to_numpy(copy=True)
    mean = values.mean(axis=0)
    deviation = values.std(axis=0)
    scaled, noisy, clustered = np.array_split(random.permutation(len(values))[: len(values) * percent // 100], 3)
    values[scaled] *= 100
    values[noisy] = mean + 10 * deviation * random.standard_normal(values[noisy].shape)
    values[clustered] += 5 * deviation * random.standard_normal(len(mean))
    return pd.DataFrame(values, columns=clean.columns)


def write(table, folder):
    random = np.random.default_rng(0)
    if table.endswith(".csv"):
        clean = pd.read_csv(table).select_dtypes("number").astype(float)
    else:
        clean = planted(*map(int, table.split("x")), random)

    tables = {"clean": clean, "gaps": clean.mask(random.random(clean.shape) < GAP_SHARE)}
    for percent in WILD_PERCENTS:
        tables[f"wild{percent}"] = with_wild_rows(clean, percent, random)
    for name, frame in tables.items():
        frame.to_csv(Path(folder, f"{name}.csv"), index=False, float_format="%.6g")
    return f"{len(clean):,} × {clean.shape[1]:,}"


def score(folder):
    clean = pd.read_csv(Path(folder, "clean.csv")).to_numpy()
    standardized = (clean - clean.mean(axis=0)) / clean.std(axis=0)

    def explained(loadings):
        triangle = np.linalg.qr(standardized @ np.transpose(loadings), mode="r")
        return np.sum(np.diag(triangle) ** 2) / standardized.size

    models = json.loads(Path(folder, "loadings.json").read_text())
    return {name: explained(loadings) for name, loadings in models.items()}


if __name__ == "__main__":
    print(json.dumps({"write": write, "score": score}[sys.argv[1]](*sys.argv[2:])))
