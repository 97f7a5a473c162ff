"""joblib's side of a Dask client.

joblib's own Dask backend waits for ever on a task that the scheduler gives up or cancels, and it
scatters large arguments, which are then lost with their worker.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any
from uuid import uuid4

from distributed import Client, Future
from joblib import ParallelBackendBase


class ShardBackend(ParallelBackendBase):
    """Takes one call at a time. An argument may be a future."""

    supports_retrieve_callback = True

    def __init__(self, client: Client) -> None:
        super().__init__()
        self._client = client
        self.pending: set[Future] = set()

    def effective_n_jobs(self, n_jobs: int) -> int:
        return max(n_jobs, 2)  # with 1, joblib would do the work itself

    def submit(self, func: Any, callback: Callable[[Future], None]) -> Future:
        ((function, arguments, _),) = func.items
        future = self._client.submit(function, *arguments, key=f"shard-{uuid4().hex}")
        self.pending.add(future)
        future.add_done_callback(callback)
        return future

    def retrieve_result_callback(self, future: Future) -> list[Any]:
        try:
            return [future.result()]
        finally:
            self.pending.discard(future)
