"""The rounds of the approximation, the pairs, and the losses by position, as rows for the sheet and the note."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.millimetres import in_mm
from tmm_plans._solution.wording import Wording
from tmm_plans._topics.common.tables import cells

from .quantities import Friction, Position
from .symbols import ETA, USEFUL

Rows = list[list[Words]]
_NONE = words("—")
_FIGURES = 4  # of the largest number in a series


def _head(names: Wording, name: Span | Words, unit: str | Words) -> Words:
    return words(name, ", ", names.unit(unit))


def _series(names: Wording, sizes: Sequence[float], top: float = 0.0) -> list[Words]:
    """All have the same decimals. A dash stands for a number that is not finite."""
    finite = [size for size in sizes if math.isfinite(size)]
    written = iter(cells(finite, names, top or max(map(abs, finite), default=0) or 1, _FIGURES))
    return [next(written) if math.isfinite(size) else _NONE for size in sizes]


def round_rows(friction: Friction) -> Rows:
    """There is a column for each round, and one for their limit."""
    names, position, rough = friction.names, friction.analysed, friction.rough
    rounds: list[int | None] = [*position.rounds]
    if not position.jammed:
        rounds.append(None)

    def row(quantities: Sequence[Quantity]) -> list[Words]:
        head = _head(names, quantities[0].name, quantities[0].unit)
        return [head, *_series(names, [quantity.size for quantity in quantities])]

    heads = (friction.symbols.word("limit") if number is None else str(number) for number in rounds)
    return [
        [words(friction.symbols.word("round")), *map(words, heads)],
        *(row([position.friction(each, number) for number in rounds]) for each in rough.with_friction),
        *(row([position.reaction(each, number) for number in rounds]) for each in rough.rubbings),
        row([position.balancing(number) for number in rounds]),
    ]


def pair_rows(friction: Friction) -> Rows:
    names, symbols, position, pairs = friction.names, friction.symbols, friction.analysed, friction.rough.rubbings

    def cell(quantity: Quantity) -> Words:
        return words(names.number(quantity.size, quantity.figures)) if quantity.size else _NONE

    def losses(letter: Span, quantities: Sequence[Quantity]) -> list[Words]:
        return [_head(names, letter, "power"), *_series(names, [quantity.size for quantity in quantities])]

    columns = [
        [words(symbols.word("pair")), *map(symbols.pair, pairs)],
        [words("f"), *(names.amount(each.coefficient) for each in pairs)],
        [_head(names, Span("d"), "mm"), *(cell(in_mm(each.diameter)) for each in pairs)],
        [_head(names, Span("ρ"), "mm"), *(cell(in_mm(each.radius)) for each in pairs)],
        [words("φ, °"), *(_NONE if each.turns else cell(each.angle) for each in pairs)],
    ]
    if not position.jammed:
        columns.append(losses(Span("N"), [position.loss_in(each) for each in pairs]))
    if friction.means:
        columns.append(losses(symbols.mean(Span("N")), [friction.means.losses[each] for each in pairs]))
    return [list(row) for row in zip(*columns, strict=True)]


def position_rows(friction: Friction) -> Rows:
    names, symbols, positions, losses = friction.names, friction.symbols, friction.positions, friction.rough.positions

    def column(head: Words, sizes: Sequence[float], top: float = 0.0) -> list[Words]:
        known = [math.nan if position.jammed else sizes[position.index] for position in positions]
        return [head, *_series(names, known, top)]

    def remark(position: Position) -> Words:
        if position.jammed:
            return words(symbols.word("jammed"))
        return words(symbols.word("self_locking")) if position.self_locking else _NONE

    balancing = friction.analysed.balancing()
    columns = [
        [words(symbols.word("position")), *(words(position.title) for position in positions)],
        column(_head(names, balancing.name, balancing.unit), losses.found.limit.balancing.tolist()),
        column(_head(names, USEFUL, "power"), losses.useful.tolist()),
        column(_head(names, symbols.loss, "power"), losses.total.tolist()),
        column(words(ETA), losses.efficiency.tolist(), top=1),
    ]
    if any(position.jammed or position.self_locking for position in positions):
        columns.append([words(symbols.word("remark")), *map(remark, positions)])
    return [list(row) for row in zip(*columns, strict=True)]
