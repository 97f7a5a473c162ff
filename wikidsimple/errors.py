"""The one exception that bad input raises."""


class WikidSimpleError(ValueError):
    """Input, options or a model that cannot be used. The message says where and why."""
