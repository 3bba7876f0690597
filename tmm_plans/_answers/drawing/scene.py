"""Sorts a drawing's ink into figures, each with its lettered points and its caption."""

from __future__ import annotations

from collections import Counter

from .arrows import arrowed, near_lines
from .boxes import Box
from .captions import captions_of
from .figures import JoinedLines, dots_of, figures_of
from .forces import forces_in
from .ink import Ink, InkLine, Refusal
from .labels import FoundLabel, labels_of
from .leaders import without_lettering
from .letters import Letters, vector_kind
from .matching import Target, matched
from .points import pole_of
from .ties import tie
from .vertices import Vertices

_MOST_FIGURES = 500


class LetteredInk:
    def __init__(self, ink: Ink, letters: Letters, turned: str) -> None:
        self._letters = letters
        lines, tips = arrowed(ink)
        lines, self.led = without_lettering(lines, labels_of(ink.pieces))
        # A dot at the end of the leader of a vector's name shows a line, not a point.
        shown = {_spot(tip) for label, tip in self.led.items() if tip is not None and not letters.names(label)}
        figures = figures_of(lines, [dot for dot in dots_of(ink.rounds) if _spot(dot.centre) not in shown])
        self.ties = tie(self.led, Vertices(figures, tips), letters, ink.named)
        self.around = self._lettering(figures)
        self.targets = [self._target(figure) for figure in figures if figure in self.around or figure in self.ties]
        captions = captions_of(list(self.led), turned)
        if max(len(self.targets), len(captions)) > _MOST_FIGURES:
            raise Refusal("too_many_figures", figures=_MOST_FIGURES)
        self.captions, self.spare = matched(captions, self.targets)

    def _lettering(self, figures: list[JoinedLines]) -> dict[JoinedLines, list[FoundLabel]]:
        """The names of vectors, of forces and of a mechanism's points, each with the nearest figure."""
        owners = {line: figure for figure in figures for line in figure.lines}
        near, around = near_lines(list(owners)), dict[JoinedLines, list[FoundLabel]]()
        for label, tip in self.led.items():
            is_name = label.bar or vector_kind(label) or (label.text[0].isupper() and len(label.text) < 5)
            if "=" in label.text or "+" in label.text or not (is_name or forces_in(label, self._letters, 0)):
                continue
            at, reach = (label.box.centre, label.box.width / 2 + 2 * label.height) if tip is None else (tip, 2.0)
            line: InkLine | None = min(near.at(at, reach), key=lambda line: line.distance(at), default=None)
            if line and line.distance(at) < reach:
                around.setdefault(owners[line], []).append(label)
        return around

    def _target(self, figure: JoinedLines) -> Target:
        ties, around, letters = self.ties.get(figure, []), self.around.get(figure, []), self._letters
        box = Box.round([*figure.box.corners, *(at for label in (*figure.labels, *around) for at in label.box.corners)])
        names = [name for each in ties for name in each.names]
        known = [name for name in names if letters.point("acceleration", name) and not letters.is_pole(name)]
        hints = Counter(filter(None, map(vector_kind, around)))
        hints.update(filter(None, (letters.pole_kind(name) for name in names if letters.is_pole(name))))
        strange = {name for name in names if not letters.is_pole(name)}
        has_pole = pole_of(ties, letters) is not None
        is_lettered = len(known) > 1 or (has_pole and (len(known) > 0 or len(strange) > 1))
        return Target(figure, box, is_lettered, next(iter(hints)) if len(hints) == 1 else None)


def _spot(point: complex) -> tuple[float, float]:
    return round(point.real, 2), round(point.imag, 2)
