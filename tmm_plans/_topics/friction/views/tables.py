"""The rounds of the approximation, the pairs, and the losses by position, as rows for the sheet and the note."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._topics.common.tables import cells

from .symbols import ETA, USEFUL, Symbols

Rows = list[list[Words]]
_NONE = words("—")


def round_rows(symbols: Symbols) -> Rows:
    """A column for each round, and one for their limit."""
    rough = symbols.rough
    rounds = [*symbols.rounds, *[rough.positions.found.limit] * (not rough.jammed)]
    heads = [*map(str, range(len(symbols.rounds))), symbols.word("limit")][: len(rounds)]

    def row(name: Span, quantity: str, values: Sequence[float]) -> list[Words]:
        finite = [value for value in values if math.isfinite(value)]
        written = iter(cells(finite, symbols.names, max(map(abs, finite), default=1) or 1, 4))
        return [symbols.axis(name, quantity), *(next(written) if math.isfinite(value) else _NONE for value in values)]

    rows = [list(map(words, (symbols.word("round"), *heads)))]
    for each in (each for each in rough.rubbings if each.factor):
        sizes = [abs(symbols.state(each, one).friction) for one in rounds]
        rows.append(row(symbols.friction(each), "moment" if each.turns else "force", sizes))
    for each in rough.rubbings:
        rows.append(row(symbols.reaction(each), "force", [abs(symbols.state(each, one).reaction) for one in rounds]))
    return [*rows, row(*symbols.balancing, list(map(symbols.balancing_in, rounds)))]


def pair_rows(symbols: Symbols) -> Rows:
    rough, number = symbols.rough, symbols.names.number
    losses = {} if rough.jammed else {Span("N"): rough.positions.pairs[:, rough.index]}
    losses |= {symbols.mean(Span("N")): rough.mean.pairs} if rough.mean else {}
    columns = [[symbols.axis(name, "power"), *cells(v, symbols.names, v.max() or 1, 4)] for name, v in losses.items()]
    lengths = (symbols.axis(Span(letter), "mm") for letter in "dρ")
    rows = [[words(symbols.word("pair")), words("f"), *lengths, words("φ, °")]]
    for each in rough.rubbings:
        contact = each.contact
        sizes = (1e3 * contact.diameter, 1e3 * contact.radius, math.degrees(each.angle) * (not each.turns))
        stated = (words(number(size, 3)) if size else _NONE for size in sizes)
        rows.append([symbols.pair(each), words(number(contact.coefficient)), *stated])
    return [[*row, *(column[index] for column in columns)] for index, row in enumerate(rows)]


def position_rows(symbols: Symbols) -> Rows:
    rough, names, losses = symbols.rough, symbols.names, symbols.rough.positions
    jammed = losses.found.jammed
    balancing = [0 if jam else value for value, jam in zip(losses.found.limit.balancing, jammed, strict=True)]
    columns = [
        [symbols.axis(name, quantity), *cells(values, names, max(map(abs, values)) or 1, figures)]
        for name, quantity, values, figures in (
            (*symbols.balancing, balancing, 4),
            (USEFUL, "power", list(losses.useful), 4),
            (symbols.loss(), "power", list(losses.total), 4),
        )
    ]
    columns.append([words(ETA), *cells(losses.efficiency, names, 1, 4)])
    remarks = [
        symbols.word("jammed") if jam else symbols.word("self_locking") if locks else ""
        for jam, locks in zip(jammed, losses.self_locking, strict=True)
    ]
    rows = [[words(symbols.word("position")), *(column[0] for column in columns)]]
    for at, name in enumerate(rough.study.timing.names):
        rows.append([words(name.replace("'", "′")), *(_NONE if jammed[at] else column[at + 1] for column in columns)])
    if any(remarks):
        rows = [[*row, words(text or "—")] for row, text in zip(rows, [symbols.word("remark"), *remarks], strict=True)]
    return rows
