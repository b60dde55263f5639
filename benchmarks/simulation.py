"""Simulation beside SimPy, its memory, and Little's law on long traces."""

import random
import tracemalloc

import numpy as np
import simpy

from benchmarks import _report
from qwidgets import numerics as qn

CUSTOMERS = 200_000
LOAD = 0.8


def simpy_waits(gaps, services, servers):
    """The usual SimPy model: a process for each customer, and a resource."""
    env, waits = simpy.Environment(), []
    desk = simpy.Resource(env, servers)

    def customer(service):
        arrived = env.now
        with desk.request() as turn:
            yield turn
            waits.append(env.now - arrived)
            yield env.timeout(service)

    def source():
        for gap, service in zip(gaps, services, strict=True):
            yield env.timeout(gap)
            env.process(customer(service))

    env.process(source())
    env.run()
    return waits


def our_run(servers, customers):
    gaps = qn.Exponential(1 / (LOAD * servers))
    return qn.simulate(gaps, qn.Exponential(1), customers, servers, seed=1)


def against_simpy(servers, target):
    trace = our_run(servers, 20_000)
    same_inputs = np.diff(trace.arrivals, prepend=0), trace.departures - trace.starts
    np.testing.assert_allclose(trace.waits, simpy_waits(*same_inputs, servers), atol=1e-8)

    def peer_run():
        draw = random.Random(1).expovariate
        gaps = (draw(LOAD * servers) for _ in range(CUSTOMERS))
        return simpy_waits(gaps, (draw(1) for _ in range(CUSTOMERS)), servers)

    ours = _report.seconds(lambda: our_run(servers, CUSTOMERS).waits)
    peer = _report.seconds(peer_run, repeat=2)
    _report.faster(f"M/M/{servers}, {CUSTOMERS:,} customers, against SimPy", ours, peer, target)


def memory():
    for job, arguments in [
        ("M/M/1", "qn.Exponential(1.25), qn.Exponential(1), 10**7"),
        ("M/M/10", "qn.Exponential(0.125), qn.Exponential(1), 10**7, 10"),
        ("M/M/10/20", "qn.Exponential(0.1), qn.Exponential(1), 10**7, 10, 20"),
    ]:
        peak = _report.peak_megabytes(
            f"from qwidgets import numerics as qn\nqn.simulate({arguments})"
        )
        _report.row(f"Memory, 10⁷ customers of {job}", f"{peak:.0f} MB", "1000 MB", peak <= 1000)


def little(customers):
    run = our_run(10, customers)
    start, end = np.quantile(run.span, [0.01, 0.99])

    def first_call():
        return qn.Trace(run.arrivals, run.departures).little(start, end)

    stays = np.clip(run.departures, start, end) - np.clip(run.arrivals, start, end)
    np.testing.assert_allclose(first_call().area, stays.sum(), rtol=1e-12)
    first, later = _report.seconds(first_call), _report.seconds(lambda: run.little(start, end))
    megabytes = allocated_megabytes(first_call)
    _report.row(
        f"`little`, {customers:,} customers",
        f"{_report.duration(first)} and {megabytes:.1f} MB with making the trace; "
        f"then {_report.duration(later)} a window",
    )


def allocated_megabytes(job):
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main():
    _report.heading("Simulation and traces")
    against_simpy(servers=1, target=150)
    against_simpy(servers=10, target=15)
    memory()
    little(100_000)
    little(1_000_000)


if __name__ == "__main__":
    main()
