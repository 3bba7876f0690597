"""Keeps account of a drawing's lettering, so that each text is either read or listed as left aside."""

from __future__ import annotations

from collections.abc import Iterable

from ..._marking.answers import Aside
from ..._words.catalogue import Phrase
from .ink.labels import FoundLabel


class Ledger:
    def __init__(self, labels: Iterable[FoundLabel]) -> None:
        self._open = dict.fromkeys(labels)
        self.aside: list[Aside] = []

    @property
    def open(self) -> list[FoundLabel]:
        """Those that no reader has answered for yet."""
        return list(self._open)

    def read(self, labels: Iterable[FoundLabel]) -> None:
        """They go to the marker, or say what a figure is that does."""
        for label in labels:
            self._open.pop(label, None)

    def leave(self, labels: Iterable[FoundLabel], why: Phrase, of_solution: bool = True) -> None:
        self.read(labels)
        self.aside.append(Aside(why, of_solution))
