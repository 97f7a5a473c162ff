"""The frame of a self-contained HTML page."""

from html import escape
from importlib.resources import files

from wikidsimple.reports.visible import visible

_NO_NETWORK = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def as_html(text: str) -> str:
    """All text that is not ours goes through here, for elements and quoted attributes alike."""
    return escape(visible(text))


def page(title: str, body: str, style: str, script: str | None = None) -> str:
    """`body` is HTML; `style` and `script` name files in `assets`."""
    code = f"<script>\n{_asset(script)}</script>\n" if script else ""
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_NO_NETWORK}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{as_html(title)}</title>
<style>
{_asset("page.css")}{_asset(style)}</style>
</head>
<body>
<main>
<h1>{as_html(title)}</h1>
{body}
</main>
{code}</body>
</html>
"""


def _asset(name: str) -> str:
    return (files("wikidsimple.reports") / "assets" / name).read_text(encoding="utf-8")
