"""wikidsimple evaluate"""

from __future__ import annotations

import json
from argparse import Namespace
from dataclasses import asdict

from wikidsimple.cli.streams import emit, sources_and_others
from wikidsimple.evaluation import Scores, evaluate


def run(options: Namespace) -> None:
    others = [*options.refs, *([options.hyp] if options.hyp else [])]
    sources, *references = sources_and_others(options.source, others, options.format)
    outputs = references.pop() if options.hyp else None
    scores = evaluate(
        sources,
        references,
        outputs=outputs,
        model=options.model,
        preset=options.preset,
        format=options.format,
        oracle=options.oracle or 0,
        jobs=options.jobs,
        progress=True,
    )
    emit([json.dumps(asdict(scores)) + "\n" if options.json else _report(scores)])


def _report(scores: Scores) -> str:
    parts = (
        f"add {scores.sari_add:.2f}, keep {scores.sari_keep:.2f}, delete {scores.sari_delete:.2f}"
    )
    rows = {
        "Sentences": str(scores.sentences),
        "BLEU": f"{scores.bleu:.2f} (no change: {scores.baseline_bleu:.2f})",
        "Oracle BLEU": "" if scores.oracle_bleu is None else f"{scores.oracle_bleu:.2f}",
        "SARI": f"{scores.sari:.2f} ({parts}; no change: {scores.baseline_sari:.2f})",
        "FKGL": f"{scores.fkgl:.2f} (no change: {scores.baseline_fkgl:.2f})",
        "Length ratio": f"{scores.length_ratio:.3f}",
        "Unmodified": f"{scores.unmodified:.1%}",
        "Signature": scores.signature,
    }
    return "".join(f"{name:<14}{value}\n" for name, value in rows.items() if value)
