"""Choosing how to derive the influence lines of a beam."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from tutor.methods.influence.continuous import ContinuousBeam
from tutor.methods.influence.deck import Deck, Derived
from tutor.methods.influence.mechanics.beam import redundancy, stations
from tutor.methods.influence.muller_breslau import ProppedBeam, prop_of
from tutor.methods.influence.statics import BeamStatics
from tutor.model.influence import Effect


class Analysis(Protocol):
    def line(self, effect: Effect) -> Derived: ...

    def show(self, effects: Sequence[Effect]) -> None:
        """Writes the steps on which the lines for these effects rest."""


def analysed(deck: Deck) -> Analysis:
    beam = stations(deck.structure, deck.joints)
    if not redundancy(beam):
        return BeamStatics(deck, beam)
    prop = prop_of(beam, deck.influence.effect)
    return ProppedBeam(deck, beam, prop) if prop else ContinuousBeam(deck, beam)
