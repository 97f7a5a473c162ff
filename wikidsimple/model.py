"""A model on disk: a folder of data files and a JSON manifest with their checksums."""

from __future__ import annotations

import gzip
import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wikidsimple.errors import WikidSimpleError
from wikidsimple.presets import DEFAULT_PRESET, Preset

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
EMBEDDED_MODEL = Path(__file__).parent / "data" / "model"
GRAMMAR, WORD_MODEL, TAG_MODEL = "grammar.tsv.gz", "words.arpa.gz", "tags.arpa.gz"
EDIT_COUNTS, LEARNT_WORDS = "edits.json.gz", "lexicon.json.gz"


@dataclass(frozen=True)
class Model:
    """`files` maps each data file to its SHA-256, and `training` says how they were made."""

    folder: Path
    files: Mapping[str, str]
    presets: Mapping[str, Preset]
    training: Mapping[str, Any]

    @classmethod
    def open(cls, folder: str | Path | None = None) -> Model:
        """Read the manifest of a model, by default the embedded one."""
        folder = EMBEDDED_MODEL if folder is None else Path(folder)
        path = folder / MANIFEST
        if not path.is_file():
            cause = f"it has no {MANIFEST}" if folder.is_dir() else "there is no such folder"
            raise WikidSimpleError(f"{folder} is not a model: {cause}")
        try:
            manifest = json.loads(path.read_bytes())
            version = int(manifest["format"])
            if version <= FORMAT_VERSION:
                presets = {name: Preset.from_json(p) for name, p in manifest["presets"].items()}
                files, training = dict(manifest["files"]), dict(manifest["training"])
                return cls(folder.absolute(), files, presets, training)
        except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            raise WikidSimpleError(f"{path} is damaged: {error!r}") from None
        raise WikidSimpleError(
            f"{folder} has model format {version}, and this WikidSimple reads formats up to "
            f"{FORMAT_VERSION}; upgrade it"
        )

    @property
    def default_preset(self) -> str:
        """A baseline's model has only one."""
        return next(iter(self.presets)) if len(self.presets) == 1 else DEFAULT_PRESET

    def preset(self, name: str | None) -> Preset:
        name = name or self.default_preset
        if name not in self.presets:
            raise WikidSimpleError(
                f"unknown preset {name!r}; choose from {', '.join(self.presets)}"
            )
        return self.presets[name]

    def packed(self, name: str) -> bytes:
        """A data file as it is stored."""
        path = self.folder / name
        if name not in self.files or Path(name).name != name:
            raise WikidSimpleError(f"{self.folder / MANIFEST} is damaged: no data file {name!r}")
        try:
            data = path.read_bytes()
        except OSError as error:
            raise WikidSimpleError(f"{path}: {error.strerror}; the model is incomplete") from None
        if hashlib.sha256(data).hexdigest() != self.files[name]:
            raise WikidSimpleError(f"{path} is truncated or altered: its checksum does not match")
        return data

    def read(self, name: str) -> bytes:
        return gzip.decompress(self.packed(name))


def pack(data: bytes) -> bytes:
    return gzip.compress(data, compresslevel=6, mtime=0)


def check_destination(folder: Path) -> None:
    """Refuse early a place where writing a model would fail, or would destroy something else."""
    if folder.exists():
        if not folder.is_dir():
            raise WikidSimpleError(f"{folder} is a file, and a model is a folder")
        names = {path.name for path in folder.iterdir()}
        ours = {MANIFEST, *Model.open(folder).files} if MANIFEST in names else set()
        if others := sorted(names - ours):
            raise WikidSimpleError(
                f"{folder} holds {others[0]}, which is no part of a model; choose another folder"
            )
    parent = next(path for path in folder.resolve().parents if path.exists())
    if not parent.is_dir() or not os.access(parent, os.W_OK):
        raise WikidSimpleError(f"{folder} cannot be written: {parent} is not a writable folder")


def write_model(
    folder: Path,
    packed: Mapping[str, bytes],
    presets: Mapping[str, Preset],
    training: Mapping[str, Any],
) -> Model:
    """Build the model beside its place, and rename it into place only when it is whole."""
    check_destination(folder)
    folder = folder.resolve()
    manifest = {
        "format": FORMAT_VERSION,
        "files": {name: hashlib.sha256(data).hexdigest() for name, data in packed.items()},
        "training": training,
        "presets": {name: preset.to_json() for name, preset in presets.items()},
    }
    folder.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=f".{folder.name}.", dir=folder.parent))
    new, old = scratch / "new", scratch / "old"
    try:
        new.mkdir()
        for name, data in {**packed, MANIFEST: json.dumps(manifest, indent=1).encode()}.items():
            (new / name).write_bytes(data)
        if folder.exists():
            folder.rename(old)
        new.rename(folder)
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
        shutil.rmtree(scratch)
    return Model.open(folder)
