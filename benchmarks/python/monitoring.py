"""Prints, as JSON, the figures that the reference data's judge gives a folder of verdicts.

    python3 monitoring.py MONITORING_FOLDER VERDICTS_FOLDER HELD_OUT_SERVER...
"""
import json
import sys
from pathlib import Path

folder, verdicts, *held_out = sys.argv[1:]
sys.path.insert(0, folder)
import judge

servers = json.loads(Path(folder, "data", "servers.json").read_text())
results = {name: judge.read(Path(verdicts, f"{name}.csv")) for name in servers}


def by_set(names):
    table = judge.figures({name: servers[name] for name in names}, results.get)
    return json.loads(table.rename_axis("set").reset_index().to_json(orient="records"))


tallies = [judge.tally(servers[name], *results[name]) for name in servers]
report = {
    "all": by_set(servers),
    "tuned": by_set(name for name in servers if name not in held_out),
    "heldOut": by_set(held_out),
    "firstNameRight": sum(tally["named"] for tally in tallies) / sum(tally["blamed"] for tally in tallies),
}
print(json.dumps(report))
