"""Markov chains solved by plain linear algebra in mpmath, with digits to spare."""

import mpmath as mp
import numpy as np


def with_diagonal(rates):
    rates = np.array(rates, dtype=float)
    np.fill_diagonal(rates, 0)
    return rates - np.diag(rates.sum(axis=1))


def stiff_generator(size, seed, orders=30, density=0.3):
    """A random irreducible chain whose rates span `orders` orders of magnitude."""
    rng = np.random.default_rng(seed)
    linked = rng.random((size, size)) < density
    ring = rng.permutation(size)
    linked[ring, np.roll(ring, 1)] = True
    return with_diagonal(linked * 10 ** rng.uniform(-orders / 2, orders / 2, (size, size)))


def _exact(generator):
    """The diagonal is recomputed, since the float one has lost the small rates."""
    matrix = mp.matrix(generator.tolist())
    for i in range(matrix.rows):
        matrix[i, i] = 0
        matrix[i, i] = -mp.fsum(matrix[i, :])
    return matrix


def _floats(vector):
    return np.array([float(value) for value in vector])


@mp.workdps(300)
def stationary(generator):
    equations = _exact(generator).T
    equations[0, :] = mp.ones(1, equations.cols)
    return _floats(mp.lu_solve(equations, mp.eye(equations.rows)[:, 0]))


@mp.workdps(80)
def transient(generator, start, t):
    return _floats(mp.expm(_exact(generator) * t)[start, :])


@mp.workdps(300)
def until_absorbed(generator, absorbing):
    """For the states after the first `absorbing`: P(state 0 is hit first), and the mean time."""
    matrix = _exact(generator)
    inner = -matrix[absorbing:, absorbing:]
    sides = matrix[absorbing:, 0], mp.ones(inner.rows, 1)
    return [_floats(mp.lu_solve(inner, side)) for side in sides]
