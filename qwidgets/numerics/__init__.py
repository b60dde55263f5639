"""The mathematics of queues: formulas, models, Markov chains and simulation."""

from ._birth_death import BirthDeath
from ._checks import UnstableQueueError
from ._continuous import Exponential, Gamma, Hyperexponential, LogNormal, Pareto, Uniform
from ._ctmc import CTMC
from ._discrete import Deterministic, Empirical
from ._engset import engset
from ._erlang import busy_at_next_arrival, erlang_b, erlang_c, log_erlang_b
from ._erlang_a import ErlangA
from ._estimate import Estimate, confidence_interval
from ._little import LittleWindow
from ._loss_models import Engset, MMcK
from ._mg1 import MG1
from ._mmc import MMc, MMInf
from ._sample_path import SamplePath
from ._simulation import simulate
from ._sizing import erlang_b_load, erlang_b_servers, erlang_c_servers
from ._targets import AbandonmentTarget, BlockingTarget, ServiceLevelTarget
from ._trace import Trace

__all__ = [
    "CTMC",
    "MG1",
    "AbandonmentTarget",
    "BirthDeath",
    "BlockingTarget",
    "Deterministic",
    "Empirical",
    "Engset",
    "ErlangA",
    "Estimate",
    "Exponential",
    "Gamma",
    "Hyperexponential",
    "LittleWindow",
    "LogNormal",
    "MMInf",
    "MMc",
    "MMcK",
    "Pareto",
    "SamplePath",
    "ServiceLevelTarget",
    "Trace",
    "Uniform",
    "UnstableQueueError",
    "busy_at_next_arrival",
    "confidence_interval",
    "engset",
    "erlang_b",
    "erlang_b_load",
    "erlang_b_servers",
    "erlang_c",
    "erlang_c_servers",
    "log_erlang_b",
    "simulate",
]
