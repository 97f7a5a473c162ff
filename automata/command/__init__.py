"""Tiburon's command line: arguments, then inputs, then operations, then printing."""

from automata.command.main import run

__all__ = ["run"]
