"""M/G/1 by methods that share nothing with ours, mostly in mpmath. The mean service is 1."""

import math

import mpmath as mp
import numpy as np


def digits_for(rho, t):
    """Enough for sums whose terms reach exp(2ρt), and an answer as small as 1e-300."""
    return 340 + int(rho * t)


def deterministic_sf(rho, t):
    """Erlang's alternating sum."""
    with mp.workdps(digits_for(rho, t)):
        rho, t = mp.mpf(rho), mp.mpf(t)
        terms = (
            (rho * (n - t)) ** n * mp.exp(rho * (t - n)) / mp.factorial(n)
            for n in range(int(t) + 1)
        )
        return 1 - (1 - rho) * mp.fsum(terms)


def gamma_sf(rho, scv, t, services_added=0, digits=40):
    """Erlang's sum, averaged over the gamma total of n services; one added gives the sojourn."""
    with mp.workdps(digits + int(rho * t)):
        rho, k, t = mp.mpf(rho), 1 / mp.mpf(scv), mp.mpf(t)
        total, n = 0, 0
        while True:
            shape = (n + services_added) * k
            size = (k * t) ** shape * (rho * t) ** n * mp.exp(-k * t) / mp.gamma(shape + n + 1)
            term = size * mp.hyp1f1(n + 1, shape + n + 1, (rho + k) * t, maxterms=10**6)
            total += (-1) ** n * term
            n += 1
            if n > rho * t and term < mp.mpf(10) ** -digits:
                return 1 - (1 - rho) * total


def narrow_gamma_sf(rho, scv, t):
    """The same average by quadrature, for shapes so large that n services take close to n."""
    with mp.workdps(30):
        rho, k, t = mp.mpf(rho), 1 / mp.mpf(scv), mp.mpf(t)
        total = mp.exp(rho * t)
        for n in range(1, round(t) + 1):

            def term(y, n=n):
                log_density = n * k * mp.log(k * y) - k * y - mp.loggamma(n * k) - mp.log(y)
                return (rho * (y - t)) ** n * mp.exp(rho * (t - y) + log_density) / mp.factorial(n)

            cuts = sorted({min(t, n + z * mp.sqrt(n / k)) for z in range(-12, 13, 4)})
            total += mp.quad(term, cuts, method="gauss-legendre") if len(cuts) > 1 else 0
        return 1 - (1 - rho) * total


def uniform_sf(rho, half_width, t, services_added=0):
    """Erlang's sum, averaged over the total of n uniform services."""
    with mp.workdps(100 + int(4 * t)):
        rho, half, t = mp.mpf(rho), mp.mpf(half_width), mp.mpf(t)
        total = 0
        for n in range(int(t / (1 - half)) + 1):
            m = n + services_added
            for j in range(m + 1):
                left = t - m * (1 - half) - 2 * half * j
                if left > 0:
                    size = mp.binomial(m, j) * (rho * left) ** n * (left / (2 * half)) ** m
                    size *= mp.hyp1f1(n + 1, m + n + 1, rho * left) / mp.factorial(m + n)
                    total += (-1) ** (n + j) * size
        return 1 - (1 - rho) * total


def lattice_sf(arrival_rate, shares, step, t, mean, services_added=0):
    """Erlang's sum in floats, for P(Y = i × step) = shares[i]; good while λt is below about 5."""
    left = t - step * np.arange(int(t / step + 1e-9) + 1)
    law = np.eye(1, left.size)[0]
    total = 0.0
    for n in range(-services_added, 60):
        if n >= 0:
            total += (
                law
                @ ((-arrival_rate * left) ** n * np.exp(arrival_rate * left))
                / math.factorial(n)
            )
        law = np.convolve(law, shares[: left.size])[: left.size]
    return 1 - (1 - arrival_rate * mean) * total


def hyperexponential_branches(scv):
    """The probabilities and rates of two branches with balanced means."""
    p = (1 + mp.sqrt((mp.mpf(scv) - 1) / (mp.mpf(scv) + 1))) / 2
    return (p, 2 * p), (1 - p, 2 * (1 - p))


def hyperexponential(rho, scv, t):
    """The sf and pdf of the wait, then of the sojourn, by partial fractions."""
    with mp.workdps(60):
        rho = mp.mpf(rho)
        (p, a), (q, b) = hyperexponential_branches(scv)
        linear, constant = a + b - rho, a * b * (1 - rho)
        gap = mp.sqrt(linear**2 - 4 * constant)
        roots = ((linear - gap) / 2, gap), ((linear + gap) / 2, -gap)
        values = []
        for top in (lambda r: (a - r) * (b - r)), (lambda r: p * a * (b - r) + q * b * (a - r)):
            densities = [((1 - rho) * top(r) / slope * mp.exp(-r * t), r) for r, slope in roots]
            values += [sum(d / r for d, r in densities), sum(d for d, _ in densities)]
        return values


def inverted_sf(rho, transform, t, method="talbot", digits=30, services_added=0):
    """Numerical inversion of the Pollaczek-Khinchine transform."""

    def image(s):
        service = transform(s)
        wait = (1 - mp.mpf(rho)) * s / (s - rho * (1 - service))
        return (1 - wait * service**services_added) / s

    with mp.workdps(digits):
        return mp.invertlaplace(image, t, method=method)


def gamma_transform(scv):
    return lambda s: (1 + s * scv) ** (-1 / mp.mpf(scv))


def lomax_transform(shape):
    """Of `scipy.stats.lomax(shape, scale=shape - 1)`."""
    return lambda s: shape * mp.exp(s * (shape - 1)) * mp.expint(shape + 1, s * (shape - 1))


def pareto_transform(shape):
    return lambda s: shape * mp.expint(shape + 1, s * (shape - 1) / shape)


@mp.workdps(70)
def _lognormal_rule(scv):
    """The trapezoid rule in the normal variable, which converges geometrically."""
    sigma, step = mp.sqrt(mp.log(1 + mp.mpf(scv))), mp.mpf(1) / 32
    normal = [step * i for i in range(-544, 545)]
    return [(mp.exp(sigma * (z - sigma / 2)), step * mp.npdf(z)) for z in normal]


def lognormal_transform(scv):
    """For real s."""
    rule = _lognormal_rule(scv)
    return lambda s: mp.fsum(weight * mp.exp(-s * y) for y, weight in rule)


def lognormal_arrivals(scv):
    rule = _lognormal_rule(scv)
    return lambda rho, k: mp.fsum(weight * poisson_pmf(rho * y, k) for y, weight in rule)


def counts(rho, arrivals_pmf, size, digits=400):
    """π(0), ..., π(size − 1) by the textbook's forward recursion, which cancels heavily."""
    with mp.workdps(digits):
        a = [arrivals_pmf(mp.mpf(rho), k) for k in range(size)]
        pi = [1 - mp.mpf(rho)]
        for n in range(size - 1):
            rest = pi[0] * a[n] + mp.fdot(pi[1:], a[n:0:-1])
            pi.append((pi[n] - rest) / a[0])
        return np.array(pi, dtype=float)


def poisson_pmf(mean, k):
    return mp.exp(-mean) * mean**k / mp.factorial(k)


def gamma_arrivals(scv):
    """The number of arrivals in a gamma service is negative binomial."""

    def pmf(rho, k):
        shape = 1 / mp.mpf(scv)
        return mp.binomial(k + shape - 1, k) * rho**k * shape**shape / (rho + shape) ** (k + shape)

    return pmf


def hyperexponential_arrivals(scv):
    return lambda rho, k: sum(
        p * rate * rho**k / (rho + rate) ** (k + 1) for p, rate in hyperexponential_branches(scv)
    )


def uniform_arrivals(half_width):
    def pmf(rho, k):
        half = mp.mpf(half_width)
        ends = rho * (1 - half), rho * (1 + half)
        return mp.gammainc(k + 1, *ends, regularized=True) / (2 * half * rho)

    return pmf


def pareto_arrivals(shape):
    def pmf(rho, k):
        least = rho * (shape - 1) / shape
        return shape * least**shape * mp.gammainc(k - shape, least) / mp.factorial(k)

    return pmf
