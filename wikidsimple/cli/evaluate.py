"""wikidsimple evaluate"""

from __future__ import annotations

import json
from argparse import Namespace
from dataclasses import asdict

from wikidsimple.cli.streams import emit, sources_and_others
from wikidsimple.evaluation import by_sentence, runs_of, score_runs
from wikidsimple.model import Model
from wikidsimple.parallel import Workers
from wikidsimple.reports.score_tables import comparison_table, score_list


def run(options: Namespace) -> None:
    paths, format = options.hyp or [], options.format
    sources, *others = sources_and_others(options, [*options.refs, *paths])
    references = by_sentence(sources, others[: len(options.refs)])
    given, workers = others[len(options.refs) :], Workers(options.jobs, progress=True)
    model, preset, oracle = options.model, options.preset, options.oracle or 0
    runs = runs_of(sources, references, given, model, preset, format, oracle, workers)
    names = paths or [preset or Model.open(model).default_preset]
    systems = list(zip(names, score_runs(runs, references, format), strict=True))
    if options.html:
        from wikidsimple.reports.evaluation import evaluation_page
        from wikidsimple.reports.systems import system_report

        reports = [
            system_report(name, scores, each, references, format)
            for (name, scores), each in zip(systems, runs, strict=True)
        ]
        emit([evaluation_page(reports, options.source)], options.html)
    if options.json:
        listed = [{"name": name, **asdict(scores)} for name, scores in systems]
        emit([json.dumps({"systems": listed} if systems[1:] else listed[0]) + "\n"])
    else:
        emit([comparison_table(systems) if systems[1:] else score_list(systems[0][1])])
