"""Shares a box out among up to four fields, in reading order, at the round scales that suit them best."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product

from tmm_plans._record import record

from .fields import Field, FieldBox

_GAP = 3.0


@record
class FieldLayout:
    """One field at a scale, or two arrangements side by side or one over the other."""

    size: complex
    cost: float
    field: tuple[Field, float] | None = None
    halves: tuple[FieldLayout, ...] = ()
    beside: bool = False

    @property
    def is_drawn_on(self) -> bool:
        return bool(self.field[0].blank) if self.field else any(half.is_drawn_on for half in self.halves)

    def boxes(self, box: FieldBox) -> Iterator[tuple[Field, float, FieldBox]]:
        """Most of what is left over goes where the student is to draw."""
        if self.field:
            yield *self.field, box
            return
        first, second = self.halves
        way = 1 if self.beside else 1j
        one, other, whole = ((size / way).real for size in (first.size, second.size, box.size))
        claims = [size * (4 if half.is_drawn_on else 1) for size, half in ((one, first), (other, second))]
        share = one + (whole - _GAP - one - other) * claims[0] / sum(claims)
        yield from first.boxes(FieldBox(box.corner, box.size - (whole - share) * way))
        yield from second.boxes(
            FieldBox(box.corner + (share + _GAP) * way.conjugate(), box.size - (share + _GAP) * way)
        )


def arrange(fields: Sequence[Field], size: complex) -> FieldLayout | None:
    """The best by the sizes known so far; see `settle`."""
    if len(fields) == 1:
        return min(_options(fields, size), key=lambda option: option.cost, default=None)
    best = None
    for split in (2,) if len(fields) == 4 else range(1, len(fields)):  # a group stays with its force plan
        seconds = _options(fields[split:], size)
        for first, beside in product(_options(fields[:split], size), (True, False)):
            left = size - (complex(first.size.real + _GAP, 0) if beside else complex(0, first.size.imag + _GAP))
            if second := next((second for second in seconds if _within(second.size, left)), None):
                option = _joined(first, second, beside)
                best = option if not best or _merit(option, size) > _merit(best, size) else best
    return best


def settle(arrangement: FieldLayout) -> list[Field]:
    """Draws and returns the fields whose sizes were only estimates. If there are none, the arrangement holds."""
    guessed = [
        (field, mu) for field, mu, _ in arrangement.boxes(FieldBox(0j, arrangement.size)) if not field.is_drawn(mu)
    ]
    for field, mu in guessed:
        field.draw(mu)
    return [field for field, _ in guessed]


def _merit(option: FieldLayout, size: complex) -> float:
    """Among equals, the one that leaves room all round, for a plan that is drawn a little wrong."""
    return -option.cost - 1e-3 * max(option.size.real / size.real, option.size.imag / size.imag)


def _options(fields: Sequence[Field], size: complex) -> list[FieldLayout]:
    """Of one or two fields, the best first, leaving out any that is both worse and larger than another."""
    if len(fields) == 1:
        options = [FieldLayout(fields[0].size(mu), _misfit(fields[0], mu), (fields[0], mu)) for mu in fields[0].scales]
    else:
        ways = product(_options(fields[:1], size), _options(fields[1:], size), (True, False))
        options = [_joined(*way) for way in ways]
    kept: list[FieldLayout] = []
    for option in sorted(options, key=lambda option: option.cost):
        if _within(option.size, size) and not any(_within(better.size, option.size) for better in reversed(kept)):
            kept.append(option)
    return kept


def _within(size: complex, other: complex) -> bool:
    return size.real <= other.real and size.imag <= other.imag


def _joined(first: FieldLayout, second: FieldLayout, beside: bool) -> FieldLayout:
    one, other = first.size, second.size
    if beside:
        size = complex(one.real + _GAP + other.real, max(one.imag, other.imag))
    else:
        size = complex(max(one.real, other.real), one.imag + _GAP + other.imag)
    return FieldLayout(size, first.cost + second.cost, None, (first, second), beside)


def _misfit(field: Field, mu: float) -> float:
    """Grows fast as a figure shrinks below the size wanted. A larger one is only a little better."""
    smaller = math.log(mu / field.wanted)
    crowded = min(max(field.crowding(mu) - 1, 0), 3)
    return field.weight * (max(smaller, 0) ** 2 + 0.05 * (smaller + 0.4) + 0.1 * crowded)
