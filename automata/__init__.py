"""Weighted tree grammars and transducers, with lazy k-best and Tiburon's file formats."""
