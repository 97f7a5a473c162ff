"""Draw outputs to be read for faults: python -m scripts.draw_sample PRESET SAMPLE

Samples 0 to 6 of ASSET dev do not overlap. The rubric is in docs/quality.md.
"""

from __future__ import annotations

import argparse
import random

from scripts.data import evaluation_set
from wikidsimple import Simplifier

SIZE = 200


def print_sample(preset: str, sample: int) -> None:
    sources, _ = evaluation_set("asset", "dev")
    random.Random(0).shuffle(sources)
    drawn = sources[sample * SIZE : (sample + 1) * SIZE]
    for number, result in enumerate(Simplifier.load(preset=preset)(drawn, format="lines"), 1):
        if result.edits:  # an unchanged sentence cannot be faulty
            print(f"{number}\nSOURCE: {result.source}\nOUTPUT: {result.output}")


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("preset")
    arguments.add_argument("sample", type=int, choices=range(7))
    print_sample(**vars(arguments.parse_args()))
