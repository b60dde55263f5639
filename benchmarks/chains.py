"""Markov chains: the stationary law beside QuantEcon's, and what large sparse chains cost."""

import numpy as np
from quantecon.markov import gth_solve
from scipy import sparse

from benchmarks import _report
from qwidgets import numerics as qn


def dense(states):
    generator = np.random.default_rng(1).random((states, states))
    np.fill_diagonal(generator, 0)
    return generator - np.diag(generator.sum(axis=1))


def queue(states):
    """M/M/1/K at load 0.9."""
    rates = sparse.diags_array([0.9, 1.0], offsets=[1, -1], shape=(states, states))
    return rates - sparse.diags_array(rates.sum(axis=1))


def main():
    _report.heading("Markov chains")
    generator = dense(2000)
    np.testing.assert_allclose(qn.CTMC(generator).stationary(), gth_solve(generator), rtol=1e-12)
    ours = _report.seconds(lambda: qn.CTMC(generator).stationary(), repeat=3)
    peer = _report.seconds(lambda: gth_solve(generator), repeat=3)
    _report.faster("Stationary law, 2000 dense states, against QuantEcon", ours, peer, 5)

    for job, generator in [
        ("10 000 states in a row", queue(10_000)),
        ("100 000 states in a row", queue(100_000)),
        ("a grid of 200 by 200 states", sparse.kronsum(queue(200), queue(200))),
    ]:
        chain = qn.CTMC(generator)
        np.testing.assert_allclose(chain.stationary() @ generator, 0, atol=1e-15)
        time = _report.seconds(lambda q=generator: qn.CTMC(q).stationary(), repeat=1)
        _report.row(f"Stationary law, {job}", _report.duration(time))

    for states, t in (10, 1e8), (200, 1e8), (100_000, 100):
        chain = qn.CTMC(queue(states))
        time = _report.seconds(lambda c=chain, t=t: c.transient(0, t), repeat=3)
        _report.row(f"Transient law, {states:,} states, t = {t:g}", _report.duration(time))


if __name__ == "__main__":
    main()
