"""Queueing formulas straight from their definitions, in mpmath, as the tests' expected values."""

import math
from fractions import Fraction
from itertools import accumulate, count

import mpmath

# A context of our own, so that no other test can change the precision.
mp = mpmath.mp.clone()
mp.dps = 60
SMALLEST_NORMAL = 2.2250738585072014e-308


def error(got, exact):
    """The relative error; where the exact value is no normal float, relative to the least one."""
    assert not math.isnan(got)  # `max` would overlook it
    return float(abs(mp.mpf(float(got)) - exact) / max(abs(exact), SMALLEST_NORMAL))


def _falling_series(ratios):
    """1 + r₁ + r₁r₂ + ... for (top, bottom) ratios below 1, in integers, which is far quicker."""
    term = total = unit = 1 << 160
    for top, bottom in ratios:
        term = term * top // bottom
        total += term
        if term < 1 << 40:
            break
    return mp.mpf(total) / unit


def free_over_full(servers, load):
    """1/B - 1, by summing the Poisson terms on the side of `servers` away from the mean."""
    top, bottom = Fraction(load).as_integer_ratio()
    a = mp.mpf(top) / bottom
    if load >= servers:
        return servers / a * _falling_series((k * bottom, top) for k in range(servers - 1, 0, -1))
    from_full_up = _falling_series((top, k * bottom) for k in count(servers + 1))
    return mp.exp(a + mp.loggamma(servers + 1) - servers * mp.log(a)) - from_full_up


def erlang(servers, load):
    """Erlang B, its logarithm and Erlang C."""
    odds = free_over_full(servers, load)
    spare = Fraction(servers) - Fraction(load)
    delay = 1 / (1 + odds * spare.numerator / (spare.denominator * servers)) if spare > 0 else 1
    return 1 / (1 + odds), -mp.log1p(odds), mp.mpf(delay)


def engset(servers, sources, idle_load):
    """The last binomial term over the sum of all, from the last term down."""
    term = total = mp.one
    for k in range(servers, 0, -1):
        term *= k / ((sources - k) * mp.mpf(idle_load))
        total += term
        if term < total * 1e-40:
            break
    return 1 / total


def normalised(weights):
    total = mp.fsum(weights)
    return [weight / total for weight in weights]


def product_form(births, deaths):
    ratios = (mp.mpf(birth) / death for birth, death in zip(births, deaths, strict=True))
    return normalised(list(accumulate(ratios, lambda a, b: a * b, initial=mp.one)))


def queue(arrivals, deaths, servers):
    """Every attribute of a finite queue, given the arrival rate in each state."""
    law = product_form(arrivals[:-1], deaths)
    flows = [p * rate for p, rate in zip(law, arrivals, strict=True)]
    admitted, admissions = [*normalised(flows[:-1]), mp.zero], mp.fsum(flows[:-1])
    in_system = mp.fdot(law, range(len(law)))
    in_queue = mp.fdot(law[servers:], range(len(law)))
    busy = mp.fdot(law, (min(n, servers) for n in range(len(law))))
    means = {
        "mean_in_system": in_system,
        "mean_in_queue": in_queue,
        "mean_sojourn": in_system / admissions,
        "mean_wait": in_queue / admissions,
        "throughput": admissions,
        "utilization": busy / servers,
        "prob_block": flows[-1] / mp.fsum(flows),
        "prob_wait": mp.fsum(admitted[servers:]),
    }
    return means, {"pmf": law, "arrival_pmf": normalised(flows), "admitted_pmf": admitted}


def mmck(arrival_rate, service_rate, servers, capacity):
    deaths = [min(n, servers) * mp.mpf(service_rate) for n in range(1, capacity + 1)]
    return queue([arrival_rate] * (capacity + 1), deaths, servers)


def engset_queue(arrival_rate, service_rate, servers, sources):
    arrivals = [(sources - n) * mp.mpf(arrival_rate) for n in range(servers + 1)]
    return queue(arrivals, [n * mp.mpf(service_rate) for n in range(1, servers + 1)], servers)


def erlang_a(arrival_rate, service_rate, servers, abandonment_rate):
    """As `queue`, cut off where the rest no longer matters."""
    mu, theta = mp.mpf(service_rate), mp.mpf(abandonment_rate)
    deaths, fall = [n * mu for n in range(1, servers + 1)], mp.one
    while fall > 1e-30 or len(deaths) < servers + 2:
        deaths.append(servers * mu + (len(deaths) + 1 - servers) * theta)
        fall *= min(arrival_rate / deaths[-1], 1)
    means, laws = queue([arrival_rate] * (len(deaths) + 1), deaths, servers)
    means["throughput"] = means["utilization"] * servers * mu
    means["prob_abandon"] = theta * means["mean_wait"]
    means["prob_block"] = mp.zero
    return means, {"pmf": laws["pmf"]}


def worst_error(model, means, laws, points=200):
    """The model's worst error in the means, and in the laws at states spread over their range."""
    errors = [error(getattr(model, name), exact) for name, exact in means.items()]
    for name, law in laws.items():
        normal = [n for n, p in enumerate(law) if p > SMALLEST_NORMAL]
        states = [0, *normal[:: len(normal) // points + 1], normal[-1], len(law) - 1]
        errors += map(error, getattr(model, name)(states), (law[n] for n in states))
    return max(errors)
