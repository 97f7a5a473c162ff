"""Map a function over many items on several cores or machines, in order, with a progress bar."""

from __future__ import annotations

import gc
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain, islice
from multiprocessing import parent_process
from typing import TYPE_CHECKING, TypeVar

from wikidsimple.errors import WikidSimpleError

if TYPE_CHECKING:
    from wikidsimple.cluster.client import Cluster

Item = TypeVar("Item")
Result = TypeVar("Result")
WINDOW = 24  # batches for each worker


@dataclass(frozen=True)
class Workers:
    """`jobs` processes, or one for each core if it is None. The bar goes to standard error."""

    jobs: int | None = 1
    progress: bool = False
    cluster: Cluster | None = None  # takes the place of the processes

    def __post_init__(self) -> None:
        if self.jobs is not None and self.jobs < 1:
            raise WikidSimpleError(f"the number of jobs must be at least 1, not {self.jobs}")

    @contextmanager
    def on(self, address: str | None) -> Iterator[Workers]:
        """The workers of the Dask scheduler at this address, or else these."""
        if address is None:
            yield self
            return
        try:
            from wikidsimple.cluster.client import connected
        except ImportError as error:
            raise WikidSimpleError(
                f"a cluster needs Dask ({error}); install WikidSimple with its extra [cluster]"
            ) from None
        with connected(address) as cluster:
            yield replace(self, cluster=cluster)

    def map(
        self, function: Callable[[Item], Result], items: Iterable[Item], title: str, batch: int
    ) -> Iterator[Result]:
        """Without a cluster, work that fits in one batch is done in this process, with no bar."""
        total = len(items) if isinstance(items, Sized) else None
        stream = iter(items)
        batches = iter(lambda: list(islice(stream, batch)), [])
        opening = list(islice(batches, 2))
        if len(opening) < (1 if self.cluster else 2):
            yield from map(function, chain(*opening))
            return
        with self.bar(title, total) as advance:
            for results in self._run(function, chain(opening, batches)):
                advance(len(results))
                yield from results

    def _run(
        self, function: Callable[[Item], Result], batches: Iterator[list[Item]]
    ) -> Iterator[list[Result]]:
        if self.cluster:
            yield from self.cluster.run(function, batches)
            return
        if self.jobs == 1:
            yield from (_map_batch(function, batch) for batch in batches)
            return
        from joblib import Parallel, cpu_count, delayed

        # joblib reads ahead without limit, so it is given a window at a time.
        size = WINDOW * (self.jobs or cpu_count())
        while window := list(islice(batches, size)):
            run = Parallel(n_jobs=self.jobs or -1, return_as="generator", batch_size=1)
            yield from run(delayed(_work)(function, batch) for batch in window)

    @contextmanager
    def bar(self, title: str, total: int | None) -> Iterator[Callable[[int], None]]:
        if not self.progress:
            yield lambda _: None
            return
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        with Progress(
            *Progress.get_default_columns(),
            MofNCompleteColumn(),
            console=Console(stderr=True),
            redirect_stdout=False,
        ) as bar:
            task = bar.add_task(title, total=total)
            yield lambda steps: bar.advance(task, steps)


def shards(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    """For work whose results are summed, so that a worker sends back one sum for many items."""
    return [items[start : start + size] for start in range(0, len(items), size)]


def collect_garbage_rarely() -> None:
    """For processes that are our own. Decoding makes millions of tuples and hardly a cycle."""
    gc.set_threshold(200_000, 20, 20)


def _work(function: Callable[[Item], Result], batch: list[Item]) -> list[Result]:
    collect_garbage_rarely()
    if parent_process() is not None:  # Ctrl-C is for the main process to report
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    return _map_batch(function, batch)


def _map_batch(function: Callable[[Item], Result], batch: list[Item]) -> list[Result]:
    return [function(item) for item in batch]
