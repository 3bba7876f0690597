"""The papers that a marked-up drawing may take, and what every page has at its head and foot."""

from __future__ import annotations

from collections.abc import Iterator

from ..._drawing import lettering
from ..._drawing.display import Item, Pen, Stroke, Text, View, words
from ..._drawing.frames import paper_size
from ..._words.catalogue import say
from .ink import RED, Role, arrowhead, bow, pointer_head, ring, shaft, symbol
from .text import squeezed

# Width + i·height, the smallest first, each upright and on its side.
PAPERS = tuple(
    complex(*sorted(paper_size(name), reverse=lying)) for name in ("A4", "A3", "A2", "A1") for lying in (False, True)
)
MARGIN = 8.0  # home printers leave up to a quarter of an inch blank
HEAD, _FOOT = 7.0, 21.0
_LETTERS = 2.5
_BAR = 100
_COLUMN = 97.0
_SAMPLE = 14.0


def room(paper: complex) -> complex:
    return paper - 2 * MARGIN * (1 + 1j) - (HEAD + _FOOT) * 1j


def heading_view(paper: complex, title: str, number: int, count: int, language: str) -> View:
    left, right, top = MARGIN, paper.real - MARGIN, paper.imag - MARGIN - _LETTERS - 0.5
    page = words(say(language, "overlay.page", number=number, count=count))
    start = right - lettering.width(page, _LETTERS) - 0.5
    items: list[Item] = [
        squeezed(title, complex(left, top), _LETTERS, start - left - 5),
        Text(page, complex(start, top), _LETTERS),
        Stroke((complex(left, top - 2), complex(right, top - 2)), Pen.THIN),
    ]
    return View("heading", tuple(items))


def legend_view(paper: complex, hints_only: bool, language: str) -> View:
    """What the lines of a plan mean, and the bar by which a print is checked."""
    return View("legend", tuple(_foot(paper.real - MARGIN, hints_only, language)))


def _foot(right: float, hints_only: bool, language: str) -> Iterator[Item]:
    top = MARGIN + _FOOT - 2
    yield Stroke((complex(MARGIN, top), complex(right, top)), Pen.THIN)
    roles = (Role.GIVEN, Role.WRONG) if hints_only else (Role.GIVEN, Role.REBUILT, Role.RIGHT, Role.WRONG)
    for index, role in enumerate(roles):
        at = complex(MARGIN + _COLUMN * (index // 2), top - 3.6 - 5.6 * (index % 2))
        is_hint = hints_only and role is Role.WRONG
        yield from [ring(at + 3), symbol(at + 3, role)] if is_hint else _sample(at, role)
        caption = say(language, f"overlay.legend.{'hint' if is_hint else role.name.lower()}")
        yield squeezed(caption, at + _SAMPLE + 3 - 1.2j, _LETTERS, _COLUMN - _SAMPLE - 5)
    bar = complex(MARGIN, MARGIN + 0.8)
    yield Stroke((bar, bar + _BAR), Pen.THIN)
    for mm in range(0, _BAR + 1, 10):
        yield Stroke((bar + mm, bar + mm + (1.2j if mm % 50 else 2.5j)), Pen.THIN)
    yield squeezed(say(language, "overlay.actual_size"), bar + _BAR + 3, _LETTERS, right - MARGIN - _BAR - 4)


def _sample(at: complex, role: Role) -> list[Item]:
    end = at + _SAMPLE
    if role is Role.WRONG:
        curve = bow(at + 3, end, 1.5)
        pointer = Stroke(tuple(curve), Pen.THIN, colour=RED)
        return [ring(at + 3), symbol(at + 3, role), pointer, pointer_head(curve), symbol(end, Role.RIGHT)]
    head, back = arrowhead(at, end, role)
    return [shaft(at, back, role, Pen.VECTOR), head, symbol(end, role)]
