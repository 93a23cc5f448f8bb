"""Prints, as JSON, the correlations that NumPy gives for each step of preparation on the reference data.

    python3 studies.py DATA_FOLDER
"""
import json
import sys

import numpy as np
import pandas as pd

SHOWN = 12


def correlations(values, weights=None):
    covariance = np.cov(np.asarray(values, float)[:, :SHOWN], rowvar=False, aweights=weights)
    deviations = np.sqrt(np.diag(covariance))
    return (covariance / np.outer(deviations, deviations)).ravel().tolist()


def residuals(values, terms, weights):
    roots = np.sqrt(weights)[:, None]
    slopes = np.linalg.lstsq(roots * terms, roots * values, rcond=None)[0]
    return values - terms @ slopes


def main(folder):
    schools = pd.read_csv(f"{folder}/data/schools.csv")
    weights = schools.pop("pw").to_numpy()
    types = pd.get_dummies(schools.pop("stype")).to_numpy(float)
    sized = np.column_stack([types, schools.enroll])
    cells = pd.read_csv(f"{folder}/data/stem-cells.csv.gz")
    genes = cells.filter(like="ENSG").to_numpy()
    studies = pd.get_dummies(cells.study).to_numpy(float)
    spectra = pd.read_csv(f"{folder}/outcomes/data/meats.csv.gz").drop(columns="outcome").to_numpy()
    answers = pd.read_csv(f"{folder}/data/bfi.csv.gz")
    shares = spectra / spectra.sum(axis=1, keepdims=True)
    centred = spectra - spectra.mean(axis=1, keepdims=True)
    print(json.dumps({
        "Weights": correlations(schools, weights),
        "Batches": correlations(residuals(genes, studies, np.ones(len(genes)))),
        "Weights, batches and a covariate": correlations(
            residuals(schools.drop(columns="enroll").to_numpy(float), sized, weights), weights),
        "Total": correlations(shares),
        "Total and log": correlations(np.log1p(1e4 * shares)),
        "Length": correlations(spectra / np.linalg.norm(spectra, axis=1, keepdims=True)),
        "Snv": correlations(centred / spectra.std(axis=1, ddof=1, keepdims=True)),
        "Differences": correlations(np.diff(spectra, axis=0)),
        "Log returns": correlations(np.diff(np.log(spectra), axis=0)),
        "Zeros": correlations(answers.fillna(0)),
    }))


main(sys.argv[1])
