"""Waiting and sojourn laws in mpmath, as (cdf, sf, pdf), by methods other than the package's."""

from fractions import Fraction

from tests.numerics import exact_queues
from tests.numerics.exact_queues import error, mp


def law_error(law, t, exact):
    return max(map(error, (law.cdf(t), law.sf(t), law.pdf(t)), exact))


def mmc(arrival_rate, service_rate, servers, t):
    """The textbook's wait and sojourn; the precision absorbs their cancellation."""
    odds = exact_queues.free_over_full(servers, Fraction(arrival_rate) / Fraction(service_rate))
    with mp.workdps(200):
        mu, t = mp.mpf(service_rate), mp.mpf(t)
        rate = (servers * mu - arrival_rate) * (1 + mp.mpf(10) ** -60)  # never exactly μ
        delayed = 1 / (1 + odds * rate / (servers * mu))
        waiting, serving = delayed * mp.exp(-rate * t), mp.exp(-mu * t)
        serving = (1 - delayed) * serving + rate * (delayed * serving - waiting) / (rate - mu)
        staying = waiting + serving
        return (1 - waiting, waiting, rate * waiting), (1 - staying, staying, mu * serving)


def mmck(arrival_rate, service_rate, servers, capacity, t):
    """Follow the departures one by one, and weight each count of them by its Poisson chance."""
    found = exact_queues.mmck(arrival_rate, service_rate, servers, capacity)[1]["admitted_pmf"]
    rate = servers * mp.mpf(service_rate)
    ahead = found[servers:]
    behind = [mp.zero]
    for share in reversed(ahead):
        behind.append(behind[-1] + share)
    ticks = rate * t
    chance, serving, gone = mp.exp(-ticks), mp.fsum(found[:servers]), mp.zero
    sums = [mp.zero] * 4
    for k in range(int(ticks + 40 * mp.sqrt(ticks)) + 300):
        starting, waiting = (ahead[k], behind[-1 - k]) if k < len(ahead) else (0, 0)
        terms = waiting, starting, serving, gone
        sums = [total + chance * term for total, term in zip(sums, terms, strict=True)]
        gone += serving / servers
        serving += starting - serving / servers
        chance *= ticks / (k + 1)
    waiting, starting, serving, gone = sums
    wait = serving + gone, waiting, rate * starting
    return wait, (gone, waiting + serving, service_rate * serving)


def erlang_a(arrival_rate, service_rate, servers, abandonment_rate, t):
    """Integrate the density of the offered wait numerically; the third answer is the level."""
    lam, mu, theta, t = map(mp.mpf, (arrival_rate, service_rate, abandonment_rate, t))
    rate = servers * mu
    prompt = exact_queues.free_over_full(servers, Fraction(arrival_rate) / Fraction(service_rate))

    def exponent(v, decay):
        return -lam * mp.expm1(-theta * v) / theta - decay * v

    def area(decay, start, stop):
        top = min(max(mp.log(lam / decay) / theta, start), stop)
        height, total = exponent(top, decay), mp.zero
        curvature = lam * mp.exp(-theta * top)
        for end in start, stop:
            here, step = top, 1 / (abs(curvature - decay) + mp.sqrt(curvature * theta) + theta)
            while here != end and exponent(here, decay) > height - 50:
                there = min(here + step, end) if end > top else max(here - step, end)
                total += abs(_gauss(lambda v: mp.exp(exponent(v, decay) - height), here, there))
                here, step = there, 1.5 * step
        return rate * total * mp.exp(height)

    before, after, patient = area(rate, 0, t), area(rate, t, mp.inf), mp.exp(-theta * t)
    total = prompt + before + after
    waiting = patient * after / total
    done = (prompt + before - mp.expm1(-theta * t) * after) / total
    serving = mp.exp(-mu * t) * (prompt + area(rate + theta - mu, 0, t)) / total
    taken = patient * rate * mp.exp(exponent(t, rate)) / total
    return (
        (done, waiting, theta * waiting + taken),
        (done - serving, waiting + serving, theta * waiting + mu * serving),
        (prompt + area(rate + theta, 0, t)) / total,
    )


_NODES, _WEIGHTS = mp.gauss_quadrature(20, "legendre01")


def _gauss(function, start, stop):
    return (stop - start) * mp.fdot(
        _WEIGHTS, (function(start + x * (stop - start)) for x in _NODES)
    )
