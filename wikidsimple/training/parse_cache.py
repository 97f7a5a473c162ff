"""Parse many sentences, keeping the trees on disk so that no later run parses them again."""

from __future__ import annotations

import hashlib
import os
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from wikidsimple.parallel import Workers
from wikidsimple.parsing.parser import EMBEDDED_PARSER
from wikidsimple.parsing.passages import parse_words
from wikidsimple.parsing.penn import write_tree

_BATCH = 200


def cache_folder() -> Path:
    if chosen := os.environ.get("WIKIDSIMPLE_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "wikidsimple"


def parse_all(lines: Sequence[str], workers: Workers) -> list[str]:
    """A Penn tree for each line of space-separated Penn tokens."""
    trees: dict[str, str] = {}
    with closing(_open_cache()) as cache:
        for line in lines:
            if row := cache.execute("SELECT tree FROM trees WHERE line = ?", (line,)).fetchone():
                trees[line] = row[0]
        missing = [line for line in dict.fromkeys(lines) if line not in trees]
        unsaved = []
        parsed = workers.map(_parse, missing, "Parsing", _BATCH)
        for line, tree in zip(missing, parsed, strict=True):
            trees[line] = tree
            unsaved.append((line, tree))
            if len(unsaved) == _BATCH or line is missing[-1]:
                with cache:
                    cache.executemany("INSERT OR REPLACE INTO trees VALUES (?, ?)", unsaved)
                unsaved.clear()
    return [trees[line] for line in lines]


def _parse(line: str) -> str:
    return write_tree(parse_words(line.split(" ")))


def _open_cache() -> sqlite3.Connection:
    parser = hashlib.sha256((EMBEDDED_PARSER / "parser.onnx").read_bytes()).hexdigest()[:16]
    schema = "CREATE TABLE IF NOT EXISTS trees (line TEXT PRIMARY KEY, tree TEXT)"
    try:
        cache_folder().mkdir(parents=True, exist_ok=True, mode=0o700)
        cache = sqlite3.connect(cache_folder() / f"trees-{parser}.sqlite", timeout=60)
        cache.execute(schema)
    except (OSError, sqlite3.Error):  # training does not depend on the cache
        cache = sqlite3.connect(":memory:")
        cache.execute(schema)
    return cache
