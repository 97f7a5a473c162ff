"""The probabilistic synchronous tree substitution grammar: alignment, rules and counts."""
