"""Results go to a file or to standard output, always as UTF-8; warnings go to standard error."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator

from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.penn import read_trees, write_tree
from wikidsimple.text.documents import lines_with_endings, whole_lines
from wikidsimple.text.files import stream_text, write_atomically
from wikidsimple.training.pair_files import read_matching


def warn(message: str) -> None:
    print(f"wikidsimple: warning: {message}", file=sys.stderr)


def emit(chunks: Iterable[str], path: str | None = None) -> None:
    encoded = (chunk.encode("utf-8", "surrogateescape") for chunk in chunks)
    if path not in (None, "-"):
        write_atomically(str(path), encoded)
        return
    for chunk in encoded:
        sys.stdout.buffer.write(chunk)
    sys.stdout.buffer.flush()


def is_terminal(path: str | None) -> bool:
    """Whether results will land on the screen, where a progress bar would run into them."""
    return path in (None, "-") and sys.stdout.isatty()


def inputs(options: Namespace) -> Iterator[tuple[str, Iterable[str]]]:
    """The name of each input, and its lines with their endings."""
    if options.text is None:
        for path in options.files or ["-"]:
            yield "standard input" if path == "-" else path, stream_text(path, options.encoding)
        return
    if options.files:
        raise WikidSimpleError("give files or --text, not both")
    try:
        # Under a locale that is not UTF-8, the argument's bytes arrive escaped.
        text = options.text.encode("utf-8", "surrogateescape").decode()
    except UnicodeError:
        raise WikidSimpleError("--text is not valid UTF-8") from None
    yield "--text", lines_with_endings(text if text.endswith("\n") or not text else text + "\n")


def units_of(lines: Iterable[str], format: str, name: str) -> Iterator[tuple[str, str]]:
    """Each line, or each tree on one line, and the line ending that goes after it."""
    if format == "ptb":
        yield from ((write_tree(tree), "\n") for tree in read_trees(whole_lines(lines), name))
        return
    for line in whole_lines(lines):
        text = line.rstrip("\r\n")
        yield text, line[len(text) :] or "\n"


def sources_and_others(options: Namespace, others: list[str]) -> list[list[str]]:
    """The sentences or trees of --source, and the lines of the files that go with it."""
    path, encoding = options.source, options.encoding
    sources = [unit for unit, _ in units_of(stream_text(path, encoding), options.format, path)]
    return [sources, *(read_matching(other, path, len(sources), encoding) for other in others)]
