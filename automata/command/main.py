"""Run the command, and turn failures into a message and an exit status."""

from __future__ import annotations

import codecs
import random
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from itertools import chain

from automata.command.arguments import parse_arguments
from automata.command.inputs import batch_size, check_sequence, load
from automata.command.operations import EmptyLanguageError, check_flags, result, summarize
from automata.errors import AutomataError
from automata.semirings import TROPICAL


def run(arguments: Sequence[str], program: str = "automata") -> int:
    """The exit status: 1 for a faulty input, 2 for faulty flags.

    A closed pipe and Ctrl-C are left to the caller, which owns the process.
    """
    try:
        options = parse_arguments(arguments, program)
    except SystemExit as stop:
        return int(stop.code or 0)
    try:
        return _run(options, program)
    except BrokenPipeError:
        raise
    except OSError as error:
        problem = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except (AutomataError, UnicodeError) as error:
        problem = str(error)
    except MemoryError:
        problem = "out of memory; ask for fewer derivations, or prune with -p"
    print(f"{program}: error: {problem}", file=sys.stderr)
    return 1


def _run(options: Namespace, program: str) -> int:
    inputs = [load(path, options.encoding, options.semiring) for path in options.files]
    check_sequence(inputs)
    check_flags(inputs, options)
    if options.normalizeweight and options.semiring is TROPICAL:
        print(f"{program}: warning: -n leaves tropical weights as they are", file=sys.stderr)
        options.normalizeweight = False
    size, status = batch_size(inputs), 0
    summary = summarize(inputs) if options.check else ""
    rng = random.Random(options.krandomseed)
    # One encoder for standard output, so that a batch in UTF-16 has one byte order mark.
    encoder = codecs.getincrementalencoder(options.encoding)()
    for number in range(size):
        path = None if options.outputfile == "-" else options.outputfile
        if path is not None and size > 1:
            path = f"{path}.{number}"
            encoder.reset()
        try:
            _write(summary, result(inputs, number, options, rng), path, encoder)
        except EmptyLanguageError as error:
            print(f"{program}: error: {error}", file=sys.stderr)
            status = 1
    return status


def _write(
    summary: str, texts: Iterator[str], path: str | None, encoder: codecs.IncrementalEncoder
) -> None:
    first = next(texts, "")  # before the file is opened, so that a failure leaves it as it was
    with nullcontext(sys.stdout.buffer) if path is None else open(path, "wb") as stream:
        for text in chain([summary, first], texts):
            stream.write(encoder.encode(text))
        stream.flush()
