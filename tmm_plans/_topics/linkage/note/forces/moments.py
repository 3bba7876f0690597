"""Sums of moments, with arms in the millimetres of the drawing."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words
from tmm_plans._drawing.document import Formula
from tmm_plans._mechanism.model import Mesh
from tmm_plans._mechanism.structure import by_number
from tmm_plans._solution.calculation import equated
from tmm_plans._solution.expression import Expression, Quantity, Signed, Sum, on_paper
from tmm_plans._solution.wording import lettered

from ...construction.directions import Direction
from ...construction.force_steps import Action, Moments
from ...views.free_body import guide_offset, stands_aside
from ..lengths import drawn_name, in_order
from ..manuscript import Manuscript
from ..plans.reading import direction_words
from .reading import ForceReading

_TERMS = 4  # of the form force times arm, in one line


def write_moments(step: Moments, reading: ForceReading) -> None:
    note, finds = reading.note, step.finds
    body = body_words(note, _links(step))
    point, name = lettered(step.about), reading.loading.name(finds)
    if step.finds_offset:
        _write_offset(step, reading, body)
        return
    if isinstance(step.direction, Direction):
        way = direction_words(note, step.direction)
        if finds.part == "tangential":
            reaction, normal = (reading.vector(replace(finds, part=part)) for part in ("whole", "normal"))
            line = direction_words(note, replace(step.direction, across=False))
            note.say(
                "moments.resolve", reaction=reaction, normal=normal, line=line, name=reading.vector(finds), way=way
            )
        else:
            note.say("moments.reaction" if finds.pair else "moments.force", name=reading.vector(finds), way=way)
        note.add("moments.find", name=name, body=body, point=point)
    elif isinstance(step.direction, Mesh):
        angle = note.number(math.degrees(step.direction.pressure_angle))
        note.say("pairs:mesh_force", name=reading.vector(finds), angle=angle)
        note.add("moments.find", name=name, body=body, point=point)
    else:
        note.say("moments.gear" if step.direction else "moments.balancing", name=name, body=body, point=point)
    _solve(step, reading)


def body_words(note: Manuscript, links: Sequence[str]) -> Words:
    return note.phrase("forces.on_group" if len(links) > 1 else "forces.on_link", links="–".join(links))


def _write_offset(step: Moments, reading: ForceReading, body: Words) -> None:
    """A guide's reaction is a force at the point and a couple, which together are that force moved along the guide."""
    note, force, point = reading.note, replace(step.finds, couple=False), lettered(step.about)
    couple, name = reading.size(step.finds), reading.loading.arm_name(force)
    if not couple.size:
        if reading.loading.value(force):
            note.say("moments.no_offset", body=body, point=point, force=reading.vector(force), arm=name)
        return
    couple_name = reading.loading.name(step.finds)
    note.say("moments.offset", force=reading.vector(force), point=point, couple=couple_name, body=body)
    _solve(step, reading)
    if not reading.loading.value(force):
        note.say("moments.pure_couple", force=reading.loading.name(force))
        return
    note.say("moments.distance", force=reading.vector(force), point=point)
    note.explain(name, abs(guide_offset(reading.loading, force)), abs(couple) / reading.size(force), "length")


def _solve(step: Moments, reading: ForceReading) -> None:
    note, finds, scale = reading.note, step.finds, reading.lengths
    arms, turning, couples = _known_moments(step, reading)
    sought = reading.size(finds)
    if not sought.size:
        note.add("moments.cancel" if turning or couples else "moments.none", name=reading.loading.name(finds))
        return
    if finds.couple:
        arm, sign = None, 1.0
    else:
        sign = reading.arm(finds, step.about)
        arm = on_paper(_own_arm(step, reading), abs(sign) / scale.mu)
        arms.append(arm)
    if arms:
        note.add("moments.arms" if len(arms) > 1 else "moments.arm")
        note.values(arms, "mm")
    note.add("moments.equation")
    head = (Span("ΣM", step.about.replace("_", "")), f"({', '.join(_links(step))})")
    if arm:
        terms = [*turning, *((1, scale.drawn(couple)) for couple in couples)]
        note.equation(equated(head, Sum([(sign, sought * arm), *terms]).symbols, ("0",)))
        note.say("whence")
        note.explain_as(sought, spread(moved_over(terms, sign), lambda part: part / arm))
    else:
        known = [*_in_true_size(reading, turning), *((1, couple) for couple in couples)]
        note.equation(equated(head, Sum([(1, sought), *known]).symbols, ("0",)))
        note.say("whence")
        others = [*_in_true_size(reading, moved_over(turning, 1)), *((-1, couple) for couple in couples)]
        note.explain_as(sought, Sum(others))


def moved_over(terms: Sequence[Signed], sign: float) -> list[Signed]:
    """To the other side of an equation whose unknown has this sign."""
    return [(-each * math.copysign(1, sign), term) for each, term in terms]


def spread(terms: Sequence[Signed], wrap: Callable[[Expression], Expression]) -> Sum:
    """`wrap` of a sum, which must be linear. A fraction cannot be broken, so a long one becomes a sum of several."""
    count = math.ceil(len(terms) / _TERMS)
    size = math.ceil(len(terms) / count)
    parts = [terms[start : start + size] for start in range(0, len(terms), size)]
    return Sum([(part[0][0], wrap(part[0][1])) if len(part) == 1 else (1, wrap(Sum(part))) for part in parts])


def _in_true_size(reading: ForceReading, terms: Sequence[Signed]) -> Sequence[Signed]:
    return spread(terms, reading.lengths.true).terms if terms else []


def _links(step: Moments) -> tuple[str, ...]:
    return by_number({step.finds.on, *(action.on for action in step.known)})


def _known_moments(step: Moments, reading: ForceReading) -> tuple[list[Quantity], list[Signed], list[Quantity]]:
    """The arms, the moments of forces, and the couples. A force through the point has no term."""
    arms, turning, acting = [], list[Signed](), reading.loading.acting(step.known)
    couples = [action for action in acting if action.couple]
    for action in (action for action in acting if not action.couple):
        aside = stands_aside(reading.loading, action)
        if aside is not None and (couple := replace(action, couple=True)) in couples:
            couples.remove(couple)
        if arm := reading.arm(action, step.about, aside or 0.0):
            arms.append(_arm(reading, action, step.about, abs(arm) / reading.lengths.mu))
            turning.append((arm, reading.size(action) * arms[-1]))
    return arms, turning, [reading.size(couple) for couple in couples]


def _arm(reading: ForceReading, action: Action, about: str, millimetres: float) -> Quantity:
    """The arm of the same force about a second point takes a prime."""
    name = reading.loading.arm_name(action, about)
    while not math.isclose(reading.arms.setdefault(name, millimetres), millimetres):
        name = replace(name, base=name.base + "′")
    return on_paper((name,), millimetres)


def _own_arm(step: Moments, reading: ForceReading) -> Formula:
    """A force across a line has that line for its arm."""
    if step.across_its_arm and isinstance(step.direction, Direction) and isinstance(step.direction.of, tuple):
        link = reading.note.study.mechanism.links[step.finds.on]
        ends = step.direction.of if set(step.direction.of) <= set(link.points) else step.direction.of[::-1]
        return drawn_name(in_order(link, *ends))
    return (reading.loading.arm_name(step.finds, step.about),)
