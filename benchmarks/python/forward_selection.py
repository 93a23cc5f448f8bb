"""Prints the share of PCA's variance that plain forward selection rebuilds. Arguments: a table, components, counts."""
import json
import sys

import numpy as np
import pandas as pd

table = pd.read_csv(sys.argv[1]).drop(columns="outcome", errors="ignore").select_dtypes("number").dropna()
data = ((table - table.mean()) / table.std()).dropna(axis=1).to_numpy()
components = int(sys.argv[2])
counts = [int(count) for count in sys.argv[3:]]

left, singular, _ = np.linalg.svd(data, full_matrices=False)
targets = left[:, :components] * singular[:components]
unexplained = data.copy()
basis = []
shares = {}
for count in range(1, max(counts) + 1):
    lengths = (unexplained**2).sum(axis=0)
    gains = ((targets.T @ unexplained) ** 2).sum(axis=0) / np.where(lengths > 1e-9, lengths, np.inf)
    chosen = gains.argmax()
    basis.append(unexplained[:, chosen] / np.sqrt(lengths[chosen]))
    unexplained -= np.outer(basis[-1], basis[-1] @ unexplained)
    if count in counts:
        span = np.transpose(basis)
        scores = np.linalg.qr(span @ (span.T @ targets))[0]
        shares[count] = ((scores.T @ data) ** 2).sum() / (targets**2).sum()
print(json.dumps(shares))
