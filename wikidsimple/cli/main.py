"""The entry point: run a command, and turn failures into a message and an exit status."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from wikidsimple.cli.arguments import build_parser
from wikidsimple.errors import WikidSimpleError
from wikidsimple.parallel import collect_garbage_rarely


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    from wikidsimple.cli.streams import warn  # late: it loads the parser's package

    warn(str(message))


def run(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    # Sentences are worked on one at a time in each process; a pool of threads only gets in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    warnings.showwarning = _show_warning
    warnings.filterwarnings("ignore", module="joblib")  # of work abandoned when a pipe closes
    try:
        if arguments[:1] == ["automata"]:
            from automata import command

            return command.run(arguments[1:], program="wikidsimple automata")
        options = build_parser().parse_args(arguments)
        import_module(f"wikidsimple.cli.{options.command}").run(options)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except (WikidSimpleError, OSError) as error:
        print(f"wikidsimple: error: {error}", file=sys.stderr)
        return 1
    return 0


def main() -> None:
    collect_garbage_rarely()
    sys.exit(run())
