"""Prints, as JSON, what each rule and number of the monitor earns when a whole set is left out of the tuning.

    python3 monitor_parts.py MEASUREMENTS_DLL MONITORING_FOLDER SCRATCH_FOLDER
"""
import json
import sys

import pandas as pd

from monitor_trials import Trials

NEVER = 1e9

# The value at which each part does nothing. The numbers that are not here cannot be done without.
OFF = {
    "KnowsWeek": False, "ForgivesReturn": False, "FindsStandstill": False, "HoldMinutes": 0, "LeastDeviation": 0.01,
    "RangeShare": 0, "HourShare": 0, "BurstShare": 0, "MostWidening": NEVER, "Saturation": NEVER, "EvidenceMinutes": 0,
    "LeastExtreme": NEVER, "ExtremeShare": 1, "SureSeverity": NEVER,
}

# A set's merit is its share of incidents caught, less this for each false incident a week.
COST_OF_FALSE = 0.05


def merit(figures):
    return figures.caught - COST_OF_FALSE * figures.falsePerWeek


def is_better(figures, than, left_out):
    return (merit(figures) - merit(than)).drop(left_out).mean() > 0


def describe(name, figures, failed):
    means = figures.groupby(level=0).mean()
    return {"name": name, "drillsFailed": failed, **json.loads(means.to_json(orient="index"))}


def without_each(trials, shipped):
    """Each part is switched off in turn, and each fold says whether the other sets would have kept it."""
    for name, value in OFF.items():
        _, figures, failed = trials.run({name: value})
        folds = sum(is_better(shipped, figures, left_out) for left_out in shipped.index)
        yield describe(name, figures, len(failed)) | {"foldsThatKeepIt": int(folds)}


def retuned(trials, tuning, shipped):
    """Each number is halved or doubled if that passes the drills and the other sets gain. The set left out is judged."""
    numbers = {name: value for name, value in tuning.items() if not isinstance(value, bool)}
    steps = [{name: value * factor} for name, value in numbers.items() for factor in (0.5, 2)]
    tried = [(step, *trials.run(step)[1:]) for step in steps]
    judged = []
    for left_out in shipped.index:
        gaining = [(step, figures) for step, figures, failed in tried if not failed and is_better(figures, shipped, left_out)]
        gaining.sort(key=lambda each: merit(each[1]).drop(left_out).mean())
        chosen = {name: value for step, _ in gaining for name, value in step.items()}
        judged.append(trials.run(chosen)[1].loc[[left_out]])
    return describe("retuned", pd.concat(judged), None)


def main():
    trials = Trials(*sys.argv[1:])
    tuning, shipped, failed = trials.run({})
    rows = [describe("shipped", shipped, len(failed)), *without_each(trials, shipped), retuned(trials, tuning, shipped)]
    trials.close()
    print(json.dumps(rows))


main()
