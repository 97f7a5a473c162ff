"""Bar charts as inline SVG."""

from collections.abc import Mapping

from wikidsimple.reports.page import as_html

_ROW, _LABELS, _BARS, _COUNTS = 24, 130, 280, 60


def bar_chart(caption: str, counts: Mapping[str, int], most: int) -> str:
    """A count of `most` fills the width, so that several charts can share a scale."""
    rows = []
    for index, (label, count) in enumerate(counts.items()):
        width = _BARS * count / max(most, 1)
        rows.append(
            f'<g transform="translate({_LABELS} {index * _ROW})">'
            f'<text x="-8" y="16" text-anchor="end">{as_html(label)}</text>'
            f'<rect y="3" width="{width:.1f}" height="18" rx="2"/>'
            f'<text x="{width + 6:.1f}" y="16">{count:,}</text></g>'
        )
    spoken = "; ".join(f"{label}: {count}" for label, count in counts.items())
    return (
        f"<figure><figcaption>{as_html(caption)}</figcaption>"
        f'<svg role="img" aria-label="{as_html(spoken)}" '
        f'viewBox="0 0 {_LABELS + _BARS + _COUNTS} {len(rows) * _ROW}">{"".join(rows)}</svg>'
        "</figure>"
    )
