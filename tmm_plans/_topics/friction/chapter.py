"""The chapter on friction."""

from __future__ import annotations

from tmm_plans._drawing.display import Span, Words
from tmm_plans._solution.expression import Expression, Quantity, Sum, found, given, trig, whole
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .pairs import Rubbing
from .rounds import Round
from .views.symbols import ETA, USEFUL, Symbols
from .views.tables import pair_rows, position_rows, round_rows

_POWER = "friction:unit.power"


def write(note: Manuscript) -> Words:
    chapter = _Chapter(note)
    rough = chapter.rough
    note.chapter("friction:title")
    chapter.sizes()
    chapter.rounds()
    if not rough.jammed:
        chapter.losses()
    if len(rough.study.timing.names) > 1:
        chapter.positions()
    if rough.turn:
        chapter.cycle()
    if mean := rough.mean:
        return note.phrase("friction:summary", loss=note.number(mean.total), efficiency=note.number(mean.efficiency))
    if rough.turn or rough.positions.found.jammed.any():
        return note.phrase("friction:summary_jam")
    loss, efficiency = (note.number(each[rough.index]) for each in (rough.positions.total, rough.positions.efficiency))
    return note.phrase("friction:summary_position", loss=loss, efficiency=efficiency)


class _Chapter:
    def __init__(self, note: Manuscript) -> None:
        self.note, self.symbols = note, Symbols(note.task, note.names)
        self.rough = self.symbols.rough
        self.rubbing = [each for each in self.rough.rubbings if each.factor]

    def sizes(self) -> None:
        note, symbols = self.note, self.symbols
        note.section(note.plain("friction:sizes"))
        if hinges := {each.point: each for each in self.rubbing if each.turns}:
            note.say("friction:circles")
        for each in hinges.values():
            diameter = given(symbols.size("d", each), each.contact.diameter)
            note.calculate(symbols.size("ρ", each), self._coefficient(each) * diameter / whole(2), "length")
        if sliders := [each for each in self.rubbing if not each.turns]:
            note.say("friction:angles")
        for each in sliders:
            angle = trig("arctan", self._coefficient(each))
            note.calculate(symbols.size("φ", each), angle, "degree")

    def rounds(self) -> None:
        note, symbols = self.note, self.symbols
        note.section(note.plain("friction:rounds"))
        note.say("friction:method", position=symbols.position)
        if self.rough.index in self.rough.study.flat:
            note.say("friction:flat")
            return
        if moving := [each for each in self.rubbing if symbols.sense(each)]:
            note.say("friction:first")
        for each in moving:
            self._friction(each, symbols.rounds[0])
        note.say("friction:jam" if self.rough.jammed else "friction:repeat", table=note.next_table)
        note.table(note.plain("friction:table.rounds"), round_rows(symbols))
        note.show("friction", "friction:shown.scheme", "friction:figure.scheme", 130)
        note.show("friction-pairs", "friction:shown.pairs", "friction:figure.pairs", 180)

    def losses(self) -> None:
        note, symbols, rough, losses = self.note, self.symbols, self.rough, self.rough.positions
        note.section(note.plain("friction:losses"))
        note.say("friction:powers")
        if not rough.study.mechanism.driver.speed:
            note.add("friction:at_rest")
        parts = []
        for each in self.rubbing:
            friction = found(symbols.friction(each), abs(symbols.state(each).friction))
            slip = found(symbols.slip(each), losses.slips[rough.rubbings.index(each), rough.index])
            parts.append(note.calculate(symbols.loss(each), friction * abs(slip), _POWER))
        lost = self._total(symbols.loss(), parts)
        (drive, quantity), link = symbols.balancing, rough.study.mechanism.driver.link
        speed = found(Span("ω" if quantity == "moment" else note.names.notation.velocity, link), losses.speed)
        note.say("friction:useful")
        smooth = found(Span(drive.base, drive.sub, "0"), symbols.balancing_in(symbols.rounds[0]))
        useful = note.calculate(USEFUL, smooth * speed, _POWER)
        self._efficiency(ETA, useful, lost)
        note.say("friction:check")
        note.calculate(drive, (useful + lost) / speed, quantity)

    def positions(self) -> None:
        note, symbols, rough = self.note, self.symbols, self.rough
        note.section(note.plain("friction:by_position"))
        note.say("friction:positions", table=note.next_table)
        names = rough.study.timing.names
        locked = [
            name.replace("'", "′") for name, locks in zip(names, rough.positions.self_locking, strict=True) if locks
        ]
        if locked:
            note.add("friction:locked", names=listed(locked))
        note.table(note.plain("friction:table.positions"), position_rows(symbols))

    def cycle(self) -> None:
        note, symbols, rough = self.note, self.symbols, self.rough
        note.section(note.plain("friction:cycle"))
        if not (mean := rough.mean):
            note.say("friction:no_mean")
            return
        note.say("friction:means", table=note.next_table)
        if mean.total:
            note.show("friction-losses", "friction:shown.losses", "friction:figure.losses", 140)
        note.table(note.plain("friction:table.pairs"), pair_rows(symbols))
        note.say("friction:mean_loss")
        parts = [found(symbols.mean(symbols.loss(e)), mean.pairs[rough.rubbings.index(e)]) for e in self.rubbing]
        lost, useful = self._total(symbols.mean(symbols.loss()), parts), found(symbols.mean(USEFUL), mean.useful)
        note.say("friction:mean_useful", power=note.equals(symbols.mean(USEFUL), useful, _POWER))
        self._efficiency(symbols.mean(ETA), useful, lost)

    def _coefficient(self, each: Rubbing) -> Quantity:
        return given(self.symbols.size("f", each), each.contact.coefficient)

    def _friction(self, each: Rubbing, last: Round) -> None:
        note, symbols, state = self.note, self.symbols, self.symbols.state(each, last)
        if each.turns:
            radius = found(symbols.size("ρ", each), each.contact.radius)
            note.calculate(symbols.friction(each), radius * found(symbols.reaction(each), state.pressing), "moment")
            return
        pressing: Expression = found(symbols.normal(each), state.pressing)
        if state.tilted:
            couple = found(Span("M", symbols.reaction(each).sub), each.tilting(last.forces)[self.rough.index])
            pressing = whole(2) * abs(couple) / given(symbols.size("l", each), each.contact.length)
            note.say("friction:tilted", link=each.on)
        note.calculate(symbols.friction(each), self._coefficient(each) * pressing, "force")

    def _total(self, name: Span, parts: list[Quantity]) -> Quantity:
        if len(parts) > 1:
            return self.note.calculate(name, Sum([(1, part) for part in parts]), _POWER)
        self.note.state([name], parts[0].size, _POWER)
        return found(name, parts[0].size)

    def _efficiency(self, name: Span, useful: Quantity, lost: Quantity) -> None:
        note = self.note
        if useful.size > 0:
            note.say("friction:forward")
            note.calculate(name, useful / (useful + lost), "")
        elif useful.size + lost.size < 0:
            note.say("friction:backward")
            note.calculate(name, (abs(useful) - lost) / abs(useful), "")
        else:
            note.say("friction:locking" if useful.size else "friction:idle")
