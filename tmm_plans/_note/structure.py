"""The chapter of structural analysis: links, pairs, mobility, Assur groups and the formula of structure."""

from __future__ import annotations

import numpy as np

from .._analysis.strokes import pivot_of
from .._analysis.study import Study
from .._construction.directions import Direction
from .._drawing.display import Span, Words, words
from .._mechanism.model import FRAME
from .._mechanism.structure import Hinge, Pair, Slide, block_of, by_number, roman
from .._views.names import lettered
from .._views.plan_lines import PlanLines
from .._views.structure import group_class, structure_formula
from .expression import Expression, Sum, found, whole
from .manuscript import Manuscript, Text
from .pictures import show_groups


def write_structure(note: Manuscript) -> None:
    study, structure = note.study, note.study.linkage.structure
    note.chapter("structure.title")
    note.section(note.plain("structure.links_and_pairs"))
    note.say("structure.tables", links=note.next_table, pairs=str(int(note.next_table) + 1))
    points = [pair.point for pair in structure.pairs if isinstance(pair, Hinge)]
    for point in dict.fromkeys(point for point in points if points.count(point) > 1):
        note.add("structure.compound", point=lettered(point))
    note.table(note.plain("structure.links_table"), [_head(note, "link", "name", "motion"), *_links(note)])
    pairs = (_pair(note, number, pair) for number, pair in enumerate(structure.pairs, 1))
    note.table(note.plain("structure.pairs_table"), [_head(note, "number", "place", "links", "kind", "class"), *pairs])
    note.section(note.plain("structure.mobility"))
    note.say("structure.chebyshev")
    moving, count = len(study.mechanism.links) - 1, len(structure.pairs)
    note.calculate(Span("W"), Sum([*_freedom(moving, count).terms, (-1, found(Span("p", "4"), 0))]), "")
    note.say("structure.where", lower=Span("p", "5"), higher=Span("p", "4"))
    if second := study.mechanism.second:
        note.say("drivers:two", link=structure.driver, other=second.link)
    else:
        note.say("structure.one_driver", link=structure.driver)
    note.section(note.plain("structure.groups"))
    if structure.groups:
        _write_groups(note)
    for link, _ in structure.primaries:
        note.say("structure.primary", link=link)
        note.calculate(Span("W"), _freedom(1, 1), "")
    note.say("structure.highest_class" if structure.groups else "structure.first_class", rank=roman(structure.rank))
    note.add("structure.formula")
    for line in structure_formula(structure):
        note.equation((line,))


def _write_groups(note: Manuscript) -> None:
    groups, language = note.study.linkage.structure.groups[::-1], note.names.language
    note.say("structure.taking_apart" if len(groups) > 1 else "structure.taking_one")
    show_groups(note)
    note.say("structure.obtained")
    note.items([note.phrase("structure.group", name=each.name, rank=group_class(each, language)) for each in groups])
    for size in sorted({len(group.links) for group in groups}):
        note.say({2: "structure.immobile", 3: "drivers:cylinder", 4: "structure.immobile_four"}[size])
        note.calculate(Span("W"), _freedom(size, 3 * size // 2), "")


def _freedom(links: int, pairs: int) -> Sum:
    gained: Expression = whole(3) * found(Span("n"), links)
    return Sum([(1, gained), (-1, whole(2) * found(Span("p", "5"), pairs))])


def _head(note: Manuscript, *columns: str) -> list[Text]:
    return [note.plain(f"structure.column.{column}") for column in columns]


def _links(note: Manuscript) -> list[list[Text]]:
    rows: list[list[Text]] = []
    for link in note.study.mechanism.links:
        motion = _motion(note.study, link)
        name = note.plain(f"structure.link.{_role(note.study, link, motion)}")
        rows.append([link, name, note.plain(f"structure.motion.{motion}")])
    return rows


def _motion(study: Study, link: str) -> str:
    if link == FRAME:
        return "none"
    if study.linkage.velocity_plan.leaders[link] == FRAME:
        return "translation"
    if not pivot_of(study.linkage, link):
        return "plane"
    branch = study.linkage.branch
    if not branch.period:
        return "rocking"
    axis = study.linkage.velocities(branch.start + np.linspace(0, branch.period, 181), 1).positions.poses[link].axis
    angles = np.unwrap(np.angle(axis))
    return "rotation" if abs(angles[-1] - angles[0]) > np.pi else "rocking"


def _role(study: Study, link: str, motion: str) -> str:
    slides = [pair for pair in study.linkage.structure.pairs if isinstance(pair, Slide)]
    own = [pair for pair in slides if link in (pair.slider, pair.guide)]
    if link == FRAME:
        return "frame"
    if any(pair.other(link) == FRAME for pair in own):
        return "slider"
    if any(block_of(study.mechanism, pair) == link for pair in own):
        return "block"
    if own and motion != "plane":
        return "slotted"
    return {"rotation": "crank", "rocking": "rocker"}.get(motion, "rod")


def pair_place(note: Manuscript, pair: Pair) -> Words:
    """A hinge by its point, a prismatic pair by its line."""
    if isinstance(pair, Hinge):
        return words(lettered(pair.point))
    return PlanLines(note.context, False).direction_note(Direction(pair))[1:]


def pair_links(pair: Pair) -> str:
    return "–".join(by_number((pair.link, pair.holder) if isinstance(pair, Hinge) else (pair.slider, pair.guide)))


def _pair(note: Manuscript, number: int, pair: Pair) -> list[Text]:
    kind = note.plain("structure.revolute" if isinstance(pair, Hinge) else "structure.prismatic")
    return [str(number), pair_place(note, pair), pair_links(pair), kind, "5"]
