"""Tiburon's flags: those that we have, and those that are refused by name."""

from __future__ import annotations

import math
from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence

from automata.semirings import REAL, TROPICAL, Semiring

# Tiburon's truereal is real without logarithms: it differs only in that it underflows.
_SEMIRINGS = {"real": REAL, "tropical": TROPICAL, "truereal": REAL}

_MISSING = {
    "-t --train": "EM training",
    "--conditional": "EM training",
    "--no-normalize": "EM training",
    "--training-deriv-location": "EM training",
    "--no-deriv": "EM training",
    "--overwrite": "EM training",
    "--randomize": "randomising weights",
    "-x --xform": "converting between types",
    "-a --align": "alignment",
    "-l --left": "choosing the order of composition",
    "-r --right": "choosing the order of composition",
    "-b --beam": "limiting the rules of a state",
    "--normform": "conversion to normal form",
    "--rmepsilon": "removing epsilon rules",
    "--borchardt": "Borchardt's determinisation",
    "--timedebug": "timing",
}


class _Refuse(Action):
    def __call__(
        self,
        parser: ArgumentParser,
        namespace: Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        flags = "/".join(self.option_strings)
        parser.exit(2, f"{parser.prog}: error: {flags}: {self.const} is not supported\n")


def _count(value: str) -> int:
    if not value.isdecimal():
        raise ArgumentTypeError(f"expected a whole number from 0 up, not {value!r}")
    return int(value)


def _number(value: str) -> float:
    try:
        return float(value)
    except ValueError:
        return math.nan


def _minutes(value: str) -> float:
    if not 0 < (minutes := _number(value)) < math.inf:
        raise ArgumentTypeError(f"expected a number of minutes above 0, not {value!r}")
    return minutes


def _ratio(value: str) -> float:
    if not 0 < (ratio := _number(value)) <= 1:
        raise ArgumentTypeError(f"expected a ratio above 0 and up to 1, not {value!r}")
    return ratio


def _semiring(name: str) -> Semiring:
    if name not in _SEMIRINGS:
        raise ArgumentTypeError(f"the semiring {name!r} is not supported; use real or tropical")
    return _SEMIRINGS[name]


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"{name!r} is not a known text encoding") from None
    return name


def parse_arguments(arguments: Sequence[str], program: str) -> Namespace:
    parser = ArgumentParser(
        prog=program,
        usage="%(prog)s [options] FILE...",
        description="Run Tiburon's files. Trees followed by transducers are transduced; grammars"
        " and trees are intersected. Then come -n, -d and -p, and the result is printed.",
        epilog="Not supported: EM training (-t), -x, -a, composing transducers, and applying one"
        " backwards or to a grammar.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="trees, RTG, CFG, xR or xRs; - is standard input")
    add("-k", "--kbest", type=_count, metavar="N", help="list the N best derivations")
    add("-g", "--generate", type=_count, metavar="N", help="list N random derivations")
    add(
        "--glimit",
        type=_count,
        default=20,
        metavar="N",
        help="finish a sample with the best rules after N random ones (default: 20; 0: never)",
    )
    add("-c", "--check", action="store_true", help="count states, rules and derivations")
    add("-y", "--print-yields", action="store_true", help="print a tree's leaves only")
    add("-n", "--normalizeweight", action="store_true", help="make alternatives' weights sum to 1")
    add(
        "-d",
        "--determinize",
        type=_minutes,
        metavar="MINUTES",
        help="merge a tree's derivations within this time",
    )
    add(
        "-p",
        "--prune",
        type=_ratio,
        metavar="RATIO",
        help="keep the rules of derivations at least this share as likely as the best",
    )
    add("-s", "--krandomseed", type=int, metavar="SEED", help="for -g (default: a fresh one)")
    add(
        "-m",
        "--semiring",
        type=_semiring,
        default=REAL,
        metavar="NAME",
        help="real (the default) or tropical",
    )
    add(
        "-e",
        "--encoding",
        type=_encoding,
        default="utf-8",
        metavar="NAME",
        help="of input and output (default: utf-8)",
    )
    add(
        "-o",
        "--outputfile",
        metavar="FILE",
        help="for a batch: FILE.0, FILE.1, ... (default: standard output)",
    )
    add(
        "--lookahead",
        type=_count,
        metavar="N",
        help="never needed: types are detected from the whole file",
    )
    for flags, feature in _MISSING.items():
        add(*flags.split(), action=_Refuse, nargs="?", const=feature, help=SUPPRESS)
    options = parser.parse_intermixed_args(arguments)
    if (options.kbest is not None) + (options.generate is not None) + options.check > 1:
        parser.error("give at most one of -k, -g and -c")
    if options.files.count("-") > 1:
        parser.error("standard input (-) can be read only once")
    return options
