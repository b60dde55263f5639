"""Personal parameters and answer checks for homework notebooks.

These need only the base install. Setting and grading are the `qwidgets homework` commands.
"""

from ._answers import AnswerError, mark
from ._forms import check
from ._parameters import Parameters, graded_parameters
from ._practice import practice

__all__ = ["AnswerError", "Parameters", "check", "graded_parameters", "mark", "practice"]
