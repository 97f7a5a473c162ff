"""A function packed with all that it needs, for workers that do not share the client's disk."""

from __future__ import annotations

import hashlib
import io
import pickle
import socket
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import Model
from wikidsimple.parallel import collect_garbage_rarely

_PACKAGES = Path(__file__).parents[2]
_INSTALLED = ("wikidsimple/**/*.py", "automata/**/*.py", "rerank/*.py", "wikidsimple/data/[lp]*/*")


@dataclass(frozen=True)
class CarriedModel(Model):
    """A model that brings its files along. Its folder is only a name."""

    contents: Mapping[str, bytes] = field(compare=False, repr=False)

    def packed(self, name: str) -> bytes:
        return self.contents[name]


def _carried(model: Model) -> tuple[Any, ...]:
    contents = {name: model.packed(name) for name in model.files}
    return CarriedModel, (model.folder, model.files, model.presets, model.training, contents)


@cache
def installation() -> str:
    """A checksum of the code, the lexicon and the parser, which are not sent."""
    digest = hashlib.sha256()
    for pattern in _INSTALLED:
        for path in sorted(_PACKAGES.glob(pattern), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def pack_job(function: Callable[[Any], Any]) -> bytes:
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, protocol=5)
    pickler.dispatch_table = {Model: _carried}
    pickler.dump(function)
    return stream.getvalue()


_loading = threading.Lock()
_loaded: dict[str, Callable[[Any], Any]] = {}


def run_shard(job: bytes, name: str, expected: str, shard: bytes) -> bytes:
    """On a worker, which keeps its latest job loaded."""
    if installation() != expected:
        raise WikidSimpleError(
            f"the worker on {socket.gethostname()} has another version of WikidSimple; "
            "install the client's on every worker, and restart them"
        )
    with _loading:
        if name not in _loaded:
            collect_garbage_rarely()
            _loaded.clear()
            _loaded[name] = pickle.loads(job)
        function = _loaded[name]
    return pickle.dumps([function(item) for item in pickle.loads(shard)])
