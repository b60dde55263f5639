"""Targets for a queue, and the servers or the traffic that meet them."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments, _checks
from ._elementwise import Values, branch, choose, quietly
from ._engset import finite_source_loss
from ._erlang import loss, loss_with_queue
from ._impatience import Impatience, checked_impatience
from ._load import MAX_SERVERS, Load, checked_rates, offered_load
from ._mmc import answered_within
from ._search import fewest, largest
from ._sizing import (
    carried_at_least,
    erlang_c_servers,
    load_at_loss,
    require_some_delay,
    require_some_loss,
)

__all__ = ["BlockingTarget", "ServiceLevelTarget"]


@dataclass(frozen=True)
class BlockingTarget:
    """At most the share `blocking` of calls is to be lost.

    The model is Erlang B; M/M/c/K given a `capacity`, past which more servers would stand idle;
    or Engset given `sources`, and the arrival rate is then that of each idle source.

    Examples
    --------
    >>> target = BlockingTarget(0.01, capacity=20)
    >>> target.fewest_servers(arrival_rate=10, service_rate=1)
    14
    >>> target.measure(10, 1, servers=[12, 13]).round(4)
    array([0.0197, 0.0105])
    """

    blocking: float
    _: KW_ONLY
    capacity: int | None = None
    sources: int | None = None

    def __post_init__(self) -> None:
        if self.capacity is not None and self.sources is not None:
            raise ValueError("give capacity (M/M/c/K) or sources (Engset), not both")
        vars(self)["blocking"] = _checks.probability("blocking", self.blocking)
        for name in "capacity", "sources":
            if vars(self)[name] is not None:
                vars(self)[name] = _checks.count(name, vars(self)[name], 0, MAX_SERVERS)

    @quietly
    def measure(self, arrival_rate: float, service_rate: float, servers: ArrayLike) -> Any:
        """The share of calls lost, for one number of servers or an array of them."""
        load = offered_load(**checked_rates(arrival_rate, service_rate))
        return _checks.unwrap(self._loss(_arguments.count("servers", servers), load))

    @quietly
    def fewest_servers(self, arrival_rate: float, service_rate: float) -> int:
        """The fewest servers that meet the target."""
        load = offered_load(**checked_rates(arrival_rate, service_rate))
        if self.sources is None:
            require_some_loss(self.blocking, load.erlangs)
            at_least = carried_at_least(load.erlangs, 1 - self.blocking)
        elif self.blocking == 0 and load.erlangs:
            return self.sources
        else:
            served = load.erlangs * (1 - self.blocking)
            at_least = carried_at_least(self.sources * served / (1 + served), 1 - self.blocking)
        if self.capacity is not None:
            least_loss = self._loss(float(self.capacity), load)
            if least_loss > self.blocking:
                raise ValueError(
                    f"A capacity of {self.capacity:,} loses {100 * least_loss:.3g}% of calls even"
                    " with a server for every place. Raise the capacity, or allow more blocking."
                )
        return int(fewest(lambda c: self._loss(c, load) > self.blocking, at_least))

    @quietly
    def largest_arrival_rate(self, service_rate: float, servers: int) -> float:
        """The largest arrival rate that meets the target; inf if every rate does."""
        rate = checked_rates(0, service_rate)["service_rate"]
        c = float(_checks.count("servers", servers, 0, MAX_SERVERS))
        if self.blocking == 1 or (self.sources is not None and c >= self.sources):
            return math.inf
        if c == 0 or self.capacity == 0:
            raise ValueError("With no servers or no capacity, every call is lost at any load.")
        guess = c if self.sources is None else c / (self.sources - c)
        load = load_at_loss(lambda a: self._loss(c, _as_rates(a, rate)), self.blocking, guess, c)
        return float(load * rate)

    def _loss(self, servers: Values, load: Load) -> Values:
        if self.sources is not None:
            return finite_source_loss(servers, float(self.sources), load.erlangs)
        if self.capacity is None:
            return loss(servers, load)
        in_use = choose(servers < self.capacity, servers, float(self.capacity))
        return loss_with_queue(in_use, load, self.capacity - in_use)


@dataclass(frozen=True)
class ServiceLevelTarget:
    """At least the share `level` of calls is to be answered `within` this time.

    The model is Erlang C, or Erlang A given an `abandonment_rate`; a call that is abandoned
    counts as not answered.

    Examples
    --------
    >>> target = ServiceLevelTarget(0.8, within=20)
    >>> target.fewest_servers(arrival_rate=10 / 180, service_rate=1 / 180)
    14
    >>> target.measure(10 / 180, 1 / 180, servers=[10, 13, 14]).round(3)
    array([0.   , 0.796, 0.888])
    """

    level: float
    within: float
    abandonment_rate: float = 0.0

    def __post_init__(self) -> None:
        vars(self).update(
            level=_checks.probability("level", self.level),
            within=_checks.nonnegative("within", self.within),
            abandonment_rate=_checks.nonnegative("abandonment_rate", self.abandonment_rate),
        )

    @quietly
    def measure(self, arrival_rate: float, service_rate: float, servers: ArrayLike) -> Any:
        """The service level, for one number of servers or an array; 0 for an unstable queue."""
        rates = checked_rates(arrival_rate, service_rate)
        c = _arguments.count("servers", servers)
        return _checks.unwrap(self._level(c, offered_load(**rates), rates["service_rate"]))

    @quietly
    def fewest_servers(self, arrival_rate: float, service_rate: float) -> int:
        """The fewest servers that meet the target, with a stable queue."""
        rates = checked_rates(arrival_rate, service_rate)
        if not self.abandonment_rate:
            return int(erlang_c_servers(**rates, within=self.within, level=self.level))
        load, rate = offered_load(**rates), rates["service_rate"]
        require_some_delay(self.level, load.erlangs)
        at_least = carried_at_least(load.erlangs, self.level)
        return int(fewest(lambda c: self._level(c, load, rate) < self.level, at_least))

    @quietly
    def largest_arrival_rate(self, service_rate: float, servers: int) -> float:
        """The largest arrival rate that meets the target, with a stable queue; inf if all do."""
        rate = checked_rates(0, service_rate)["service_rate"]
        c = float(_checks.count("servers", servers, 0, MAX_SERVERS))
        if self.level == 0 and self.abandonment_rate:
            return math.inf
        if c == 0:
            raise ValueError("With no servers, no call is answered at any load.")
        if self.level == 1:
            return 0.0
        level = max(self.level, 1e-300)  # an unstable queue misses even a level of 0
        load = largest(lambda a: level - self._level(c, _as_rates(a, rate), rate), c, c**-0.5)
        return float(load * rate)

    def _level(self, servers: Values, load: Load, service_rate: float) -> Values:
        time = service_rate * self.within
        if not self.abandonment_rate:
            return answered_within(servers, load, time)
        impatience = checked_impatience(self.abandonment_rate, service_rate, load)
        return branch(
            servers > 0,
            lambda c: Impatience(c, load, impatience).answered_within(time),
            lambda _: 0.0,
            servers,
        )


def _as_rates(erlangs: float, service_rate: float) -> Load:
    """The load as a model will see it, so that the rate returned meets the target to the bit."""
    return offered_load(min(erlangs, 1e289, 1e308 / service_rate) * service_rate, service_rate)
