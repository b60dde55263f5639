"""Sample paths and simulated means of the M/G/1 queue, to set beside its formulas."""

import numpy as np

from ._checks import Floats
from ._continuous import Exponential
from ._distribution import Distribution, generator_from
from ._estimate import _BATCHES, Estimate, confidence_interval
from ._mg1 import MG1
from ._simulation import _one_server, simulate


def wait_curve(service: Distribution, utilizations: Floats) -> Floats:
    """The mean wait at each utilisation: ρ / (1 − ρ) times the wait at ρ = 1/2."""
    at_half = MG1(0.5 / service.mean(), service).mean_wait
    return at_half * utilizations / (1 - utilizations)


def sample_services(queue: MG1, customers: int, seed: int) -> tuple[Floats, Floats]:
    """When each of a few services starts, and how long it lasts.

    Gaps and services are evenly spread quantiles in random order. So even a short run has the
    distribution's shape, and it changes smoothly as the parameters do.
    """
    rng, levels = generator_from(seed), (np.arange(customers) + 0.5) / customers
    gaps = Exponential(1 / queue.arrival_rate).ppf(rng.permutation(levels))
    lengths = queue._service.ppf(rng.permutation(levels))
    return _one_server(gaps.cumsum() - gaps[0] / 2, lengths.copy())[1], lengths


def simulated_wait(queue: MG1, customers: int, seed: int) -> Estimate:
    """The mean wait with a 95% interval by batch means, less the first tenth as a warm-up."""
    trace = simulate(Exponential(1 / queue.arrival_rate), queue.service, customers, seed=seed)
    return confidence_interval(trace.waits[customers // 10 :])


def customers_needed(queue: MG1) -> float:
    """Roughly the shortest run whose interval can be trusted; inf if none can.

    Each batch must outlast the queue's memory many times, and the run must hold enough long
    services to fix E[Y²] to a tenth.
    """
    service = queue._service
    if (fourth := service.moment(4)) == np.inf:
        return fourth
    memory = (1 + service.scv) / (1 - queue.utilization) ** 2
    return max(20 * _BATCHES * memory, 100 * fourth / service.moment(2) ** 2)
