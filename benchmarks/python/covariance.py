"""Times pandas from a CSV file to its covariance. Usage: covariance.py PATH"""
import json
import sys

import pandas as pd

from timing import best

if __name__ == "__main__":
    print(json.dumps(best(lambda: pd.read_csv(sys.argv[1]).cov(), least_runs=2)))
