"""From pairs to a model, and from a development set to its weights."""
