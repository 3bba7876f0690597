"""The chapter on a linkage's counterweights: each substitution in turn, and the shaking force that is left."""

from __future__ import annotations

from collections.abc import Sequence

from tmm_plans._drawing.display import Span, Words
from tmm_plans._geometry.vectors import unit
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.expression import Expression, Quantity, Square, Sum, found, given, root, trig
from tmm_plans._solution.wording import lettered
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .shaking import Balanced
from .solution import bearing
from .views import shaking_rows
from .views.symbols import Symbols
from .weights import Gather, Lump, Share, Spread, Substitution

MASS, UNBALANCE = "balancing:unit.mass", "balancing:unit.unbalance"


def resultant(note: Manuscript, letter: str, terms: Sequence[tuple[Expression, Span, float]], unit: str) -> Expression:
    """Writes the projections of a sum of vectors, each a size and a named angle in degrees, and gives its size."""
    parts, largest = [], sum(abs(size.exact) for size, _, _ in terms)
    for axis, function in (("x", "cos"), ("y", "sin")):
        total = Sum([(1, size * trig(function, found(name, angle))) for size, name, angle in terms])
        if abs(total.exact) > 1e-9 * largest:
            parts.append(note.calculate(Span(letter, axis), total, unit))
        else:
            parts.append(found(Span(letter, axis), 0))
            note.state([Span(letter, axis)], 0, unit)
    return root(Square(parts[0]) + Square(parts[1]))


def write_weights(note: Manuscript, balanced: Balanced) -> Words:
    symbols, method = Symbols(note.names), balanced.method
    writer = _Writer(note, method)
    note.chapter("balancing:linkage")
    note.section(note.plain("balancing:weights"))
    note.say("balancing:method")
    for step in method.steps:
        if isinstance(step, Spread):
            writer.spread(step)
        elif isinstance(step, Share):
            writer.share(step)
        else:
            writer.gather(step)
    note.say("balancing:full" if method.full else "balancing:partial")
    note.show("counterweights", "balancing:shown.weights", "balancing:figure.weights", 110)
    note.section(note.plain("balancing:shaking"))
    before, after = (note.number(float(abs(force).max())) for force in (balanced.before, balanced.after))
    names = {"one": symbols.shaking(False), "other": symbols.shaking(True)}
    note.say("balancing:force", table=note.next_table, before=before, after=after, **names)
    if balanced.before.any() or balanced.after.any():
        note.show("shaking", "balancing:shown.shaking", "balancing:figure.shaking", 120)
    note.table(note.plain("balancing:table.shaking"), shaking_rows(symbols, balanced))
    masses = (note.equals(symbols.weight("m", w.link), found(Span("m"), w.mass), MASS) for w in method.weights)
    return note.phrase("balancing:summary.linkage", masses=listed(masses, "; "), before=before, after=after)


class _Writer:
    def __init__(self, note: Manuscript, method: Substitution) -> None:
        self.note, self.method, self.symbols = note, method, Symbols(note.names)

    def spread(self, step: Spread) -> None:
        note, (near, far) = self.note, step.gives
        note.say("balancing:spread", link=step.link, one=lettered(near.point), other=lettered(far.point))
        for lump, about in ((near, far.point), (far, near.point)):
            name, way = self.symbols.lump(lump), self.method.arm(step.link, about, lump.point)
            if not lump.mass:
                note.state([name], 0, MASS)
                continue
            moment = self._moment(step.link, about, step.lumps, way * unit(lump.mass / lump.size))
            note.calculate(name, moment / self._length(step.link, about, lump.point), MASS)
            self._turned(lump)

    def share(self, step: Share) -> None:
        share = given(Span("k"), step.share)
        self.note.say("balancing:share", link=step.link, k=self.note.equals("k", share, ""))
        self._sum(step.gives, step.lumps, (), share)

    def gather(self, step: Gather) -> None:
        note, name, hinge = self.note, self.symbols.weight("m", step.link), step.gives.point
        if not step.mass:
            note.say("balancing:needless", link=step.link, hinge=lettered(hinge))
        else:
            note.say("balancing:gather", link=step.link, hinge=lettered(hinge))
            moment = self._moment(step.link, hinge, step.lumps, -step.unbalance)
            note.calculate(name, moment / given(self.symbols.weight("r", step.link), step.radius), MASS)
            note.say("balancing:bearing", angle=note.number(bearing(step.offset)))
        if hinge not in self.method.mechanism.links[FRAME].points and step.gives.mass:
            note.add("balancing:gathered", hinge=lettered(hinge))
            self._sum(step.gives, step.lumps, [found(name, step.mass)], None)

    def _sum(self, total: Lump, lumps: Sequence[Lump], more: Sequence[Quantity], factor: Quantity | None) -> None:
        name = self.symbols.lump(total)
        if any(lump.turned for lump in lumps):
            self.note.state([name], total.size, MASS)
            self._turned(total)
            return
        terms = Sum([(1, each) for each in (*map(self._mass, lumps), *more)])
        self.note.calculate(name, factor * terms if factor else terms, MASS)

    def _turned(self, lump: Lump) -> None:
        if lump.turned:
            self.note.say("balancing:turned", mass=self.symbols.lump(lump), angle=self.note.number(bearing(lump.mass)))

    def _mass(self, lump: Lump) -> Quantity:
        return (given if lump.kind == "own" else found)(self.symbols.lump(lump), lump.size)

    def _length(self, link: str, start: str, end: str) -> Quantity:
        return given(Span("l", (start + end).replace("_", "")), abs(self.method.arm(link, start, end)))

    def _moment(self, link: str, about: str, lumps: Sequence[Lump], way: complex) -> Expression:
        """The static moment, as counted along `way`. Of masses that are not in one line, it is a sum of vectors."""
        moments = {lump: moment for lump in lumps if (moment := lump.mass * self.method.arm(link, about, lump.point))}
        sizes = {lump: abs(self._mass(lump)) * self._length(link, about, lump.point) for lump in moments}
        if all(abs(unit(moment / way).imag) < 1e-9 for moment in moments.values()):
            return Sum([((moment / way).real, sizes[lump]) for lump, moment in moments.items()])
        terms = [(sizes[lump], Span("γ", self.symbols.lump(lump).sub), bearing(each)) for lump, each in moments.items()]
        self.note.say("balancing:vectors")
        size = resultant(self.note, "D", terms, UNBALANCE)
        return size.signed((sum(moments.values()) / way).real)
