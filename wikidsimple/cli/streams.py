"""Results go to a file or to standard output, always as UTF-8; warnings go to standard error."""

from __future__ import annotations

import sys
from collections.abc import Iterable

from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.penn import read_trees, write_tree
from wikidsimple.text.files import read_text, split_lines, write_atomically
from wikidsimple.training.pair_files import read_matching


def warn(message: str) -> None:
    print(f"wikidsimple: warning: {message}", file=sys.stderr)


def emit(chunks: Iterable[str], path: str | None = None) -> None:
    encoded = (chunk.encode("utf-8", "surrogateescape") for chunk in chunks)
    if path not in (None, "-"):
        write_atomically(str(path), b"".join(encoded))
        return
    for chunk in encoded:
        sys.stdout.buffer.write(chunk)
    sys.stdout.buffer.flush()


def units_of(text: str, format: str, name: str) -> list[str]:
    """The lines of a file, or its trees, each on one line."""
    lines = split_lines(text)
    return [write_tree(tree) for tree in read_trees(lines, name)] if format == "ptb" else lines


def display_name(path: str) -> str:
    return "standard input" if path == "-" else path


def inputs(files: list[str], text: str | None) -> list[tuple[str, str]]:
    """The name and content of each input."""
    if text is None:
        return [(display_name(path), read_text(path)) for path in files or ["-"]]
    if files:
        raise WikidSimpleError("give files or --text, not both")
    try:
        text.encode()
    except UnicodeEncodeError:
        raise WikidSimpleError("--text is not valid UTF-8") from None
    return [("--text", text if text.endswith("\n") or not text else text + "\n")]


def sources_and_others(source: str, others: list[str], format: str) -> list[list[str]]:
    """The sentences or trees of one file, and the lines of files that go with it."""
    sources = units_of(read_text(source), format, source)
    return [sources, *(read_matching(path, source, len(sources)) for path in others)]
