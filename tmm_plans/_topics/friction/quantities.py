"""Friction as quantities: those of one position, and the means of the cycle.

A position's values are solved for all positions at once. Here they get their symbols, and the formulas that give them.
A round is known by its number; None stands for the limit of the rounds.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from tmm_plans._drawing.display import Span
from tmm_plans._geometry.vectors import unit
from tmm_plans._record import record
from tmm_plans._solution.expression import Expression, Quantity, Sum, derived, explained, found, trig
from tmm_plans._solution.millimetres import worked_in_mm
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.views.names import Names

from .losses import Rough, driven_efficiency, driving_efficiency
from .pairs import Rubbing, on_both_ends
from .rounds import Round
from .symbols import ETA, USEFUL, Symbols


def drawn_size(each: Rubbing) -> Quantity:
    """The radius of a hinge's friction circle, or a slider's angle of friction, as a drawing states it."""
    return worked_in_mm(each.radius) if each.turns else each.angle


def _size_of(quantity: Quantity) -> Quantity:
    """A negative one stands between bars, and is then another quantity."""
    if quantity.size >= 0:
        return quantity
    return replace(abs(quantity), formula=None, key=f"|{quantity.id}|")


def _efficiency(useful: Quantity, lost: Quantity) -> Expression | None:
    """What comes out over what goes in; None if nothing comes out."""
    if useful.size > 0:
        return driving_efficiency(useful, lost)
    if useful.size + lost.size < 0:
        return driven_efficiency(_size_of(useful), lost)
    return None


def _sum(parts: Sequence[Quantity]) -> Expression:
    return Sum(tuple((1, part) for part in parts))


def _in_round(key: str, number: int | None) -> str:
    return key if number is None else f"{key}/{number}"


@record
class State:
    """The forces in one pair, in one round."""

    reaction: complex = 0j
    normal: complex = 0j
    friction: float = 0.0
    pressing: float = 0.0

    @property
    def tilted(self) -> bool:
        """Whether a slider bears on both its ends."""
        return self.pressing > abs(self.normal) * (1 + 1e-9)

    @property
    def friction_sense(self) -> int:
        return int(np.sign(self.friction))

    def touch(self, radius: float) -> complex:
        """Where a hinge's reaction touches a friction circle of this radius, from its centre."""
        return complex(-1j * unit(self.reaction) * self.friction_sense * radius)


class Position:
    def __init__(self, rough: Rough, symbols: Symbols, index: int) -> None:
        self.rough, self.symbols, self.index = rough, symbols, index
        self.name = rough.study.timing.names[index]
        self._losses, self._found = rough.positions, rough.positions.found
        self._mechanism = rough.study.mechanism

    @property
    def title(self) -> str:
        return self.name.replace("'", "′")

    @property
    def jammed(self) -> bool:
        return bool(self._found.jammed[self.index])

    @property
    def flat(self) -> bool:
        """Whether a group stands at a dead point, so that there is not even a round 0."""
        return self.index in self.rough.study.flat

    @property
    def self_locking(self) -> bool:
        return bool(self._losses.self_locking[self.index])

    def _value(self, symbol: Span, size: float, kind: str = "", key: str = "") -> Quantity:
        return replace(found(symbol, size, kind, key), position=self.name)

    # The rounds

    @cached_property
    def rounds(self) -> range:
        """The numbers of those that are worth showing."""
        return range(len(self._found.shown(self.index)))

    def _round(self, number: int | None) -> Round:
        return self._found.limit if number is None else self._found.rounds[number]

    def _cell(self, each: Rubbing) -> tuple[int, int]:
        return self.rough.rubbings.index(each), self.index

    def sense(self, each: Rubbing) -> float:
        """Of the pair's slip: ±1, or 0 if its links move as one."""
        return float(self._found.senses[self._cell(each)])

    def state(self, each: Rubbing, number: int | None = None) -> State:
        """A mechanism that jams has no limit, and so no reactions to show."""
        if number is None and self.jammed:
            return State()
        one, cell = self._round(number), self._cell(each)
        reaction, normal = complex(one.reactions[cell]), complex(one.normal[cell])
        return State(reaction, normal, float(one.friction[cell]), float(one.pressing[cell]))

    def reaction(self, each: Rubbing, number: int | None = None) -> Quantity:
        size = abs(self.state(each, number).reaction)
        return self._value(self.symbols.reaction(each), size, "force", _in_round(f"R{each.id}", number))

    def friction(self, each: Rubbing, number: int | None = None) -> Quantity:
        """A hinge's moment, or a slider's force."""
        size, kind = abs(self.state(each, number).friction), "moment" if each.turns else "force"
        return self._value(self.symbols.friction(each), size, kind, _in_round(f"Rf{each.id}", number))

    def couple(self, each: Rubbing, number: int | None = None) -> Quantity:
        """The moment of a slider's reaction about its middle."""
        size = each.tilting(self._round(number).forces)[self.index]
        return self._value(self.symbols.couple(each), size, "moment", _in_round(f"M{each.id}", number))

    def first_friction(self, each: Rubbing) -> Quantity:
        """That of round 1, by the reactions of round 0. The pair must slip."""
        smooth = self.state(each, 0)
        if each.turns:
            formula = each.radius * self.reaction(each, 0)
        elif smooth.tilted:
            formula = each.coefficient * on_both_ends(_size_of(self.couple(each, 0)), each.length)
        else:
            normal = self._value(self.symbols.normal(each), smooth.pressing, "force", _in_round(f"Rn{each.id}", 0))
            formula = each.coefficient * normal
        return explained(self.friction(each, 1), formula)

    def last_friction(self, each: Rubbing) -> Quantity:
        """That of the limit, by the pair's reaction. A slider that bears on both its ends has no such formula."""
        friction = self.friction(each)
        if not friction.size or (not each.turns and self.state(each).tilted):
            return friction
        return explained(friction, (each.radius if each.turns else trig("sin", each.angle)) * self.reaction(each))

    def balancing(self, number: int | None = None) -> Quantity:
        idle = number == 0 and not self.jammed and not self._losses.useful[self.index]
        size = 0.0 if idle else self._round(number).balancing[self.index]
        kind = "force" if self._mechanism.slides_in else "moment"
        return self._value(self.symbols.balancing(self._mechanism), size, kind, _in_round("balancing", number))

    # The powers, which a position that jams does not have

    @cached_property
    def speed(self) -> Quantity:
        """The driver's."""
        kind = "velocity" if self._mechanism.slides_in else "omega"
        return found(self.symbols.speed(self._mechanism), self._losses.speed, kind, "speed")

    def loss_in(self, each: Rubbing) -> Quantity:
        cell, kind = self._cell(each), "omega" if each.turns else "velocity"
        slip = self._value(self.symbols.slip(each), self._losses.slips[cell], kind, f"slip{each.id}")
        loss = self._value(self.symbols.loss_in(each), self._losses.pairs[cell], "power", f"N{each.id}")
        return explained(loss, self.last_friction(each) * _size_of(slip))

    @cached_property
    def losses(self) -> list[Quantity]:
        """In each pair that has friction."""
        return [self.loss_in(each) for each in self.rough.with_friction]

    @cached_property
    def loss(self) -> Quantity:
        total = self._value(self.symbols.loss, self._losses.total[self.index], "power", "Nf")
        return explained(total, _sum(self.losses)) if len(self.losses) > 1 else total

    @cached_property
    def useful(self) -> Quantity:
        """What the loads, weights and inertia would take without friction."""
        smooth = replace(self.balancing(0), symbol=(replace(self.symbols.balancing(self._mechanism), sup="0"),))
        return explained(self._value(USEFUL, self._losses.useful[self.index], "power"), smooth * self.speed)

    @cached_property
    def efficiency(self) -> Quantity:
        efficiency, formula = self._value(ETA, self._losses.efficiency[self.index]), _efficiency(self.useful, self.loss)
        return explained(efficiency, formula) if formula else efficiency

    @cached_property
    def balancing_by_powers(self) -> Quantity:
        return explained(self.balancing(), (self.useful + self.loss) / self.speed)


@record
class Means:
    """The mean powers and the efficiency of a cycle."""

    losses: dict[Rubbing, Quantity]  # of every pair
    loss: Quantity
    useful: Quantity
    efficiency: Quantity


class Friction:
    """All that the results, the views, the slides and the chapter tell."""

    def __init__(self, task: TaskFile) -> None:
        self.rough = Rough(task)
        self.names = Names.of(task)
        self.symbols = Symbols(self.names)

    @cached_property
    def positions(self) -> list[Position]:
        return [Position(self.rough, self.symbols, index) for index in range(len(self.rough.study.timing.names))]

    @property
    def analysed(self) -> Position:
        return self.positions[self.rough.study.analysed[0]]

    @cached_property
    def means(self) -> Means | None:
        """None without a cycle that the mechanism gets through."""
        cycle, symbols = self.rough.completed_cycle, self.symbols
        if not cycle:
            return None

        def power(symbol: Span, size: float, key: str) -> Quantity:
            return found(symbols.mean(symbol), size, "power", f"{key}/mean")

        sizes = zip(self.rough.rubbings, cycle.pairs, strict=True)
        losses = {each: power(symbols.loss_in(each), size, f"N{each.id}") for each, size in sizes}
        parts = [losses[each] for each in self.rough.with_friction]
        if len(parts) > 1:
            loss = derived(symbols.mean(symbols.loss), _sum(parts), "power", "Nf/mean")
        else:
            loss = power(symbols.loss, parts[0].size, "Nf")
        useful = power(USEFUL, cycle.useful, "N0")
        if formula := _efficiency(useful, loss):
            efficiency = derived(symbols.mean(ETA), formula, key="η/mean")
        else:
            efficiency = found(symbols.mean(ETA), 0, key="η/mean")
        return Means(losses, loss, useful, efficiency)
