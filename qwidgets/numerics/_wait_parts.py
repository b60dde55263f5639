"""The parts that the densities of M/M/c's wait and sojourn are sums of."""

import numpy as np

from . import _poisson
from ._checks import Floats
from ._continuous import Exponential
from ._mmc import MMc


def wait_components(queue: MMc, times: Floats, count: int) -> Floats:
    """The first `count` terms of the density of the wait, given that there is one.

    Row k is the Erlang density of k + 1 stages at rate cμ, times the chance (1 − ρ) ρᵏ that a
    customer who must wait finds k others waiting.
    """
    ahead = np.arange(float(count))[:, None]
    ahead, ticks = np.broadcast_arrays(ahead, queue.servers * queue.service_rate * times)
    erlang = np.exp(_poisson.log_term(ahead, ticks, ahead - ticks))
    return np.asarray(erlang * queue.utilization**ahead / queue.wait_given_delay.mean())


def sojourn_if_prompt(queue: MMc, times: Floats) -> Floats:
    """The term of the sojourn's density that comes from customers who do not wait."""
    return np.asarray(queue.wait.cdf(0) * Exponential(1 / queue.service_rate).pdf(times))
