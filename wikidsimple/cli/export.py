"""wikidsimple export"""

from __future__ import annotations

from argparse import Namespace

from wikidsimple.cli.streams import emit
from wikidsimple.errors import WikidSimpleError
from wikidsimple.export import export_forest, export_transducer


def run(options: Namespace) -> None:
    if options.text is not None:
        forest = export_forest(
            options.text, model=options.model, preset=options.preset, format=options.format
        )
        emit([forest], options.output)
    elif options.preset in (None, "thesis"):
        emit((line + "\n" for line in export_transducer(options.model)), options.output)
    else:
        raise WikidSimpleError("only the thesis preset's transducer can be exported; give --text")
