"""The mathematics of queues: formulas, models, Markov chains and simulation."""

from ._checks import UnstableQueueError
from ._continuous import Exponential, Gamma, Hyperexponential, LogNormal, Pareto, Uniform
from ._ctmc import CTMC
from ._discrete import Deterministic, Empirical
from ._estimate import Estimate, confidence_interval
from ._little import LittleWindow
from ._sample_path import SamplePath
from ._simulation import simulate
from ._trace import Trace

__all__ = [
    "CTMC",
    "Deterministic",
    "Empirical",
    "Estimate",
    "Exponential",
    "Gamma",
    "Hyperexponential",
    "LittleWindow",
    "LogNormal",
    "Pareto",
    "SamplePath",
    "Trace",
    "Uniform",
    "UnstableQueueError",
    "confidence_interval",
    "simulate",
]
