"""The controls that choose the chain, change its rates and say where it starts."""

from typing import Any

import ipywidgets as ipw
from traitlets import HasTraits

from ...numerics import CTMC
from .._controls import heading, show
from .._labels import shorten
from .._slider import Slider
from .._traits import Number
from ._chains import READY, name_of

_OWN = "Your own"


class ChainEditor(HasTraits):
    """It sets its owner's `chain` and `initial`, and is told by `follow` when they change."""

    rate = Number(1, 0, 1e300)

    def __init__(self, owner: Any) -> None:
        super().__init__()
        self._owner, self._following = owner, False
        self._own_chain: CTMC | None = None
        self._states: tuple[object, ...] | None = None
        self.chain, self.initial, self.source, self.target = (
            ipw.Dropdown(description=label, _dom_classes=["qw-control"])
            for label in ("Chain", "Start in", "From", "To")
        )
        self.slider = Slider(self, "rate", "Rate", 0, 6, 0.05)
        self._pair = ipw.HBox([self.source, self.target], _dom_classes=["qw-pair"])
        self.controls = [heading("Change a rate"), self._pair, self.slider]
        for menu in (self.chain, self.initial, self.source, self.target):
            menu.observe(self._edited, "value")
        self.observe(self._edited, "rate")

    def follow(self, chain: CTMC, initial: int) -> None:
        self._following = True
        try:
            name = name_of(chain)
            if name is None:
                self._own_chain = chain
            names = [(label, key) for key, label in READY.items()]
            _offer(self.chain, names + [(_OWN, _OWN)] * bool(self._own_chain), name or _OWN)
            if name or chain.states != self._states:
                self._offer_states(chain)
            self.initial.value = initial
            self._show_rate(chain)
        finally:
            self._following = False

    def _offer_states(self, chain: CTMC) -> None:
        self._states = chain.states
        self._options = [(shorten(state, 30), place) for place, state in enumerate(chain.states)]
        _offer(self.initial, self._options, 0)
        _offer(self.source, self._options, 0)
        self._offer_targets(chain)
        for control in self.controls:
            show(control, len(chain.states) > 1)

    def _offer_targets(self, chain: CTMC) -> None:
        """Any other state, so that a new arrow can be made; one with an arrow is chosen."""
        source = self.source.value
        others = self._options[:source] + self._options[source + 1 :] or self._options
        targets = map(chain.index, chain.rates_from(chain.states[source]))
        _offer(self.target, others, next(targets, others[0][1]))

    def _show_rate(self, chain: CTMC) -> None:
        source, target = chain.states[self.source.value], chain.states[self.target.value]
        self.rate = chain.rates_from(source).get(target, 0)

    def _edited(self, change: Any) -> None:
        if self._following:
            return
        owner, states = self._owner, self._owner.chain.states
        if change.owner is self:
            owner.set_rate(states[self.source.value], states[self.target.value], self.rate)
        elif change.owner is self.chain:
            owner.chain = self._own_chain if change.new == _OWN else change.new
        elif change.owner is self.initial:
            owner.initial = states[change.new]
        else:
            self._following = True
            try:
                if change.owner is self.source:
                    self._offer_targets(owner.chain)
                self._show_rate(owner.chain)
            finally:
                self._following = False


def _offer(menu: ipw.Dropdown, options: list[tuple[str, Any]], value: object) -> None:
    with menu.hold_sync():
        menu.options = options
        menu.value = value
