"""The speed of Erlang's formulas and staffing beside the peers, and of large birth-death models."""

import math
import tracemalloc

import numpy as np
from pyworkforce.queuing import ErlangC

from benchmarks._report import duration, faster, heading, row, seconds
from qwidgets import numerics as qn


def recursion(servers, load):
    """Erlang B as the textbooks compute it."""
    blocking = 1.0
    for k in range(1, servers + 1):
        blocking = load * blocking / (k + load * blocking)
    return blocking


def erlang_b():
    # Each side of the mean and the middle take different paths, so the worst of them counts.
    def costs(servers):
        loads = [servers + deviations * servers**0.5 for deviations in (-5, -1, 1, 5)]
        for load in loads:
            assert math.isclose(qn.erlang_b(servers, load), recursion(servers, load), rel_tol=1e-9)
        return np.array([seconds(lambda a=load: qn.erlang_b(servers, a)) for load in loads])

    small, large = costs(100), costs(10**6)
    ratio = (large / small).max()
    measured = f"{duration(large.max())} against {duration(small.max())}: {ratio:.2f} times at most"
    row("Erlang B, 10⁶ servers against 100", measured, "at most 3 times", ratio <= 3)
    peer = seconds(lambda: recursion(10**6, 999_000.0))
    faster("Erlang B, 10⁶ servers, against the recursion", large.max(), peer, 2000)


def arrays():
    servers = np.random.default_rng(1).integers(1, 10**6, 10**5)
    loads = servers * np.exp(np.random.default_rng(2).normal(0, 4, servers.size) / servers**0.5)
    some = list(zip(servers[:1000].tolist(), loads[:1000].tolist(), strict=True))
    for formula in qn.erlang_b, qn.erlang_c:

        def one_by_one(formula=formula):
            return [formula(*point) for point in some]

        assert np.allclose(formula(servers, loads)[:1000], one_by_one(), rtol=1e-12, atol=0)
        together = seconds(lambda formula=formula: formula(servers, loads)) / servers.size
        alone = seconds(one_by_one) / len(some)
        measured = f"{duration(together)} a point, against {duration(alone)} one by one"
        row(f"`{formula.__name__}` on an array of 10⁵ points", measured)


def staffing():
    def ours():
        return qn.erlang_c_servers(10_000 / 180, 1 / 180, within=20, level=0.8)

    def peer():
        centre = ErlangC(transactions=200_000, aht=3, asa=20 / 60, interval=60)
        return centre.required_positions(service_level=0.8)["raw_positions"]

    assert ours() == peer()
    faster("Staffing 10⁴ erlangs, against pyworkforce", seconds(ours), seconds(peer), 20)


def birth_death():
    def cost(states):
        births, deaths = np.ones(states - 1), np.ones(states - 1)

        def solve():
            process = qn.BirthDeath(births, deaths)
            return process.mean_in_system, process.mean_sojourn

        tracemalloc.start()
        assert math.isclose(solve()[0], (states - 1) / 2, rel_tol=1e-12)
        memory = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        time = seconds(solve)
        row(f"Birth-death model, {states:,} states", f"{duration(time)}, {memory:.1f} MB")
        return np.array([time, memory])

    small, large = cost(10**5), cost(10**6)
    time, memory = large / small
    measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
    # Up to twice the proportion, since the smaller arrays fit in the processor's cache.
    row("Ten times the states", measured, "in proportion", max(time, memory) <= 20)


if __name__ == "__main__":
    heading("Erlang's formulas and birth-death models")
    erlang_b()
    arrays()
    staffing()
    birth_death()
