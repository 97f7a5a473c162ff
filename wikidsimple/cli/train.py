"""wikidsimple train"""

from __future__ import annotations

from argparse import Namespace

from wikidsimple.cli.streams import emit
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import Model
from wikidsimple.training.pair_files import read_pairs, read_parallel_files
from wikidsimple.training.train import LEAST_COUNTS, train


def run(options: Namespace) -> None:
    format, encoding = options.format, options.encoding
    if options.pairs and not options.complex and not options.simple:
        pairs = [pair for path in options.pairs for pair in read_pairs(path, format, encoding)]
    elif options.complex and options.simple and not options.pairs:
        pairs = list(read_parallel_files(options.complex, options.simple, format, encoding))
    else:
        raise WikidSimpleError("give either files of pairs, or both --complex and --simple")
    if not pairs:
        raise WikidSimpleError(f"{', '.join(options.pairs) or options.complex}: there are no pairs")
    folder = train(
        pairs,
        options.output,
        format=format,
        system=options.system,
        least_counts=options.least_counts or LEAST_COUNTS,
        seed=options.seed,
        jobs=options.jobs,
        progress=True,
        cluster=options.cluster,
    )
    emit([f"Trained on {Model.open(folder).training['pairs']:,} pairs: {options.output}\n"])
