"""Runs the monitor with one tuning after another on the tuning sets and the drills, and judges each."""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

FOLDERS = ("data", "series")


class Trials:
    def __init__(self, program, monitoring, scratch, seeds=range(6)):
        sys.path.insert(0, monitoring)
        import drills
        import judge

        self.judge = judge
        self.output = Path(scratch, "trials")
        self.output.mkdir(exist_ok=True)
        self.servers = {}
        self.checks = {}
        paths = {}
        for folder in FOLDERS:
            self.servers[folder] = json.loads(Path(monitoring, folder, "servers.json").read_text())
            paths |= {name: Path(monitoring, folder, name) for name in self.servers[folder]}
        for seed in seeds:
            written = Path(scratch, f"drills-{seed}")
            if not written.exists():
                written.mkdir()
                drills.write(written, seed)
            for name, drill in drills.DRILLS.items():
                self.checks[f"{name} {seed}"] = drill(seed)[1]
                paths[f"{name} {seed}"] = written / name

        self.places = {name: place for place, name in enumerate(paths)}
        self.counters = {name: read_counters(path) for name, path in paths.items()}
        command = ["dotnet", program, "MonitorTrials", self.output, *paths.values()]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def run(self, changes):
        """Gives the whole tuning, the judge's figures for each set, and the drills that fail."""
        print(json.dumps(changes), file=self.process.stdin, flush=True)
        tuning = json.loads(self.process.stdout.readline())
        figures = pd.concat({name: self.judge.figures(each, self.result) for name, each in self.servers.items()})
        failed = [name for name, check in self.checks.items() if not check(*self.result(name)[1:])]
        return tuning, figures, failed

    def result(self, name):
        score, alarm, first = np.fromfile(self.output / str(self.places[name]), np.float32).reshape(-1, 3).T
        blames = [[counter] for counter in self.counters[name]] + [[]]
        return score, alarm > 0, [blames[counter] for counter in first.astype(int).tolist()]

    def close(self):
        self.process.communicate()


def read_counters(path):
    return list(pd.read_csv(next(path.parent.glob(f"{path.name}.train.csv*")), nrows=0).columns[1:])
