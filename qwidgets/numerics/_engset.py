"""Engset's formula: a binomial term over the sum of the terms up to it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _arguments
from ._checks import unwrap
from ._elementwise import Values, branch, quietly
from ._poisson import FRACTION_DEPTHS, log_term

__all__ = ["engset"]


@quietly
def engset(servers: ArrayLike, sources: ArrayLike, idle_load: ArrayLike) -> Any:
    """The share of calls lost when each idle one of `sources` offers `idle_load` erlangs.

    A caller finds the system as the other sources alone would leave it, so this is less than the
    share of time that every server is busy. It is 0 with a server for each source. Arrays
    broadcast.

    Examples
    --------
    >>> round(engset(3, sources=10, idle_load=0.2), 4)
    0.1368
    """
    arguments = _arguments.together(
        servers=_arguments.count("servers", servers),
        sources=_arguments.count("sources", sources),
        idle_load=_arguments.nonnegative("idle_load", idle_load),
    )
    return unwrap(finite_source_loss(*arguments))


def finite_source_loss(servers: Values, sources: Values, idle_load: Values) -> Values:
    """`engset`, for checked arguments."""
    return branch(
        (servers == 0) | (servers >= sources) | (idle_load == 0),
        lambda c, others, *_: 1.0 * ((c == 0) & (others >= 0)),
        _loss,
        servers,
        sources - 1,
        idle_load / (1 + idle_load),
        1 / (1 + idle_load),
    )


def _loss(c: Values, n: Values, p: Values, q: Values) -> Values:
    """P(X = c) / P(X ≤ c) for X binomial(n, p), with q = 1 - p."""
    gap = c * q - (n - c) * p  # c - np
    far_above = (-gap > 3 * (n * p * q) ** 0.5 + 2) & (c < n)
    return np.minimum(branch(far_above, _fraction, _quotient, c, n, p, q, gap), 1.0)


def _quotient(c: Values, n: Values, p: Values, q: Values, gap: Values) -> Values:
    # A binomial is two Poisson counts, given their sum.
    log_mass = log_term(c, n * p, gap) + log_term(n - c, n * q, -gap) - log_term(n, n, 0 * n)
    # The incomplete beta function is given the smaller of p and q, which has more digits.
    head = branch(
        p < q,
        lambda c, n, p, _: special.betaincc(c + 1, n - c + (c == n), p),
        lambda c, n, _, q: special.betainc(n - c + (c == n), c + 1, q),
        c,
        n,
        p,
        q,
    )
    return np.exp(log_mass) / np.where(c == n, 1.0, head)


def _fraction(c: Values, n: Values, p: Values, q: Values, gap: Values) -> Values:
    """The continued fraction of the incomplete beta function, contracted to positive terms."""
    a, b, excess = n - c, c + 1, p - gap
    rest = 0.0
    for k in FRACTION_DEPTHS:
        shared = k * (b - k) * (b > k) * q / (a + 2 * k - 1)
        top = shared * q * (a + k - 1) * (n + k) / (a + 2 * k - 1)
        rest = top / (k + shared + (a + k) / (a + 2 * k + 1) * (excess + k * (1 + p)) + rest)
    return (a / (a + 1) * excess + rest) / (a * p)
