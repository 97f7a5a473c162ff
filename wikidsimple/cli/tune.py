"""wikidsimple tune"""

from __future__ import annotations

import sys
from argparse import Namespace

from wikidsimple.cli.streams import emit, sources_and_others
from wikidsimple.errors import WikidSimpleError
from wikidsimple.training.tune import tune


def run(options: Namespace) -> None:
    output = options.output or options.model
    if output is None:
        raise WikidSimpleError("the embedded model is not changed in place; give -o MODEL")
    sources, *references = sources_and_others(options, options.refs)
    result = tune(
        sources,
        references,
        output,
        model=options.model,
        preset=options.preset,
        metric=options.metric,
        format=options.format,
        seed=options.seed,
        jobs=options.jobs,
        progress=True,
    )
    times = f"{result.decoding_seconds:.1f} s, and the search {result.search_seconds:.1f} s"
    print(f"Decoding took {times}", file=sys.stderr)
    scores = f"{options.metric.upper()} {result.before:.2f} -> {result.after:.2f}"
    emit([f"{scores} ({result.signature}): {output}\n"])
