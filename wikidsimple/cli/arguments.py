"""The commands and their options. This imports nothing heavy, so that --help is instant."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError

_FORMATS = {
    "text": "running prose",
    "lines": "ordinary text, a sentence a line",
    "tokens": "Penn tokens, a sentence a line",
    "ptb": "Penn trees",
    "markdown": "Markdown, also chosen by a file's extension",
}


def _positive(value: str) -> int:
    if not value.isdecimal() or int(value) < 1:
        raise ArgumentTypeError(f"expected a whole number from 1 up, not {value!r}")
    return int(value)


def _add_format(command: ArgumentParser, *formats: str) -> None:
    described = "; ".join(f"{name}: {_FORMATS[name]}" for name in formats)
    command.add_argument(
        "--format", choices=formats, default=formats[0], help=f"{described} (default: {formats[0]})"
    )


def _add_model(command: ArgumentParser) -> None:
    command.add_argument("-m", "--model", help="a model's folder (default: the embedded model)")
    command.add_argument(
        "--preset",
        metavar="NAME",
        help="light, balanced (the default), strong or thesis; a baseline needs none",
    )


def _add_jobs(command: ArgumentParser) -> None:
    command.add_argument("-j", "--jobs", type=_positive, help="processes (default: one a core)")


def _add_cluster(command: ArgumentParser) -> None:
    command.add_argument(
        "--cluster", metavar="ADDRESS", help="work on this Dask scheduler's workers, not on -j"
    )


def _add_encoding(command: ArgumentParser) -> None:
    command.add_argument("--encoding", metavar="NAME", help="of the input (default: detected)")


def _add_references(command: ArgumentParser) -> None:
    command.add_argument("--source", required=True, metavar="FILE", help="the complex sentences")
    command.add_argument(
        "--refs", required=True, nargs="+", action="extend", metavar="FILE", help="their references"
    )
    _add_model(command)
    _add_format(command, "lines", "tokens", "ptb")
    _add_encoding(command)
    _add_jobs(command)


def _add_input(command: ArgumentParser) -> None:
    command.add_argument("files", nargs="*", metavar="FILE", help="default: standard input, or -")
    command.add_argument("--text", help="take this text instead of a file")
    command.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    _add_encoding(command)
    _add_jobs(command)


def _simplify(command: ArgumentParser) -> None:
    _add_input(command)
    _add_model(command)
    _add_format(command, "text", "lines", "tokens", "ptb", "markdown")
    command.set_defaults(format=None)
    command.add_argument(
        "--length",
        type=float,
        metavar="RATIO",
        help="aim at this share of the length, such as 0.75",
    )
    command.add_argument(
        "--glossary", metavar="FILE", help="a term to keep, or term -> replacement, on each line"
    )
    command.add_argument("--nbest", type=_positive, metavar="N", help="list the N best candidates")
    view = command.add_mutually_exclusive_group()
    view.add_argument("--json", action="store_true", help="an object a sentence, with its edits")
    view.add_argument("--explain", action="store_true", help="a word diff, with each edit's rule")
    command.add_argument("--html", metavar="FILE", help="write a page on which to review the edits")
    _add_cluster(command)


def _train(command: ArgumentParser) -> None:
    command.add_argument("pairs", nargs="*", metavar="PAIRS", help="TSV, CSV or JSON Lines")
    command.add_argument("--complex", metavar="FILE", help="complex sentences, one a line")
    command.add_argument("--simple", metavar="FILE", help="their simple versions")
    command.add_argument("-o", "--output", required=True, metavar="MODEL", help="the new folder")
    _add_format(command, "text", "tokens", "ptb")
    command.add_argument(
        "--system",
        choices=("wikidsimple", "km", "lexicalized-km", "moses-del"),
        default="wikidsimple",
        help="ours (the default), or a baseline to compare it with",
    )
    command.add_argument(
        "--least-counts",
        type=_positive,
        nargs=4,
        metavar=("WORD", "TAG", "PARENT", "PLAIN"),
        help="how often each annotation level must have seen a fragment to use it",
    )
    command.add_argument("--seed", type=int, default=0, help="of word alignment (default: 0)")
    _add_encoding(command)
    _add_jobs(command)
    _add_cluster(command)


def _tune(command: ArgumentParser) -> None:
    _add_references(command)
    command.add_argument("--metric", choices=("bleu", "sari"), default="bleu", help="default: bleu")
    command.add_argument("-o", "--output", metavar="MODEL", help="default: the folder given by -m")
    command.add_argument("--seed", type=int, default=0, help="of the search (default: 0)")


def _evaluate(command: ArgumentParser) -> None:
    _add_references(command)
    command.add_argument(
        "--hyp",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="score these outputs, not a model's",
    )
    command.add_argument("--html", metavar="FILE", help="write a report with plots and examples")
    command.add_argument("--oracle", type=_positive, metavar="N", help="oracle BLEU of the N best")
    command.add_argument("--json", action="store_true", help="print one JSON object")


def _parse(command: ArgumentParser) -> None:
    _add_input(command)
    _add_format(command, "lines", "tokens")
    command.add_argument("--heads", action="store_true", help="show each phrase's head word")


def _export(command: ArgumentParser) -> None:
    _add_model(command)
    command.add_argument("--text", help="write this sentence's forest instead of the transducer")
    _add_format(command, "lines", "tokens", "ptb")
    command.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="wikidsimple", description="Rewrite English sentences into simpler ones."
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, add_options, summary in (
        ("simplify", _simplify, "simplify text"),
        ("train", _train, "learn a model from pairs of complex and simple sentences"),
        ("tune", _tune, "set a model's weights on a development set"),
        ("evaluate", _evaluate, "score a model, or a system's output, against references"),
        ("parse", _parse, "print a Penn tree for each line"),
        ("export", _export, "write the transducer, or a sentence's forest, in Tiburon's syntax"),
    ):
        add_options(commands.add_parser(name, help=summary, description=summary))
    # Only listed here: its flags are Tiburon's, and `automata.command` parses them.
    commands.add_parser("automata", help="run Tiburon's files with Tiburon's flags")
    return parser
