"""Little's law on a window of a trace."""

from ._plotter import LittlesLawPlotter

__all__ = ["LittlesLawPlotter"]
