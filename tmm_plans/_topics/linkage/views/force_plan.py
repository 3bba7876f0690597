"""The force plan of a group: its forces head to tail, closed by the unknown reactions."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate, groupby

from tmm_plans._drawing.display import Circle, NamedVector, Part, Pen, View, plain, words
from tmm_plans._drawing.draft import Draft, Label, Segment
from tmm_plans._drawing.panel import Panel, PanelInk, RunningText
from tmm_plans._drawing.vector_plan import Vector, draw_line_of, draw_vectors, joint
from tmm_plans._geometry.vectors import extent_of, middle_of, unit

from ..construction.equilibrium import Equilibrium
from ..construction.force_steps import Action, Polygon
from .loading import Loading, force_part
from .names import barred

_SMALL = 2.5  # mm: shorter sides that follow each other share a label
_OVERSHOOT = 5.0


def force_plan_panel(loading: Loading, group: Equilibrium) -> Panel:
    context, study = loading.context, loading.context.study
    key = "group_forces" if len(group.links) > 1 else "driver_forces"
    sides = loading.acting(group.chain) or list(group.chain[-1:])
    terms = [barred(loading.name(action)) for action in sides]
    found = [action for action in group.found if not action.couple and action.part != "tangential"]
    inner = dict(group.inner)
    found = [action for action in found if group.drawn(action) == action]
    found += [action for action in inner if action not in found and action.part != "tangential"]
    return Panel(
        View("force", (), study.timing.names[loading.index], group.links),
        context.heading(key, loading.index if len(study.analysed) > 1 else None, links="–".join(group.links)),
        context.scale_line("force"),
        lambda mu: PanelInk(_draw(loading, group, sides, mu)),
        extent_of(accumulate(map(loading.value, sides), initial=0j)),
        (4 * context.heights.name + 4) * (1 + 0.85j),
        [RunningText((*terms[:-1], words(terms[-1], " = 0")), " + "), RunningText(tuple(map(loading.equals, found)))],
    )


def first_force(loading: Loading, group: Equilibrium) -> float:
    """The size of the largest known force, which the plan's scale is chosen by."""
    known = [abs(loading.value(action)) for action in group.known if not action.couple]
    return max(known, default=0.0) or max(abs(loading.value(action)) for action in group.chain)


def side_part(action: Action) -> Part:
    return force_part(action, "side")


def _draw(loading: Loading, group: Equilibrium, sides: list[Action], mu: float) -> Draft:
    draft, height = Draft(), loading.context.heights.name
    corners = list(accumulate((loading.value(action) / mu for action in group.chain), initial=0j))
    ends = {action: (corners[index], corners[index + 1]) for index, action in enumerate(group.chain)}
    middle, vectors = middle_of(corners), list[Vector]()
    for small, run in groupby(sides, lambda action: abs(loading.value(action)) / mu < _SMALL):
        actions = list(run)
        for action in actions:
            pen = Pen.VECTOR if action.part == "whole" else Pen.COMPONENT
            name = () if small else barred(loading.name(action))
            vectors.append(Vector(*ends[action], pen, name, (side_part(action),)))
        if small:
            at, names = (ends[actions[0]][0] + ends[actions[-1]][1]) / 2, [barred(loading.name(a)) for a in actions]
            with draft.showing(*map(side_part, actions)):
                draft.add(Circle(at, 0.55, Pen.MAIN, filled=True))
                draft.labels.append(Label(joint(names), height, at, clear=0.9, side=at - middle))
    for action, before in group.across:
        tail = sum(map(loading.value, before), 0j) / mu
        ends[action] = (tail, tail + loading.value(action) / mu)
        pen = Pen.VECTOR if action.part == "whole" else Pen.COMPONENT
        vector = Vector(*ends[action], pen, barred(loading.name(action)), (side_part(action),))
        # What differs from a side by less than the eye can follow is that side, under a second name.
        twins = (
            side for side in vectors if side.name and abs(side.tail - tail) + abs(side.head - vector.head) < _SMALL
        )
        if vector.length >= _SMALL:
            vectors.append(replace(next(twins, vector), name=vector.name, pen=pen, shows=vector.shows))
        elif loading.value(action):
            draft.labels.append(Label(vector.name, height, tail, clear=0.9, side=tail - middle, shows=vector.shows))
    for action, before in group.inner:  # loads that are out of their place in the chain, for one link's polygon
        loads = sum((loading.value(each) for each in before if each.on == action.on and each in group.known), 0j) / mu
        if all(abs(ends[action][0] - other) > 0.1 for other in (*corners, *(head for _, head in ends.values()))):
            with draft.showing(side_part(action)):
                draft.line(ends[action][0] - loads, ends[action][0], Pen.DASHED)
    draw_vectors(draft, vectors, height, middle, nested=False)
    if loading.context.taught:
        _unknown_lines(draft, loading, group, ends)
    else:
        _closing_lines(draft, group, ends)
    for action in sides:
        with draft.showing(side_part(action)):
            draft.add(NamedVector(plain((loading.name(action),)), *ends[action]))
    return draft


def _unknown_lines(draft: Draft, loading: Loading, group: Equilibrium, ends: dict[Action, Segment]) -> None:
    for step in (step for step in group.steps if isinstance(step, Polygon)):
        for action, direction in zip(step.finds, step.directions, strict=True):
            along = complex(direction.at(loading.context.study.positions)[loading.index])
            with draft.showing(force_part(action, "line")):
                draw_line_of(draft, *ends[action if action in ends else action.opposite], along)


def _closing_lines(draft: Draft, group: Equilibrium, ends: dict[Action, Segment]) -> None:
    """The two unknown directions run on past the point where they close the plan."""
    first, last = group.chain[0], group.chain[-1]
    if any(isinstance(step, Polygon) and step.finds == (first, last) for step in group.steps):
        for action, far in ((first, ends[first][1]), (last, ends[last][0])):
            if abs(far) > _SMALL:
                with draft.showing(Part("line", action)):
                    draft.line(0j, -unit(far) * _OVERSHOOT)
