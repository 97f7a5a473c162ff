"""What the toolkit raises."""


class AutomataError(ValueError):
    """A grammar, transducer or request that cannot be worked with."""
