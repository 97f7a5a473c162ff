"""The presets' scores on ASSET and TurkCorpus: python -m scripts.score_presets [dev|test]"""

from __future__ import annotations

import argparse

from scripts.data import evaluation_set
from wikidsimple import evaluate


def print_scores(split: str) -> None:
    print("| Preset | ASSET SARI (add, keep, delete) | ASSET BLEU | Turk SARI | Turk BLEU ", end="")
    print("| FKGL | Length | Changed |")
    for preset in ("light", "balanced", "strong"):
        asset, turk = (
            evaluate(*evaluation_set(name, split), preset=preset, jobs=None)
            for name in ("asset", "turk")
        )
        parts = f"{asset.sari_add:.1f}, {asset.sari_keep:.1f}, {asset.sari_delete:.1f}"
        print(
            f"| `{preset}` | {asset.sari:.2f} ({parts}) | {asset.bleu:.2f} | {turk.sari:.2f} "
            f"| {turk.bleu:.2f} | {asset.fkgl:.1f} | {asset.length_ratio:.2f} "
            f"| {1 - asset.unmodified:.0%} |"
        )
    print(f"FKGL of the sources: {asset.baseline_fkgl:.1f}")


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("split", choices=("dev", "test"))
    print_scores(arguments.parse_args().split)
