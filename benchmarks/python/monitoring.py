"""Prints, as JSON, what the reference data's own scripts make of a folder of verdicts.

    python3 monitoring.py MONITORING_FOLDER VERDICTS_FOLDER data | series | final
    python3 monitoring.py MONITORING_FOLDER VERDICTS_FOLDER write | judge SEED      for the drills
"""
import json
import sys
from pathlib import Path

folder, verdicts, task, *seed = sys.argv[1:]
sys.path.insert(0, folder)
import drills
import judge

if task == "write":
    drills.write(verdicts, int(*seed))
    print(json.dumps(list(drills.DRILLS)))
elif task == "judge":
    print(json.dumps([name for name, passes in drills.results(verdicts, int(*seed)).items() if not passes]))
else:
    servers = json.loads(Path(folder, task, "servers.json").read_text())
    table = judge.figures(servers, lambda name: judge.read(Path(verdicts, f"{name}.csv")))
    table.loc["mean"] = table.mean()
    print(table.rename_axis("set").reset_index().to_json(orient="records"))
