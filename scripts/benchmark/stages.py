"""Where a sentence's time goes. The running stack is sampled, so the code runs at full speed."""

from __future__ import annotations

import signal
from collections import Counter
from collections.abc import Iterator
from time import perf_counter
from types import FrameType

from scripts.benchmark.inputs import raw_sentences
from scripts.benchmark.trials import Row, Setting
from wikidsimple import Simplifier
from wikidsimple.parallel import collect_garbage_rarely

# A sample belongs to the innermost function that is named here, as MODULE or MODULE:FUNCTION.
_STAGES = {
    "wikidsimple.parsing.passages": "tokens",
    "wikidsimple.parsing.parser": "parsing",
    "wikidsimple.decoding.guarded:_offers": "rules and their features",
    "automata.transducers": "forest",
    "wikidsimple.decoding.guarded": "k-best",
    "wikidsimple.decoding.thesis": "k-best",
    "rerank.language_model:log_probabilities": "n-gram models",
    "wikidsimple.decoding.engine": "choice and edits",
}


def _stage(frame: FrameType | None) -> str:
    while frame:
        module = frame.f_globals["__name__"]
        if stage := _STAGES.get(f"{module}:{frame.f_code.co_name}") or _STAGES.get(module):
            return stage
        frame = frame.f_back
    return "choice and edits"


def _seconds(simplifier: Simplifier, sentences: list[str]) -> Counter[str]:
    spent: Counter[str] = Counter()
    last = perf_counter()

    def sample(_: int, frame: FrameType | None) -> None:
        # A signal waits for compiled code to return, so a sample weighs the time since the last.
        nonlocal last
        before, last = last, perf_counter()
        spent.update({_stage(frame): last - before})

    signal.signal(signal.SIGPROF, sample)
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    try:
        for sentence in sentences:
            simplifier(sentence, format="lines")
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return spent


def stages(_: Setting) -> Iterator[Row]:
    collect_garbage_rarely()
    for preset, count in ("balanced", 1000), ("thesis", 200):
        simplifier = Simplifier.load(preset=preset)
        first, *sentences = raw_sentences(count + 1)
        simplifier(first, format="lines")  # loads the parser
        spent = _seconds(simplifier, sentences)
        for stage, seconds in spent.most_common():
            share = f"{seconds / spent.total():.0%}"
            yield Row(f"`{preset}`: {stage}", f"{1000 * seconds / count:.1f} ms", "", share)
