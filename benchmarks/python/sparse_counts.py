"""Times the truncated power method on a Matrix Market file, once it is read.

Arguments: the reference folder, the file, the components, the count and the starts.
"""
import json
import sys
import time

from scipy import io

sys.path.insert(0, sys.argv[1])
import sparse_power

counts = io.mmread(sys.argv[2])
began = time.perf_counter()
loadings = sparse_power.fit(counts, *map(int, sys.argv[3:6]))
seconds = time.perf_counter() - began
print(json.dumps({"Seconds": seconds, "Variance": sparse_power.adjusted_variance(counts, loadings)}))
