"""The letters of friction, and its values in the analysed position."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._record import record
from tmm_plans._solution.wording import lettered
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.construction.force_steps import Action
from tmm_plans._topics.linkage.views.names import Names
from tmm_plans._words.catalogue import say

from ..losses import Rough, rough_of
from ..pairs import Rubbing
from ..rounds import Round

ETA = Span("η")
USEFUL = Span("N", "0")


def part(name: str, link: str | None = None) -> Part:
    return Part("friction", name, link)


@record
class State:
    """Of one pair in one round, with zero in place of what rounding has left."""

    reaction: complex
    normal: complex
    friction: float
    pressing: float

    @property
    def tilted(self) -> bool:
        """A slider that bears on both its ends."""
        return self.pressing > abs(self.normal) * (1 + 1e-9)


@record
class Symbols:
    task: TaskFile
    names: Names

    @cached_property
    def rough(self) -> Rough:
        return rough_of(self.task)

    @property
    def position(self) -> str:
        return self.rough.study.timing.names[self.rough.index].replace("'", "′")

    @cached_property
    def rounds(self) -> list[Round]:
        return self.rough.positions.found.shown(self.rough.index)

    def state(self, each: Rubbing, round_: Round | None = None) -> State:
        """By default in the limit. A mechanism that jams has none, and so no reactions to show."""
        rough, found = self.rough, self.rough.positions.found
        if round_ is None and rough.jammed:
            return State(0j, 0j, 0, 0)
        round_, at = round_ or found.limit, (rough.rubbings.index(each), rough.index)
        least = 1e-9 * round_.pressing[:, rough.index].max()
        reaction, normal = (complex(v) * bool(abs(v) > least) for v in (found.reactions(round_)[at], round_.normal[at]))
        friction = float(round_.friction[at]) * bool(abs(round_.friction[at]) > least * each.factor)
        return State(reaction, normal, friction + 0.0, float(round_.pressing[at]) * bool(round_.pressing[at] > least))

    def balancing_in(self, round_: Round) -> float:
        rough = self.rough
        idle = round_ is self.rounds[0] and not rough.jammed and not rough.positions.useful[rough.index]
        return 0.0 if idle else float(round_.balancing[rough.index])

    def sense(self, each: Rubbing) -> float:
        return float(self.rough.positions.found.senses[self.rough.rubbings.index(each), self.rough.index])

    def word(self, key: str, **values: object) -> str:
        return say(self.names.language, f"friction.{key}", **values)

    @property
    def index(self) -> str:
        return say(self.names.language, "loads.friction_index")

    def pair(self, each: Rubbing) -> Words:
        links = f"{each.on}–{each.by}"
        return words(lettered(each.point), f" ({links})") if each.turns else words(links)

    def title(self, each: Rubbing) -> Words:
        return self.names.phrase("friction.heading." + ("hinge" if each.turns else "slide"), pair=self.pair(each))

    def reaction(self, each: Rubbing) -> Span:
        return self.names.action(each.reaction)

    def normal(self, each: Rubbing) -> Span:
        return replace(self.reaction(each), sup="n")

    def friction(self, each: Rubbing, on: str = "", couple: bool = False) -> Span:
        sub = self.names.action(replace(each.reaction, on=on or each.on)).sub
        return Span("M" if each.turns or couple else self.names.notation.force, self.index + sub)

    def slip(self, each: Rubbing) -> Span:
        links = ("," * (len(each.on + each.by) > 2)).join((each.on, each.by))
        return Span("ω" if each.turns else self.names.notation.velocity, links)

    def size(self, letter: str, each: Rubbing) -> Span:
        """f, d, ρ, φ or l."""
        return Span(letter, each.point.replace("_", "") if each.turns else each.on)

    def loss(self, each: Rubbing | None = None) -> Span:
        return Span("N", self.reaction(each).sub if each else self.index)

    def mean(self, name: Span) -> Span:
        return replace(name, sup=self.word("mean"))

    @property
    def balancing(self) -> tuple[Span, str]:
        """With its quantity."""
        mechanism = self.rough.study.mechanism
        name = self.names.action(Action("balancing", mechanism.driver.link, couple=not mechanism.slides_in))
        return name, "force" if mechanism.slides_in else "moment"

    def unit(self, quantity: str) -> Words:
        return words(self.word("note.unit.power")) if quantity == "power" else self.names.unit(quantity)

    def axis(self, name: Span, quantity: str) -> Words:
        return words(name, ", ", self.unit(quantity))

    def equals(self, name: Span, value: float, quantity: str = "") -> Words:
        unit = words(" ", self.unit(quantity)) if quantity and value else ()
        return words(name, f" = {self.names.number(value)}", unit)

    def measure(self, each: Rubbing) -> Words:
        """The radius of the friction circle, or the angle of friction."""
        if each.turns:
            return self.equals(self.size("ρ", each), 1e3 * each.contact.radius, "mm")
        return words(self.equals(self.size("φ", each), math.degrees(each.angle)), "°")

    def resistance(self, each: Rubbing, round_: Round | None = None) -> Words:
        size = abs(self.state(each, round_).friction)
        return self.equals(self.friction(each), size, "moment" if each.turns else "force")

    def force(self, each: Rubbing, round_: Round | None = None) -> Words:
        return self.equals(self.reaction(each), abs(self.state(each, round_).reaction), "force")
