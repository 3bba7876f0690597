"""Reads a student's vector drawing, DXF or SVG, into answers."""

from __future__ import annotations

from pathlib import Path

from ..._marking.answers import Answers
from ..._topics.linkage.analysis.study import Study
from ..._words.catalogue import Phrase
from ..._words.problems import Place, Problem, TaskError
from .found import Found, understood
from .ink import MOST_MEGABYTES, Refusal


def read_drawing(path: Path, study: Study) -> Answers:
    """Raises TaskError if the file cannot be read, holds no plan, or could be understood in two ways."""
    place = Place(str(path))
    try:
        plans, notes = _plans(_content(path), study)
    except Refusal as refusal:
        raise TaskError(Problem(place, refusal.key, refusal.values), study.task.language) from None
    readings = tuple(reading for plan in plans for reading in plan.readings(place))
    return Answers(str(path), readings, (*understood(plans), *notes), drawn=True)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_MEGABYTES * 2**20 + 1)
    except (OSError, ValueError) as error:
        raise Refusal("unreadable") from error
    if len(data) > MOST_MEGABYTES * 2**20:
        raise Refusal("too_large", megabytes=MOST_MEGABYTES)
    return data


def _plans(data: bytes, study: Study) -> tuple[list[Found], list[Phrase]]:
    """By the content, not the suffix. The libraries are imported late, as they are slow to load."""
    from .plans import find_plans

    start = data[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if start.startswith(b"<"):
        from ..svg.marks import marked_plans
        from ..svg.shapes import read_ink
        from ..svg.tree import Tree

        tree = Tree(data)
        try:
            everything = tree.shown()
            notes = [] if tree.sized else [Phrase("drawing.pixels")]
            if plans := marked_plans(everything):
                return plans, [Phrase("drawing.marked"), *notes]
            ink = read_ink(tree, everything)
        except (ArithmeticError, ValueError) as error:  # numbers beyond all range
            raise Refusal("damaged", format="SVG") from error
    elif b"SECTION" in start:
        from ..dxf.entities import read_dxf

        ink, notes = read_dxf(data)
    else:
        raise Refusal("not_a_drawing")
    plans, more = find_plans(ink, study)
    return plans, [*more, *notes]
