"""The worst relative errors of the queueing formulas and models, on seeded sweeps against mpmath.

`python -m benchmarks.accuracy_queues SEED` draws other points.
"""

import math
import random
import sys

import numpy as np

from benchmarks._report import heading, row
from qwidgets import numerics as qn
from tests.numerics import exact_queues as exact
from tests.numerics import exact_waits
from tests.numerics.exact_queues import error
from tests.numerics.exact_waits import law_error

draw = random.Random(int(sys.argv[1]) if sys.argv[1:] else 0)


def spread(low, high):
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def load_for(servers):
    """Near zero, a hair from the servers, some standard deviations out, or deep in overload."""
    sign = draw.choice([-1, 1])
    return draw.choice(
        [
            servers * spread(1e-300 ** (1 / min(servers, 100)), 1),
            servers * (1 + sign * spread(1e-16, 1e-3)),
            servers * math.exp(sign * draw.uniform(0, 6) / servers**0.5),
            servers * math.exp(sign * draw.uniform(6, 40) / servers**0.5),
            servers * spread(1, draw.choice([10, 1e12, 1e200])),
        ]
    )


def time_for(law):
    """A time far below the mean, in the bulk, or far in the tail."""
    scale = law.mean() / law.sf(0) if law.sf(0) > 1e-300 else 1.0
    return scale * draw.choice([spread(1e-12, 1), spread(0.3, 3), spread(1, 600)])


def erlang(points):
    servers = [int(spread(1, 1e9)) for _ in range(points - 20)] + [10**9] * 20
    loads = [load_for(c) for c in servers]
    formulas = qn.erlang_b, qn.log_erlang_b, qn.erlang_c
    arrays = [formula(servers, loads) for formula in formulas]
    for k, case in enumerate(zip(servers, loads, strict=True)):
        for formula, array, value in zip(formulas, arrays, exact.erlang(*case), strict=True):
            yield formula.__name__, max(error(formula(*case), value), error(array[k], value)), case


def engset(points):
    for _ in range(points):
        c = int(spread(1, 1e5))
        sources = c + int(spread(1, draw.choice([10, 10 * c, 1e9])))
        case = c, sources, load_for(min(c, sources - c)) / min(c, sources - c) * c / (sources - c)
        yield "engset", error(qn.engset(*case), exact.engset(*case)), case


def models(points):
    for k in range(points):
        size, mu = 10**5 if k == 0 else int(spread(2, 5000)), spread(1e-3, 1e3)
        c = int(spread(1, size))
        load = min(load_for(draw.choice([c, size]) if k else 10**12), 1e60)
        case = c * mu * (1 + 1e-3) if k == 0 else load * mu, mu, c, size
        yield "MMcK", exact.worst_error(qn.MMcK(*case), *exact.mmck(*case)), case
        sources = size + int(spread(1, 1e3 * size))
        case = min(load_for(size), 1e60) / (sources - size) * mu, mu, size, sources
        yield "Engset", exact.worst_error(qn.Engset(*case), *exact.engset_queue(*case)), case
        c = size // 2
        load = min(load_for(c), 1e3 * c)
        # The least impatience at which the queue stays within a few times `size`.
        least = 0 if c - load > 100 * c / size else max(load - c, 0) / size + 100 * load / size**2
        case = load * mu, mu, c, mu * max(spread(1e-14, 1e6), least)
        yield "ErlangA", exact.worst_error(qn.ErlangA(*case), *exact.erlang_a(*case)), case


def birth_death(points):
    for _ in range(points):
        size = int(spread(1, 2000))
        births, deaths = ([spread(1e-15, 1e15) for _ in range(size)] for _ in range(2))
        process = qn.BirthDeath(births, deaths, servers=1)
        yield "BirthDeath", exact.worst_error(process, *exact.queue([*births, 0], deaths, 1)), size


def waits(points):
    for _ in range(points):
        c, mu = int(spread(1, 1e7)), spread(1e-3, 1e3)
        spare = draw.choice([spread(1e-7, 1) * c**0.5, 1 + draw.uniform(-1, 1) * spread(1e-16, 1)])
        case = max(c - spare, 1e-3) * mu, mu, c
        yield from _laws(qn.MMc, exact_waits.mmc, case)
        c = int(spread(1, 30))
        case = min(load_for(c), 1e9) * mu, mu, c, c + int(spread(1, 1000))
        yield from _laws(qn.MMcK, exact_waits.mmck, case)
        c = int(spread(1, draw.choice([3, 1e5, 1e5])))
        case = min(load_for(c), 1e4 * c) * mu, mu, c, mu * spread(1e-12, 1e4)
        yield from _laws(qn.ErlangA, exact_waits.erlang_a, case)


def _laws(model, reference, case):
    queue = model(*case)
    t = time_for(draw.choice([queue.wait, queue.sojourn]))
    t = min(t, 3000 / (case[1] * case[2])) if model is qn.MMcK else t  # keeps the reference quick
    wait, sojourn, *level = reference(*case, t)
    errors = [law_error(queue.wait, t, wait), law_error(queue.sojourn, t, sojourn)]
    errors += [error(queue.service_level(t), value) for value in level]
    yield f"{model.__name__} wait and sojourn", max(errors), (*case, t)


def report(sweep, target):
    results = {}
    for name, worst, case in sweep:
        results.setdefault(name, []).append((worst, case))
    for name, found in results.items():
        worst, case = found[np.argmax([worst for worst, _ in found])]
        measured = f"{worst:.1e} in {len(found)} cases, at {case}"
        row(name, measured, f"{target:g}" if target else "", worst <= target if target else None)


if __name__ == "__main__":
    heading("Accuracy of the queueing formulas and models")
    report(erlang(3000), 1e-12)
    report(engset(1000), 1e-10)
    report(models(30), 1e-10)
    report(birth_death(40), 1e-12)
    report(waits(100), None)
