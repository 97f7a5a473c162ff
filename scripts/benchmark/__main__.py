"""Time WikidSimple beside its peers, and print a table. It needs the extra [benchmark]."""

from __future__ import annotations

import argparse
import platform
import tempfile
from pathlib import Path

from joblib import cpu_count

from scripts.benchmark.stages import stages
from scripts.benchmark.trials import Setting, automata, simplifying, training, tuning
from scripts.data import DATA

TRIALS = {trial.__name__: trial for trial in (simplifying, automata, stages, tuning, training)}


def main() -> None:
    arguments = argparse.ArgumentParser(prog="python -m scripts.benchmark", description=__doc__)
    arguments.add_argument("--only", nargs="+", choices=TRIALS, help="default: every trial")
    arguments.add_argument("--tiburon", metavar="COMMAND", help="such as 'java -jar tiburon.jar'")
    options = arguments.parse_args()
    if not (DATA / "corpus").is_dir():
        arguments.error(f"there are no corpora in {DATA}; set WIKIDSIMPLE_DATA")
    print(f"{cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | WikidSimple | Beside | Ratio |\n|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in options.only or TRIALS:
            for row in TRIALS[name](Setting(Path(folder), options.tiburon)):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
