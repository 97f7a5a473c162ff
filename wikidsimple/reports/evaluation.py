"""A page of scores, plots, and the best and worst sentences of one or more systems."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import TYPE_CHECKING

from wikidsimple.errors import WikidSimpleError
from wikidsimple.reports.page import as_html, page
from wikidsimple.reports.plots import bar_chart

if TYPE_CHECKING:
    from wikidsimple.evaluation import Scores

_EXAMPLES = 5
_COLUMNS = (
    "System",
    "Sentences",
    "SARI",
    "Add",
    "Keep",
    "Delete",
    "BLEU",
    "Oracle BLEU",
    "FKGL",
    "Length ratio",
    "Unmodified",
)
# The least percentage in each bar. Exactly 100 has its own, as unchanged sentences crowd there.
_LENGTHS = {
    0: "under 50%",
    50: "50–69%",
    70: "70–79%",
    80: "80–89%",
    90: "90–99%",
    100: "same length",
    101: "101–119%",
    120: "120% or more",
}


@dataclass(frozen=True)
class SystemReport:
    """`edit_kinds` counts the edits of each kind; it is empty where they are not known."""

    name: str
    scores: Scores
    sources: Sequence[str]
    outputs: Sequence[str]
    sentence_sari: Sequence[float]
    edit_kinds: Mapping[str, int]

    def __post_init__(self) -> None:
        if not len(self.sources) == len(self.outputs) == len(self.sentence_sari):
            raise WikidSimpleError(
                f"{self.name}: {len(self.sources)} sources but {len(self.outputs)} outputs "
                f"and {len(self.sentence_sari)} sentence scores"
            )


def evaluation_page(systems: Sequence[SystemReport], title: str) -> str:
    if not systems:
        raise WikidSimpleError("there are no systems to report on")
    lengths = [_length_counts(system) for system in systems]
    most_sentences = max(max(counts.values()) for counts in lengths)
    most_edits = max(max(system.edit_kinds.values(), default=0) for system in systems)
    body = ["<h2>Scores</h2>", _score_table(systems), _signatures(systems)]
    for system, counts in zip(systems, lengths, strict=True):
        kinds = dict(sorted(system.edit_kinds.items()))
        body += (
            f'<section><h2>{as_html(system.name)}</h2><div class="plots">',
            bar_chart("Sentences by output words as a share of the source", counts, most_sentences),
            bar_chart("Edits by kind", kinds, most_edits) if kinds else "<p>No edits recorded.</p>",
            f"</div>{_best_and_worst(system)}</section>",
        )
    return page(title, "\n".join(body), "evaluation.css")


def _score_table(systems: Sequence[SystemReport]) -> str:
    rows = [(system.name, _score_cells(system.scores)) for system in systems]
    baselines = dict.fromkeys(_baseline_cells(system.scores) for system in systems)
    rows += (("Source, unchanged", cells) for cells in baselines)
    head = "".join(f'<th scope="col">{column}</th>' for column in _COLUMNS)
    body = "".join(
        f'<tr><th scope="row">{as_html(name)}</th>'
        + "".join(f"<td>{cell or '–'}</td>" for cell in cells)
        + "</tr>"
        for name, cells in rows
    )
    return (
        f'<div class="wide"><table id="scores"><thead><tr>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table></div>"
        "<p><small>SARI, its three parts and BLEU run from 0 to 100; a range under a score is its "
        "confidence interval, and Δ that of its difference from the first system. "
        "FKGL is the Flesch–Kincaid grade: lower is easier.</small></p>"
    )


def _score_cells(scores: Scores) -> tuple[str, ...]:
    return (
        f"{scores.sentences:,}",
        _score(scores.sari, scores.sari_interval) + _difference(scores.sari_difference_interval),
        *map(_score, (scores.sari_add, scores.sari_keep, scores.sari_delete)),
        _score(scores.bleu, scores.bleu_interval) + _difference(scores.bleu_difference_interval),
        *map(_score, (scores.oracle_bleu, scores.fkgl, scores.length_ratio)),
        f"{scores.unmodified:.1%}",
    )


def _baseline_cells(scores: Scores) -> tuple[str, ...]:
    sari, bleu, fkgl = map(
        _score, (scores.baseline_sari, scores.baseline_bleu, scores.baseline_fkgl)
    )
    return (f"{scores.sentences:,}", sari, "", "", "", bleu, "", fkgl, "1.00", "100.0%")


def _score(value: float | None, interval: tuple[float, float] | None = None) -> str:
    if value is None:
        return ""
    spread = f" <small>{interval[0]:.2f}–{interval[1]:.2f}</small>" if interval else ""
    return f"{value:.2f}{spread}"


def _difference(interval: tuple[float, float] | None) -> str:
    return f" <small>Δ {interval[0]:+.2f} to {interval[1]:+.2f}</small>" if interval else ""


def _signatures(systems: Sequence[SystemReport]) -> str:
    names: dict[str, list[str]] = {}
    for system in systems:
        names.setdefault(system.scores.signature, []).append(system.name)
    return "".join(
        f"<p><small>Signature for {as_html(', '.join(shared))}: "
        f"<code>{as_html(signature)}</code></small></p>"
        for signature, shared in names.items()
    )


def _length_counts(system: SystemReport) -> dict[str, int]:
    floors = list(_LENGTHS)
    counts = dict.fromkeys(_LENGTHS.values(), 0)
    for source, output in zip(system.sources, system.outputs, strict=True):
        before, after = len(source.split()), len(output.split())
        percent = 100 * after // before if before else 100
        if after > before:
            percent = max(percent, 101)
        counts[_LENGTHS[floors[bisect_right(floors, percent) - 1]]] += 1
    return counts


def _best_and_worst(system: SystemReport) -> str:
    ranked = sorted(range(len(system.sources)), key=lambda index: -system.sentence_sari[index])
    best = ranked[: min(_EXAMPLES, (len(ranked) + 1) // 2)]
    worst = ranked[len(best) :][::-1][:_EXAMPLES]
    return _examples("Best sentences", system, best) + _examples("Worst sentences", system, worst)


def _examples(caption: str, system: SystemReport, indices: Sequence[int]) -> str:
    rows = []
    for index in indices:
        source, output = _diff(system.sources[index], system.outputs[index])
        rows.append(
            f"<tr><td>{index + 1}</td><td>{system.sentence_sari[index]:.1f}</td>"
            f"<td>{source}</td><td>{output}</td></tr>"
        )
    if not rows:
        return ""
    return (
        f'<table class="examples"><caption>{caption}</caption><thead><tr><th>Line</th>'
        "<th>SARI</th><th>Source</th><th>Output</th></tr></thead>"
        f"<tbody>{''.join(rows)}</tbody></table>"
    )


def _diff(source: str, output: str) -> tuple[str, str]:
    """Another system's outputs come without edits, so compare the words."""
    old, new = source.split(), output.split()
    left, right = [], []
    for tag, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        before, after = as_html(" ".join(old[start:end])), as_html(" ".join(new[new_start:new_end]))
        if before:
            left.append(before if tag == "equal" else f"<del>{before}</del>")
        if after:
            right.append(after if tag == "equal" else f"<ins>{after}</ins>")
    return " ".join(left), " ".join(right)
