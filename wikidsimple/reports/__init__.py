"""Edits and scores shown to people, in a terminal or on a page."""
