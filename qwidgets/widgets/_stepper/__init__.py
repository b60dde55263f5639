"""A continuous-time Markov chain, one jump at a time."""

from ._stepper import CTMCStepper

__all__ = ["CTMCStepper"]
