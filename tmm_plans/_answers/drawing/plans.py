"""Finds the plans on a drawing that has only lines and lettering."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..._marking.answers import PLANS, PlanKind
from ..._task.spelling import excerpt, position_in
from ..._topics.linkage.analysis.study import Study
from ..._words.catalogue import Phrase
from .captions import Caption
from .forces import force_plan
from .found import Found
from .ink import Ink, Refusal
from .letters import Letters
from .matching import Target
from .points import by_position, lettered, plan_of, pole_number, pole_of
from .scene import LetteredInk
from .text import flat

_USUAL_HEIGHTS = (1.5, 8.0)  # mm, of lettering
_NUMBER_REACH = 25.0  # mm from a plan to the bare number of its position


def find_plans(ink: Ink, study: Study) -> tuple[list[Found], list[Phrase]]:
    if not ink.pieces:
        raise Refusal("no_text" if ink.paths or ink.solids else "empty")
    # What is near is judged in millimetres of a usual sheet, so one drawn much larger or smaller is brought to size.
    zoom = 1.0 if _USUAL_HEIGHTS[0] <= ink.text_height <= _USUAL_HEIGHTS[1] else 3.5 / ink.text_height
    finder = _Finder(ink if zoom == 1 else ink.scaled(zoom), study, zoom)
    plans, notes = finder.plans(), finder.notes
    if not any(plan.items for plan in plans):
        names = [name for plan in plans for aside in plan.aside.values() for name in aside]
        raise Refusal("nothing_tied", names=names[:20]) if names else Refusal("no_plan")
    return [replace(plan, items={name: at / zoom for name, at in plan.items.items()}) for plan in plans], notes


class _Finder:
    def __init__(self, ink: Ink, study: Study, zoom: float) -> None:
        self._study, self._letters, self._zoom = study, Letters(study), zoom
        self._scene = scene = LetteredInk(ink, self._letters, "velocity" if study.task.sheet.turned else "lever")
        self._said = [*scene.captions.values(), *scene.spare]
        self._poles = {figure: pole for figure, ties in scene.ties.items() if (pole := pole_of(ties, self._letters))}
        self._kinds = {target.figure: self._kind(target) for target in scene.targets}
        self.notes: list[Phrase] = []

    def plans(self) -> list[Found]:
        plans = [plan for target in self._scene.targets for plan in self._read(target)]
        for caption in self._scene.spare:
            if caption.title in PLANS and all(plan.kind != caption.title for plan in plans):
                self.notes.append(Phrase("drawing.no_figure", {"caption": excerpt(caption.text)}))
        return self._placed(plans)

    def _kind(self, target: Target) -> str | None:
        caption = self._scene.captions.get(target.figure)
        headings = {each.title for each in self._said if each.plural and each.title in ("velocity", "acceleration")}
        kind = caption.kind if caption else None
        if not target.lettered:
            return kind
        return kind or target.hint or (headings.pop() if len(headings) == 1 else None)

    def _read(self, target: Target) -> Iterator[Found]:
        scene, figure, letters = self._scene, target.figure, self._letters
        caption, pole = scene.captions.get(figure), self._poles.get(figure)
        kind = next((kind for kind in PLANS if kind == self._kinds[figure]), None)
        positions: tuple[str | None, ...] = (caption.positions if caption else ()) or (None,)
        if self._kinds[figure] == "detail":
            self.notes += [Phrase("drawing.detail", {"caption": excerpt(caption.text)})] if caption else []
        elif kind == "force" and caption and len(scene.around.get(figure, [])) > 1:
            around = {label: scene.led[label] for label in scene.around.get(figure, [])}
            for position in positions:
                found = Found(kind, position, self._mu(kind, caption), caption.links)
                found = force_plan(found, figure, around, letters, self._index(position))
                yield from [found] if len(found.items) > 1 or (caption.title and (found.items or found.aside)) else []
        elif target.lettered and pole is None:
            names = [flat(label.text) for label in figure.labels][:20]
            if caption and caption.title in PLANS:
                raise Refusal("no_pole", caption=excerpt(caption.text), names=names)
            self.notes.append(Phrase("drawing.loose", {"names": names}))
        elif target.lettered and pole and self._kinds[figure] != "other":
            yield from self._points(target, kind, caption)

    def _points(self, target: Target, kind: PlanKind | None, caption: Caption | None) -> Iterator[Found]:
        letters, pole, ties = self._letters, self._poles[target.figure], self._scene.ties[target.figure]
        centre = pole.label.box.centre / self._zoom
        where = {"pole": flat(pole.label.text), "x": round(centre.real), "y": round(centre.imag)}
        if kind is None:
            raise Refusal("which_plan", **where)
        if pole.at is None:
            raise Refusal("which_pole", **where)
        others = [tie for tie in ties if tie.at is not None and abs(tie.at - pole.at) > 5]
        if "p" not in map(str.lower, self._study.positions.points) and pole_of(others, letters):
            raise Refusal("two_poles", **where)
        fellows = [figure for figure in self._poles if self._kinds.get(figure) == kind]
        numbers = {pole_number(self._poles[figure], letters) for figure in fellows}
        positions, number = caption.positions if caption else (), pole_number(pole, letters)
        # A lone p₁ is the pole of accelerations, not of position 1.
        number = number if len(numbers) > 1 or number != "1" or number in positions else None
        names, mu = lettered(ties, pole, letters, number), self._mu(kind, caption)
        if common := by_position(names, letters):
            yield from (plan_of(Found(kind, name, mu), pole.at, own, letters) for name, own in common.items())
            return
        for position in positions or [number or (self._number_by(target) if len(fellows) > 1 else None)]:
            yield plan_of(Found(kind, position, mu), pole.at, names, letters)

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

    def _mu(self, kind: PlanKind, caption: Caption | None) -> float | None:
        """A plan with none of its own has the one that is written for all of its kind."""
        if caption and caption.scale:
            if caption.scale.mu is None:
                self.notes.append(Phrase("drawing.bad_mu", {"plan": Found(kind, None, None).name}))
            return caption.scale.mu
        shared = [each for each in self._said if each.kind == kind and each.scale]
        shared = [each for each in shared if each.plural or not each.title or each in self._scene.spare]
        values = {each.scale.mu for each in shared if each.scale}
        return values.pop() if len(values) == 1 and kind != "force" else None

    def _index(self, position: str | None) -> int:
        names = list(self._study.timing.names)
        return names.index(position) if position in names else self._study.analysed[0]

    def _placed(self, plans: list[Found]) -> list[Found]:
        """Each in a position of the task, and no two in the same one."""
        names, named = self._study.timing.names, {plan.position for plan in plans} - {None}
        if len(names) == 1 and len(named) == 1:  # the task has no numbering, so the student's own does no harm
            plans = [replace(plan, position=None) for plan in plans]
        elif strange := sorted(str(name) for name in named if name not in names):
            plans = [plan for plan in plans if plan.position not in strange]
            if not plans:
                raise Refusal("no_position", names=strange, known=list(names))
            self.notes.append(Phrase("drawing.strange", {"names": strange}))
        seen = set()
        for plan in (plan for plan in plans if plan.items):
            if (key := (plan.kind, plan.links, self._index(plan.position))) in seen:
                raise Refusal("two_plans", plan=plan.name)
            seen.add(key)
        return plans
