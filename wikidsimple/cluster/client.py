"""The connection to a scheduler, and its failures as clear errors."""

from __future__ import annotations

import asyncio
import hashlib
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from distributed import Client, KilledWorker
from distributed.comm import CommClosedError
from joblib import Parallel, delayed

from wikidsimple.cluster.backend import ShardBackend
from wikidsimple.cluster.jobs import installation, pack_job, run_shard
from wikidsimple.errors import WikidSimpleError
from wikidsimple.parallel import WINDOW

CONNECT_SECONDS = 10.0
WORKERLESS_SECONDS = 60.0
_SILENCE = (OSError, asyncio.TimeoutError)
_DISCONNECTIONS = (CancelledError, CommClosedError)


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    log = logging.getLogger("distributed")
    level = log.level
    log.setLevel(logging.CRITICAL + 1)  # it logs a traceback for each failure that we report
    try:
        with _connect(address) as client:
            yield Cluster(address, client)
    finally:
        log.setLevel(level)


def _connect(address: str) -> Client:
    try:
        if not address.strip():  # as from an unset shell variable
            raise ValueError("the address is empty")
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except _SILENCE:
        cause = f"no answer in {CONNECT_SECONDS:g} s; is `dask scheduler` running there?"
    except Exception as error:  # a malformed address fails in many ways
        cause = f"{error}; expected an address such as tcp://HOST:8786"
    raise WikidSimpleError(f"cannot reach a Dask scheduler at {address!r}: {cause}")


class Cluster:
    def __init__(self, address: str, client: Client) -> None:
        self._address, self._client = address, client
        self._job: Any = None
        self._is_deserted = False

    def run(
        self, function: Callable[[Any], Any], batches: Iterator[list[Any]]
    ) -> Iterator[list[Any]]:
        """The results of each batch, in order. Those of a lost worker are worked out again."""
        backend = ShardBackend(self._client)
        with self._reporting(), self._watching(backend):
            job = self._send(function)
            while True:
                # Asked each time, as workers come and go.
                threads = max(sum(self._client.nthreads().values()), 1)
                if not (window := list(islice(batches, WINDOW * threads))):
                    return
                run = Parallel(threads, backend, "generator", batch_size=1, pre_dispatch="all")
                # As bytes, since Dask would search lists and tuples for tasks of its own.
                shards = map(pickle.dumps, window)
                calls = [delayed(run_shard)(job, job.key, installation(), s) for s in shards]
                yield from map(pickle.loads, run(calls))

    def _send(self, function: Callable[[Any], Any]) -> Any:
        """The job is a task's result, so the scheduler can give it to any worker at any time."""
        packed = pack_job(function)
        key = f"job-{hashlib.sha256(packed).hexdigest()}"
        if self._job is None or self._job.key != key:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                self._job = self._client.submit(bytes, packed, key=key)
        return self._job

    @contextmanager
    def _watching(self, backend: ShardBackend) -> Iterator[None]:
        """Give up when there has been no worker for a while. Dask would wait for ever."""
        finished = threading.Event()

        def watch() -> None:
            last_seen = time.monotonic()
            while not finished.wait(WORKERLESS_SECONDS / 20):
                with suppress(Exception):  # a lost scheduler cancels the futures itself
                    if self._client.nthreads():
                        last_seen = time.monotonic()
                    elif time.monotonic() - last_seen > WORKERLESS_SECONDS:
                        self._is_deserted = True
                        self._client.cancel(list(backend.pending))

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            finished.set()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except WikidSimpleError:
            raise
        except Exception as error:
            if self._is_deserted:
                cause = f"has had no worker for {WORKERLESS_SECONDS:g} s; start `dask worker`"
            elif isinstance(error, KilledWorker):
                cause = "lost each worker that took one shard; do they have enough memory?"
            elif self._client.status != "running" or isinstance(error, _DISCONNECTIONS):
                cause = "was lost: its scheduler stopped answering"
            elif isinstance(error, ImportError | RuntimeError):
                cause = f"cannot run the work; is WikidSimple installed on every machine? {error}"
            else:
                raise
            raise WikidSimpleError(f"the cluster at {self._address} {cause}") from None
