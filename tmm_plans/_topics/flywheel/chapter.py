"""The chapter on the flywheel."""

from __future__ import annotations

import math
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words
from tmm_plans._geometry.vectors import Reals, Vectors
from tmm_plans._solution.expression import Expression, Quantity, Square, Sum, found, given, on_paper, trig, whole
from tmm_plans._solution.scales import Scale, ScaleFactor
from tmm_plans._topics.linkage.construction.force_steps import Action
from tmm_plans._topics.linkage.construction.plan_steps import Spot
from tmm_plans._topics.linkage.note.manuscript import Manuscript
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.loading import Loading

from .chapter_sizes import write_sizes
from .steady import steady_of
from .views import table_rows
from .views.symbols import Symbols
from .wheel import wheel_for

_INERTIA, _ENERGY = "flywheel:unit.inertia", "flywheel:unit.energy"


def write(note: Manuscript) -> Words:
    chapter = _Chapter(note)
    note.chapter("flywheel:title")
    chapter.moments()
    if not chapter.steady.idle:
        chapter.works()
    chapter.inertias()
    flywheel = chapter.flywheel()
    if wheel := wheel_for(chapter.steady.given, chapter.steady.flywheel):
        write_sizes(note, chapter.symbols, wheel, flywheel)
    chapter.motion()
    delta = note.equals("δ", found(Span("δ"), chapter.steady.delta), "")
    if not wheel:
        return note.phrase("flywheel:summary_none", delta=delta)
    inertia = note.equals(chapter.symbols.flywheel, found(Span("J"), wheel.inertia), _INERTIA)
    return note.phrase("flywheel:summary", delta=delta, inertia=inertia)


class _Chapter:
    """One position is worked in full: that in which the reduced moment is greatest."""

    def __init__(self, note: Manuscript) -> None:
        self.note, self.steady = note, steady_of(note.task)
        self.symbols, self.factors = Symbols(note.names, self.steady), note.scales.factors("dynamics")
        self.study, stations = self.steady.reduction.study, self.steady.reduction.stations[:-1]
        self.index = int(abs(self.steady.reduction.moment[stations]).argmax())
        self.at, self.position = stations[self.index], self.symbols.positions[self.index]
        self.crank = found(Span("ω", self.study.mechanism.driver.link), self.steady.given.speed)
        self.mean, self.delta = found(self.symbols.mean, self.crank.size), given(Span("δ"), self.steady.drawn_delta)

    def moments(self) -> None:
        note, steady, symbols = self.note, self.steady, self.symbols
        note.section(note.plain("flywheel:moments"))
        note.say("flywheel:aim_given" if steady.given.inertia is not None else "flywheel:aim")
        note.say("flywheel:reduce", position=self.position)
        terms = self._powers()
        moment = symbols.moment(symbols.varying)
        if terms:
            note.calculate(moment, Sum(terms) / self.crank, "moment")
        else:
            note.state([moment], 0, "moment")
        note.say("flywheel:powers", table=note.next_table)
        note.table(note.plain("flywheel:table"), table_rows(symbols))

    def works(self) -> None:
        note, steady, symbols = self.note, self.steady, self.symbols
        note.section(note.plain("flywheel:works"))
        angle, mu = found(Span("φ", note.plain("flywheel:cycle")), steady.reduction.angle), self.factors
        length = note.equals("L", on_paper((Span("L"),), angle.size / mu["phi"]), "mm")
        distance = given(Span("H"), round(mu["work"] / mu["moment"] / mu["phi"]))
        scales = {name: self._scale(name).stated for name in ("phi", "moment")}
        turns = str(round(angle.size / math.pi))
        note.say("flywheel:integrate", turns=turns, length=length, pole=note.equals("H", distance, "mm"), **scales)
        product, scale = self._scale("moment").factor * self._scale("phi").factor, self._scale("work")
        inverted = note.names.notation.scale == "mm-per"
        unit = "flywheel:unit.per_energy" if inverted else "flywheel:unit.energy_per"
        note.calculate(symbols.mu("work"), product / distance if inverted else product * distance, unit)
        if steady.constant_moment:
            note.say("flywheel:whole")
            drawn = on_paper((Span("y", symbols.letter("work")),), steady.reduction.work[-1] / mu["work"])
            work = note.calculate(symbols.work(symbols.varying), scale.true(drawn), _ENERGY)
            note.say("flywheel:constant_engine" if steady.engine else "flywheel:constant")
            note.calculate(symbols.moment(symbols.constant), -(work / angle), "moment")
        else:
            note.say("flywheel:no_work")
        note.say("flywheel:energy", scale=self._scale("energy").stated)
        note.show("works", "flywheel:shown.works", "flywheel:figure.works", 135)

    def inertias(self) -> None:
        note, steady, symbols, plan = self.note, self.steady, self.symbols, self.study.velocities
        note.section(note.plain("flywheel:inertias"))
        terms: list[tuple[float, Expression]] = []
        for name in steady.parts:
            link = self.study.mechanism.links[name]
            if link.mass and link.centre:
                speed = found(note.names.absolute(Spot(link.centre), False), self._tidy(plan.image[Spot(link.centre)]))
                terms.append((1, given(Span("m", name), link.mass) * Square(speed)))
            if link.inertia:
                omega = found(Span("ω", name), self._tidy(plan.rate[name]))
                terms.append((1, given(Span("J", f"S{name}"), link.inertia) * Square(omega)))
        if terms:
            note.say("flywheel:varying", position=self.position)
            note.calculate(symbols.inertia(), Sum(terms) / Square(self.crank), _INERTIA)
            note.say("flywheel:inertia_scale", scale=self._scale("inertia").stated)
            note.show("inertia", "flywheel:shown.inertia", "flywheel:figure.inertia", 80)
        own = symbols.inertia("0")
        if steady.given.rotors:
            note.say("flywheel:rotors")
            rotors = [
                given(Span("J", f"{symbols.word('index.rotor')}{number}"), rotor.inertia)
                * Square(given(Span("u", str(number)), rotor.ratio))
                for number, rotor in enumerate(steady.given.rotors, 1)
            ]
            crank = [found(symbols.inertia(self.study.mechanism.driver.link), steady.crank)] * bool(steady.crank)
            note.calculate(own, Sum([(1, term) for term in (*crank, *rotors)]), _INERTIA)
        elif steady.own:
            note.say("flywheel:crank")
            note.state([own], steady.own, _INERTIA)

    def flywheel(self) -> Quantity:
        """Reduced to the crank."""
        note, steady, symbols = self.note, self.steady, self.symbols
        note.section(note.plain("flywheel:finding"))
        name = symbols.inertia(symbols.flywheel.sub)
        stated = {"delta": note.equals("δ", self.delta, ""), "speed": note.equals(symbols.mean, self.mean, "omega")}
        if steady.given.inertia is not None:
            inertia = note.equals(name, found(name, steady.flywheel), _INERTIA)
            note.say("flywheel:given", inertia=inertia, **stated)
        else:
            note.say("flywheel:allowed", **stated)
        if not steady.delta:
            return found(name, steady.flywheel)
        needed = self._mertsalov() if steady.method == "mertsalov" else self._wittenbauer()
        if not steady.flywheel:
            note.say("flywheel:enough")
        elif steady.own:
            note.say("flywheel:remainder")
            note.calculate(name, needed - found(symbols.inertia("0"), steady.own), _INERTIA)
        else:
            note.say("flywheel:all")
            note.state([name, symbols.inertia("I")], steady.flywheel, _INERTIA)
        note.show("energy", "flywheel:shown.energy", f"flywheel:figure.{steady.method}", 120)
        return found(name, steady.flywheel)

    def motion(self) -> None:
        note, steady = self.note, self.steady
        note.section(note.plain("flywheel:motion"))
        if steady.method == "mertsalov" or steady.delta != steady.drawn_delta:
            note.say("flywheel:extremes", delta=note.equals("δ", delta := given(Span("δ"), steady.delta), ""))
            self._extreme("max", delta)
            self._extreme("min", delta)
        note.say("flywheel:law")
        note.show("speed", "flywheel:shown.speed", "flywheel:figure.speed", 120)

    def _extreme(self, index: str, delta: Quantity) -> Quantity:
        share = Sum([(1, whole(1)), (1 if index == "max" else -1, delta / whole(2))])
        return self.note.calculate(Span("ω", index), self.mean * share, "omega")

    def _wittenbauer(self) -> Quantity:
        note, steady = self.note, self.steady
        note.say("flywheel:wittenbauer")
        over, under = (self._scale(name).factor for name in ("inertia", "energy"))
        over, under = (under, over) if note.names.notation.scale == "mm-per" else (over, under)
        slopes = []
        for index in ("max", "min"):
            slope = over * Square(self._extreme(index, self.delta)) / (whole(2) * under)
            angle = note.calculate(Span("ψ", index), trig("arctan", slope), "degree")
            slopes.append(trig("tan", angle))
        upper, lower = steady.tangents(steady.drawn_delta)
        drawn = (upper.at(steady.cut) - lower.at(steady.cut)) / self.factors["energy"]
        name = Span("a′b′" if steady.cut else "ab")
        intercept = on_paper((name,), drawn)
        length = note.equals(name, intercept, "mm")
        if steady.cut:
            far = on_paper((Span("d"),), steady.cut / self.factors["inertia"])
            note.say("flywheel:far", distance=note.equals("d", far, "mm"), length=length)
            shorter = intercept - far * (slopes[0] - slopes[1])
            intercept = note.derive(on_paper((Span("ab"),), shorter.exact), shorter, "mm")
            note.say("flywheel:then")
        else:
            note.say("flywheel:intercept", length=length)
        return self._constant(intercept)

    def _mertsalov(self) -> Quantity:
        note, steady = self.note, self.steady
        span = on_paper((Span("ab"),), (steady.mertsalov.max() - steady.mertsalov.min()) / self.factors["energy"])
        note.say("flywheel:mertsalov", length=note.equals("ab", span, "mm"))
        self._constant(span)
        exact = found(self.symbols.inertia("I"), steady.needed(steady.drawn_delta))
        note.say("flywheel:refined")
        note.state([self.symbols.inertia("I")], exact.size, _INERTIA)
        return exact

    def _constant(self, intercept: Quantity) -> Quantity:
        rule = self._scale("energy").true(intercept) / (self.delta * Square(self.mean))
        return self.note.calculate(self.symbols.inertia("I"), rule, _INERTIA)

    def _powers(self) -> list[tuple[float, Expression]]:
        """Each load's size by the speed of its point along it, and each weight by the upward speed of its centre."""
        study, names, terms = self.study, self.note.names, list[tuple[float, Expression]]()
        loading = Loading(Context.of(study), self.index)
        for number, moment in self.steady.reduction.loads.items():
            load, size = study.mechanism.loads[number], float(abs(study.loads[number][self.index]))
            if size and abs(power := float(moment[self.at]) * self.crank.size) > 1e-9 * size:
                speed = replace(names.absolute(Spot(load.at), False), sup="F") if load.at else Span("ω", load.link)
                name = loading.name(Action("load", load.link, load.at, couple=not load.at, number=number))
                terms.append((power, found(name, size) * found(speed, abs(power) / size)))
        for key, link in study.mechanism.links.items():
            if link.centre and link.mass * study.mechanism.gravity:
                rise = float(study.velocities.image[Spot(link.centre)][self.index].imag)
                speed = replace(names.absolute(Spot(link.centre), False), sup="y")
                weight = found(Span("G", key), link.mass * study.mechanism.gravity)
                terms += [(-rise, weight * found(speed, abs(rise)))] * (abs(rise) > 1e-9)
        return terms

    def _tidy(self, values: Reals | Vectors) -> float:
        size = float(abs(values[self.index]))
        return size if size > 1e-9 else 0.0

    def _scale(self, quantity: str) -> ScaleFactor:
        mu = float(f"{self.factors[quantity]:.5g}")
        return Scale(self.note.names, quantity, mu, self.symbols.factor(quantity, mu))
