"""Finds the velocity plans, the acceleration plans and the lever's points on a page."""

from __future__ import annotations

from collections.abc import Iterator

from ..._marking.answers import PLANS, PlanKind
from ..._task.spelling import excerpt, position_in
from ..._words.catalogue import Phrase
from .findings import Findings
from .found import Found
from .ink import Refusal
from .letters import Letters
from .matching import Target
from .points import by_position, lettered, plan_of, pole_number, pole_of
from .scene import LetteredInk
from .text import flat

_NUMBER_REACH = 25.0  # mm from a plan to the bare number of its position
_OF_POINTS: tuple[PlanKind, ...] = ("velocity", "acceleration", "lever")


def read_plans(scene: LetteredInk, letters: Letters, findings: Findings) -> None:
    finder = _Finder(scene, letters)
    for target in scene.targets:
        try:
            finder.read(target)
        except Refusal as refusal:
            scene.ledger.read(scene.lettering_of(target.figure))
            findings.refuse(refusal)
    for caption in scene.spare:
        if caption.title in _OF_POINTS and caption.title not in scene.kinds.values():
            scene.ledger.leave(caption.labels, Phrase("drawing.no_figure", {"caption": excerpt(caption.text)}))


class _Finder:
    def __init__(self, scene: LetteredInk, letters: Letters) -> None:
        self._scene, self._letters = scene, letters
        self._poles = {figure: pole for figure, ties in scene.ties.items() if (pole := pole_of(ties, letters))}

    def read(self, target: Target) -> None:
        scene, figure = self._scene, target.figure
        caption, kind = scene.captions.get(figure), scene.kinds[figure]
        if kind == "detail" and caption:
            why = Phrase("drawing.detail", {"caption": excerpt(caption.text)})
            scene.ledger.leave(scene.lettering_of(figure), why, of_solution=False)
        elif not target.lettered or kind in ("force", "other"):
            return
        elif figure in self._poles:
            for plan in self._plans(target):
                scene.add_plan(plan, figure.labels)
        elif caption and caption.title in PLANS:
            raise Refusal("no_pole", caption=excerpt(caption.text), names=_names(target))
        else:
            scene.ledger.leave(figure.labels, Phrase("drawing.loose", {"names": _names(target)}), of_solution=False)

    def _plans(self, target: Target) -> Iterator[Found]:
        scene, figure, letters = self._scene, target.figure, self._letters
        pole, ties, caption = self._poles[figure], scene.ties[figure], scene.captions.get(figure)
        kind = next((kind for kind in _OF_POINTS if kind == scene.kinds[figure]), None)
        if kind is None:
            raise Refusal("which_plan", names=_names(target))
        if pole.at is None:
            raise Refusal("which_pole", pole=flat(pole.label.text), names=_names(target))
        others = [tie for tie in ties if tie.at is not None and abs(tie.at - pole.at) > 5]
        if "p" not in map(str.lower, letters.study.positions.points) and pole_of(others, letters):
            raise Refusal("two_poles", names=_names(target))
        fellows = [each for each in self._poles if scene.kinds.get(each) == kind]
        numbers = {pole_number(self._poles[each], letters) for each in fellows}
        positions, number = caption.positions if caption else (), pole_number(pole, letters)
        # A lone p₁ is the pole of accelerations, not of position 1.
        number = number if len(numbers) > 1 or number != "1" or number in positions else None
        names = lettered(ties, pole, letters, number)
        if common := by_position(names, letters):
            for name, own in common.items():
                yield plan_of(scene.begin_plan(kind, figure, name), pole.at, own, letters)
            return
        for position in positions or [number or (self._number_by(target) if len(fellows) > 1 else None)]:
            yield plan_of(scene.begin_plan(kind, figure, position), pole.at, names, letters)

    def _number_by(self, target: Target) -> str | None:
        """A row of plans may be headed by bare numbers."""
        plans = [each for each in self._scene.targets if each.lettered]
        near = [
            name
            for label in self._scene.led
            if (name := position_in(label.text.strip("№.() ")))
            and target.box.distance(label.box.centre) < _NUMBER_REACH
            if min(plans, key=lambda each: each.box.distance(label.box.centre)) is target
        ]
        return near[0] if len(near) == 1 else None


def _names(target: Target) -> list[str]:
    return [flat(label.text) for label in target.figure.labels][:20]
