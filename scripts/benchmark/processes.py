"""Run a command, and measure its time and the memory of its processes."""

from __future__ import annotations

import shlex
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from statistics import median_low
from time import perf_counter

import psutil


@dataclass(frozen=True)
class Run:
    """Memory is the resident megabytes at the peak: of the largest process, and of them all."""

    seconds: float
    largest: float
    total: float
    lines: int
    last_message: str


def measure(command: Sequence[object], times: int = 1) -> Run:
    """The run with the median time."""
    words = list(map(str, command))
    print(shlex.join(words), file=sys.stderr)
    runs = {run.seconds: run for run in (_measure(words) for _ in range(times))}
    return runs[median_low(runs)]


def _measure(command: list[str]) -> Run:
    samples: list[list[int]] = []
    finished = threading.Event()

    def sample(process: psutil.Process) -> None:
        # Often at first, for short commands, and then rarely, to leave them the cores.
        while not finished.wait(min(0.5, 0.02 + (perf_counter() - start) / 50)):
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                samples.append([member.memory_info().rss for member in family])

    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        start = perf_counter()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=messages)
        threading.Thread(target=sample, args=[psutil.Process(child.pid)], daemon=True).start()
        status = child.wait()
        seconds = perf_counter() - start
        finished.set()
        output.seek(0)
        messages.seek(0)
        lines = sum(line != b"0\n" for line in output)  # Tiburon pads a short list with these
        said = messages.read().decode(errors="replace").strip()
    if status:
        raise SystemExit(f"{shlex.join(command)} ended with status {status}:\n{said[-2000:]}")
    largest, total = (max(map(peak, samples), default=0) / 1e6 for peak in (max, sum))
    return Run(seconds, largest, total, lines, said.rpartition("\n")[2])
