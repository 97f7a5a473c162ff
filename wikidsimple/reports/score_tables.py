"""Scores as plain text."""

from __future__ import annotations

from collections.abc import Sequence

from wikidsimple.evaluation import Interval, Scores


def _range(interval: Interval | None, sign: str = "") -> str:
    return "" if interval is None else f"[{interval[0]:{sign}.2f}, {interval[1]:{sign}.2f}]"


def score_list(scores: Scores) -> str:
    parts = (
        f"add {scores.sari_add:.2f}, keep {scores.sari_keep:.2f}, delete {scores.sari_delete:.2f}"
    )
    bleu, sari = _range(scores.bleu_interval), _range(scores.sari_interval)
    rows = {
        "Sentences": str(scores.sentences),
        "BLEU": f"{scores.bleu:.2f} {bleu} (no change: {scores.baseline_bleu:.2f})",
        "Oracle BLEU": "" if scores.oracle_bleu is None else f"{scores.oracle_bleu:.2f}",
        "SARI": f"{scores.sari:.2f} {sari} ({parts}; no change: {scores.baseline_sari:.2f})",
        "FKGL": f"{scores.fkgl:.2f} (no change: {scores.baseline_fkgl:.2f})",
        "Length ratio": f"{scores.length_ratio:.3f}",
        "Unmodified": f"{scores.unmodified:.1%}",
        "Signature": scores.signature,
    }
    return "".join(f"{name:<14}{value}\n" for name, value in rows.items() if value)


def comparison_table(systems: Sequence[tuple[str, Scores]]) -> str:
    rows = [["System", "SARI", "vs first", "BLEU", "vs first", "FKGL", "Length", "Unmodified"]]
    rows += [
        [
            name if name.isprintable() else ascii(name),
            f"{scores.sari:.2f} {_range(scores.sari_interval)}",
            _range(scores.sari_difference_interval, "+"),
            f"{scores.bleu:.2f} {_range(scores.bleu_interval)}",
            _range(scores.bleu_difference_interval, "+"),
            f"{scores.fkgl:.2f}",
            f"{scores.length_ratio:.2f}",
            f"{scores.unmodified:.1%}",
        ]
        for name, scores in systems
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    first = systems[0][1]
    lines += [
        f"No change: SARI {first.baseline_sari:.2f}, BLEU {first.baseline_bleu:.2f}",
        "Brackets are 95% confidence intervals, by paired bootstrap.",
        f"Signature: {first.signature}",
    ]
    return "\n".join(lines) + "\n"
