"""The attributes that every queue model answers with."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _checks
from ._checks import Floats
from ._law import Law


class QueueModel(ABC):
    """A queue in equilibrium, served first come, first served.

    Subclasses are frozen dataclasses that check their arguments with `_store`. The defaults
    here are those of a queue with Poisson arrivals and room for all.
    """

    def _store(self, **checked: object) -> None:
        """Set fields of the frozen instance, from `__post_init__`."""
        self.__dict__.update(checked)

    @property
    @abstractmethod
    def mean_in_system(self) -> float:
        """L: the mean number in the system, waiting or in service."""

    @property
    @abstractmethod
    def mean_in_queue(self) -> float:
        """Lq: the mean number waiting."""

    @property
    @abstractmethod
    def throughput(self) -> float:
        """Service completions per unit time."""

    @property
    @abstractmethod
    def utilization(self) -> float:
        """The mean share of the servers that are busy."""

    @property
    @abstractmethod
    def prob_wait(self) -> float:
        """The share of admitted customers that must wait."""

    @property
    @abstractmethod
    def wait(self) -> Law:
        """The distribution of an admitted customer's time in the queue."""

    @property
    @abstractmethod
    def sojourn(self) -> Law:
        """The distribution of an admitted customer's time in the system."""

    @property
    def prob_block(self) -> float:
        """The share of arrivals that are turned away."""
        return 0.0

    @property
    def mean_wait(self) -> float:
        """Wq: an admitted customer's mean time in the queue."""
        return self.wait.mean()

    @property
    def mean_sojourn(self) -> float:
        """W: an admitted customer's mean time in the system."""
        return self.sojourn.mean()

    def pmf(self, n: ArrayLike) -> Any:
        """The share of time with `n` in the system."""
        return _at_states(self._pmf, n)

    def arrival_pmf(self, n: ArrayLike) -> Any:
        """The share of all arrivals that find `n` in the system."""
        return _at_states(self._arrival_pmf, n)

    def admitted_pmf(self, n: ArrayLike) -> Any:
        """The share of admitted arrivals that find `n` in the system."""
        return _at_states(self._admitted_pmf, n)

    @abstractmethod
    def _pmf(self, n: Floats) -> Floats:
        """`pmf` for a flat array of whole numbers from zero up, held as floats."""

    def _arrival_pmf(self, n: Floats) -> Floats:
        return self._pmf(n)

    def _admitted_pmf(self, n: Floats) -> Floats:
        return self._arrival_pmf(n)


def _at_states(pmf: Callable[[Floats], Floats], n: ArrayLike) -> Any:
    states = _checks.counts("n", n, minimum=-np.inf, maximum=np.inf)
    shares = np.zeros(states.shape)
    possible = states >= 0
    if possible.any():
        shares[possible] = pmf(states[possible])
    return _checks.unwrap(shares)
