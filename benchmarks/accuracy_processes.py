"""The worst errors of the Markov chain and M/G/1 numerics, against independent values."""

from collections import defaultdict
from fractions import Fraction
from functools import cache, partial

import mpmath as mp
import numpy as np
from scipy import sparse, stats

from benchmarks import _report
from qwidgets import numerics as qn
from tests.numerics import exact_chains, exact_mg1

LOADS = (0.01, 0.5, 0.9, 0.99)


class Worst:
    """The largest absolute and relative errors seen under each name."""

    def __init__(self):
        self.errors = defaultdict(lambda: np.zeros(2))

    def add(self, name, ours, exact):
        exact = np.atleast_1d(np.array(exact, dtype=float))
        error, normal = abs(ours - exact), exact > 1e-290
        seen = error.max(), (error[normal] / exact[normal]).max(initial=0)
        self.errors[name] = np.maximum(self.errors[name], seen)

    def show(self, absolute=None, relative=None):
        for name, errors in self.errors.items():
            measured = f"absolute {errors[0]:.0e}, relative {errors[1]:.0e}"
            if relative:
                _report.row(
                    name, f"relative {errors[1]:.0e}", f"{relative:g}", errors[1] <= relative
                )
            elif absolute:
                _report.row(name, measured, f"absolute {absolute:g}", errors[0] <= absolute)
            else:
                _report.row(name, measured)
        self.errors.clear()


def chains(worst):
    for seed, (size, density) in enumerate([(3, 1), (8, 0), (8, 0.3), (20, 0.1), (20, 1)] * 4):
        generator = exact_chains.stiff_generator(size, seed, density=density)
        chain = qn.CTMC(generator)
        worst.add("Stationary, 30 orders", chain.stationary(), exact_chains.stationary(generator))
        chances, times = exact_chains.until_absorbed(generator, 2)
        worst.add("Mean hitting time", chain.mean_hitting_time([0, 1])[2:], times)
        generator[1] = 0
        worst.add("Hitting probability", qn.CTMC(generator).hitting_probability(0)[2:], chances)
    rng = np.random.default_rng(0)
    for size, density in (2000, 1), (2000, 0.002):
        # Symmetric flows balance in detail, so these weights are the stationary law.
        weights = 2.0 ** rng.integers(-40, 40, size)
        flows = abs(exact_chains.stiff_generator(size, 1, orders=6, density=density))
        generator = exact_chains.with_diagonal(np.maximum(flows, flows.T) / weights[:, None])
        worst.add(
            "Stationary, 2000 states", qn.CTMC(generator).stationary(), weights / weights.sum()
        )
    size = 100_000
    up, down = 10 ** rng.uniform(-15, 15, (2, size - 1))
    rates = sparse.diags_array([up, down], offsets=[1, -1])
    with mp.workdps(30):
        weights = np.cumprod([mp.mpf(1)] + [mp.mpf(u) / d for u, d in zip(up, down, strict=True)])
        exact = weights / mp.fsum(weights)
    chain = qn.CTMC(rates - sparse.diags_array(rates.sum(axis=1)))
    worst.add("Stationary, 100 000 states in a row", chain.stationary(), exact)
    order = rng.permutation(size)
    chain = qn.CTMC(chain.generator[order][:, order])
    worst.add("Stationary, the same states shuffled", chain.stationary(), exact[order])
    worst.show(relative=1e-12)

    for seed, orders in enumerate([2, 10, 16, 30] * 3):
        generator = exact_chains.stiff_generator(6, seed, orders, density=0.2)
        generator[5] *= seed % 3 > 0
        for t in 0, 1e-9, 0.003, 1, 777.7, 1e6, 1e8:
            exact = exact_chains.transient(generator, 0, t)
            worst.add("Transient, stiff, t to 1e8", qn.CTMC(generator).transient(0, t), exact)
    worst.show(absolute=1e-10)


def named_services(worst):
    for rho in LOADS:
        wait = qn.MG1(rho, qn.Deterministic(1)).wait
        for t in 1e-9, 0.5, 1 - 1e-9, 1, 1 + 1e-9, 2, 2.001, 3, 7.5, 16, 40, 100, 300:
            worst.add("Wait, deterministic", wait.sf(t), exact_mg1.deterministic_sf(rho, t))
        wait, times = qn.MG1(rho, qn.Exponential(1)).wait, np.geomspace(1e-6, 660 / (1 - rho), 200)
        worst.add("Wait, exponential", wait.sf(times), rho * np.exp((rho - 1) * times))
        for scv in 1.01, 4, 100, 1e4:
            queue = qn.MG1(rho, qn.Hyperexponential(1, scv))
            for t in np.geomspace(1e-3, 600 * scv / (1 - rho), 30):
                sf, pdf, sojourn_sf, sojourn_pdf = exact_mg1.hyperexponential(rho, scv, t)
                worst.add("Wait, hyperexponential", queue.wait.sf(t), sf)
                worst.add("Sojourn, hyperexponential", queue.sojourn.sf(t), sojourn_sf)
                worst.add("Wait density, hyperexponential", queue.wait.pdf(t), pdf)
                worst.add("Sojourn density, hyperexponential", queue.sojourn.pdf(t), sojourn_pdf)
        for scv in 1e-4, 0.003, 0.07, 0.4, 1.7, 30, 1000, 1e6:
            queue = qn.MG1(rho, qn.Gamma(1, scv))
            for t in (1e-6, 0.3, 0.99, 1, 2.02) + (6, 20) * (scv > 1e-3):
                worst.add("Wait, gamma", queue.wait.sf(t), exact_mg1.gamma_sf(rho, scv, t, 0, 90))
                worst.add(
                    "Sojourn, gamma", queue.sojourn.sf(t), exact_mg1.gamma_sf(rho, scv, t, 1, 90)
                )
            for t in scv / (1 - rho) * np.array([1, 10, 50]) if scv > 0.1 else ():
                exact = exact_mg1.inverted_sf(rho, exact_mg1.gamma_transform(scv), t, digits=80)
                worst.add("Wait, gamma", queue.wait.sf(t), exact)
        for scv in 1e-6, 1e-10:
            wait = qn.MG1(rho, qn.Gamma(1, scv)).wait
            for t in 0.5, 1 - scv**0.5, 1, 2, 3.3:
                worst.add("Wait, gamma", wait.sf(t), exact_mg1.narrow_gamma_sf(rho, scv, t))
    worst.show(absolute=1e-8)


def other_services(worst):
    def compare(name, service, times, exact_sf):
        for rho in 0.3, 0.99:
            queue = qn.MG1(rho / service.mean(), service)
            for added, law in enumerate(["wait", "sojourn"]):
                exact = [exact_sf(rho, t=t, services_added=added) for t in times]
                worst.add(f"{law.title()}, {name}", getattr(queue, law).sf(times), exact)

    def inverted(transform, **options):
        return partial(exact_mg1.inverted_sf, transform=cache(transform), **options)

    for half in 0.125, 0.75:
        times, exact = [0.1, 1 - half, 1 + half, 2, 6.3], exact_mg1.uniform_sf
        compare("uniform", qn.Uniform(1 - half, 1 + half), times, partial(exact, half_width=half))
    for scv in 1, 10:
        exact = inverted(exact_mg1.lognormal_transform(scv), method="stehfest", digits=24)
        compare("lognormal", qn.LogNormal(1, scv), [2, 30, 300], exact)
    for shape in 1.125, 1.5, 3.5:
        exact = inverted(exact_mg1.lomax_transform(shape), digits=40)
        compare("scipy's lomax", stats.lomax(shape, scale=shape - 1), [0.1, 5, 1e3, 1e7], exact)
        exact = inverted(exact_mg1.pareto_transform(shape), method="dehoog")
        compare("Pareto", qn.Pareto(1, shape), [30, 1e5], exact)
    rng = np.random.default_rng(0)
    for size in 3, 8, 30, 300, 100_000:
        ticks = np.ceil(rng.lognormal(-0.3, 0.8, size) * 256).astype(int)
        service = qn.Empirical(ticks / ticks.mean())
        exact = partial(
            exact_mg1.lattice_sf, shares=np.bincount(ticks) / size, step=1 / ticks.mean(), mean=1
        )
        name = f"empirical, {'up to' if size <= 8 else 'over'} 8 values"
        compare(name, service, rng.uniform(0, 4, 20), exact)
    worst.show()


def numbers_in_system(worst):
    ticks = np.ceil(np.random.default_rng(0).exponential(128, 1000))
    samples = ticks / ticks.mean()

    def empirical_arrivals(rho, k):
        return mp.fsum(exact_mg1.poisson_pmf(rho * y, k) for y in samples) / samples.size

    for rho in LOADS:
        for name, service, arrivals, size in [
            ("deterministic", qn.Deterministic(1), exact_mg1.poisson_pmf, 300),
            ("gamma", qn.Gamma(1, 0.01), exact_mg1.gamma_arrivals(0.01), 300),
            ("gamma", qn.Gamma(1, 30), exact_mg1.gamma_arrivals(30), 300),
            (
                "hyperexponential",
                qn.Hyperexponential(1, 10),
                exact_mg1.hyperexponential_arrivals(10),
                300,
            ),
            ("uniform", qn.Uniform(0.25, 1.75), exact_mg1.uniform_arrivals(0.75), 40),
            ("Pareto", qn.Pareto(1, 1.5), exact_mg1.pareto_arrivals(1.5), 40),
            ("lognormal", qn.LogNormal(1, 4), exact_mg1.lognormal_arrivals(4), 12),
            ("empirical", qn.Empirical(samples), empirical_arrivals, 6),
        ]:
            exact = exact_mg1.counts(rho, arrivals, size, digits=min(330, 30 + 4 * size))
            worst.add(f"pmf, {name}", qn.MG1(rho, service).pmf(np.arange(size)), exact)
    worst.show()


def windows(worst):
    rng = np.random.default_rng(0)
    arrivals = 1.7e9 + rng.uniform(0, 1e4, 10_000)
    trace = qn.Trace(arrivals, arrivals + rng.exponential(3, arrivals.size))
    for length in 1e-4, 1, 5000:
        start = 1.7e9 + 4000.3
        ends = (
            np.clip(t, start, start + length).tolist() for t in (trace.arrivals, trace.departures)
        )
        exact = sum(Fraction(d) - Fraction(a) for a, d in zip(*ends, strict=True))
        worst.add(
            "Little's area, times near 1.7e9", trace.little(start, start + length).area, exact
        )
    worst.show(relative=1e-12)


if __name__ == "__main__":
    _report.heading("Errors of chains, M/G/1 and traces")
    for sweep in chains, named_services, other_services, numbers_in_system, windows:
        sweep(Worst())
