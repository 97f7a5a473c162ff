"""Train every system on the same pairs, and print Table 4.1 of the thesis.

By default the pairs are the embedded model's, and the sentences are the thesis's own.
"""

from __future__ import annotations

import argparse
import random
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from rerank.bleu import Bleu
from rerank.candidates import CandidateList
from scripts.build_model import wikipedia_pairs
from scripts.change_floor import floored, with_changes
from scripts.data import WORKERS, evaluation_files
from wikidsimple import WikidSimpleError
from wikidsimple.baselines.systems import BASELINES
from wikidsimple.decoding.engine import Engine
from wikidsimple.evaluation import Interval, Run, Scores, by_sentence, runs_of, score_runs
from wikidsimple.model import Model, write_model
from wikidsimple.parallel import collect_garbage_rarely
from wikidsimple.parsing.passages import is_tokenized, tokens_of
from wikidsimple.presets import Preset
from wikidsimple.text.files import read_lines
from wikidsimple.training.corpus import ParsedPair, parse_pairs
from wikidsimple.training.pair_files import read_pairs
from wikidsimple.training.parse_cache import parse_all
from wikidsimple.training.train import SYSTEMS, train_parsed
from wikidsimple.training.tune import candidate_lists, tune_in_rounds

_PRESETS = ("thesis", "light", "balanced", "strong")
_LEAST_CHANGED = 0.15


class Sentences(NamedTuple):
    sources: list[str]
    references: list[list[str]]
    format: str


def _sentences(paths: list[Path], format: str) -> Sentences:
    sources, *references = map(read_lines, paths)
    try:
        by_sentence(sources, references)
    except WikidSimpleError as error:
        raise WikidSimpleError(f"{paths[0]}: {error}") from None
    if format == "tokens" and all(map(str.strip, sources)):  # parsed once, for all the systems
        lines = [" ".join(token.word for token in tokens_of(line, format)) for line in sources]
        return Sentences(parse_all(lines, WORKERS), references, "ptb")
    return Sentences(sources, references, format)


def _corpus(options: argparse.Namespace) -> list[ParsedPair]:
    if options.pairs:
        format = "text" if options.format == "lines" else options.format
        pairs = [pair for path in options.pairs for pair in read_pairs(path, format)]
        corpus = parse_pairs(pairs, format, WORKERS)
    else:
        corpus = wikipedia_pairs()
    chosen = random.Random(0).sample(range(len(corpus)), max(1, int(options.share * len(corpus))))
    return [corpus[at] for at in sorted(chosen)]


def _tune(model: Model, dev: Sentences) -> None:
    examples = list(zip(dev.sources, by_sentence(dev.sources, dev.references), strict=True))
    bleu = Bleu(is_tokenized(dev.format))

    def decode(preset: Preset) -> list[CandidateList]:
        lists = candidate_lists(Engine(model, preset), examples, dev.format, bleu, WORKERS)
        return list(map(with_changes, lists))

    tuned, _, _ = tune_in_rounds(model.preset(None), decode, floored(bleu, _LEAST_CHANGED))
    files = {name: model.packed(name) for name in model.files}
    write_model(model.folder, files, {model.default_preset: tuned}, model.training)


def trained(corpus: list[ParsedPair], dev: Sentences, folder: Path) -> dict[str, Path]:
    """The model of each row, by its preset. As in the thesis, the K&M systems are not tuned."""
    models = {name: train_parsed(corpus, folder / name, name, WORKERS).folder for name in SYSTEMS}
    _tune(Model.open(models["moses-del"]), dev)
    return dict.fromkeys(_PRESETS, models["wikidsimple"]) | {n: models[n] for n in BASELINES}


def scored(models: Mapping[str, Path], test: Sentences, oracle: int) -> list[Scores]:
    """No change comes first, so that the differences are from it."""
    sources, references = test.sources, by_sentence(test.sources, test.references)
    runs = [
        runs_of(sources, references, [], model, preset, test.format, oracle, WORKERS)[0]
        for preset, model in models.items()
    ]
    return score_runs([Run(runs[0].sources, runs[0].sources), *runs], references, test.format)


def _with_interval(value: float, interval: Interval | None, sign: str = "") -> str:
    low, high = interval or (value, value)
    return f"{value:{sign}.2f} ({low:{sign}.1f} to {high:{sign}.1f})"


def table(names: list[str], scores: list[Scores], saris: list[Scores]) -> Iterator[str]:
    yield "| System | BLEU | From no change | Oracle, from no change | Length | Unmodified | SARI |"
    yield "|---|---|---|---|---|---|---|"
    for name, own, other in zip(["No change", *names], scores, saris, strict=True):
        oracle = own.bleu if own.oracle_bleu is None else own.oracle_bleu
        cells = (
            name,
            _with_interval(own.bleu, own.bleu_interval),
            _with_interval(own.bleu - own.baseline_bleu, own.bleu_difference_interval, "+"),
            f"{oracle:.2f}, {oracle - own.baseline_bleu:+.2f}",
            f"{own.length_ratio:.2f}",
            f"{own.unmodified:.1%}",
            _with_interval(other.sari, other.sari_interval),
        )
        yield f"| {' | '.join(cells)} |"


def compare(options: argparse.Namespace, folder: Path) -> None:
    dev, test, sari = (
        _sentences(given, options.format)
        if given
        else _sentences(evaluation_files(name, split), format)
        for given, name, split, format in (
            (options.dev, "kauchak", "dev", "tokens"),
            (options.test, "kauchak", "test", "tokens"),
            (options.sari, "asset", "test", "lines"),
        )
    )
    corpus = _corpus(options)
    models = trained(corpus, dev, folder)
    scores, saris = scored(models, test, options.oracle), scored(models, sari, 0)
    print(f"{len(corpus):,} pairs; {len(test.sources):,} sentences, {len(sari.sources):,} for SARI")
    print(f"Oracle of {options.oracle:,}; 95% intervals; {scores[0].signature}\n")
    print(*table([f"`{name}`" for name in models], scores, saris), sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.compare_systems", description=__doc__)
    parser.add_argument("--pairs", nargs="+", metavar="FILE", help="to train on")
    for name, use in (
        ("dev", "to tune moses-del on"),
        ("test", "for BLEU"),
        ("sari", "for SARI (default: ASSET)"),
    ):
        described = f"sources, then references, {use}"
        parser.add_argument(f"--{name}", nargs="+", type=Path, metavar="FILE", help=described)
    parser.add_argument(
        "--format", choices=("lines", "tokens"), default="lines", help="of the files given"
    )
    parser.add_argument("--share", type=float, default=1.0, help="of the pairs, such as 0.1")
    parser.add_argument("--oracle", type=int, default=1000, metavar="N", help="default: 1000")
    parser.add_argument("--models", type=Path, metavar="FOLDER", help="keep the models here")
    options = parser.parse_args()
    if not 0 < options.share <= 1 or options.oracle < 1:
        parser.error("--share is above 0 and up to 1, and --oracle is 1 or more")
    collect_garbage_rarely()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            compare(options, options.models or Path(scratch))
    except WikidSimpleError as error:
        raise SystemExit(f"{parser.prog}: error: {error}") from None


if __name__ == "__main__":
    main()
