"""The frames that teach the flywheel: graphical integration, and then Wittenbauer's or Mertsalov's construction."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.lesson import Frame, Scene, stated
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Step
from tmm_plans._topics.linkage.views.names import Names

from .steady import steady_of
from .views import graphs
from .views.symbols import ENERGY, Symbols, part

_ONE_BY_ONE = 3  # rays that get a frame each


def scenes(setting: Setting, view: str) -> list[Scene]:
    teacher = _Teacher(Symbols(Names.of(setting.task), steady_of(setting.task)))
    method = teacher.steady.method
    energy = teacher.mertsalov if method == "mertsalov" else teacher.wittenbauer
    every = (
        ("works", "works", lambda factors: list(teacher.works(factors))),
        ("inertia", "inertia", lambda _: [teacher.inertia()]),
        ("energy", method, lambda factors: list(energy(factors))),
    )
    return [
        Scene(teacher.symbols.word(f"heading.{title}"), [graphs(setting, kind)], frames)
        for kind, title, frames in every
        if view == kind or (view == "dynamics" and not (kind == "works" and teacher.steady.idle))
    ]


class _Teacher:
    def __init__(self, symbols: Symbols) -> None:
        self.symbols, self.steady = symbols, symbols.steady
        self.square = Span("ω", symbols.mean.sub, "2")

    def works(self, factors: Mapping[str, float]) -> Iterator[Step]:
        symbols, names = self.symbols, self.symbols.positions
        moment, work = symbols.moment(symbols.varying), symbols.work(symbols.varying)
        speed = symbols.names.notation.velocity
        rule = words(moment, " = (Σ F·", Span(speed), "·cos α + Σ M·ω) / ", Span("ω", "1"))
        yield self._frame("moment", ["moment", "moment parts"], rule)
        by = symbols.names.mu.times_sign
        product = words(symbols.mu("work"), " = ", symbols.mu("moment"), "·", symbols.mu("phi"), f"{by}H")
        yield self._frame("pole", ["pole"], words(product, symbols.factor("work", factors["work"])[1:]))
        for index in range(min(_ONE_BY_ONE, len(names) - 1)):
            yield self._frame("ray", [f"ray {index}"], start=names[index], end=names[index + 1])
        rest = [f"ray {index}" for index in range(_ONE_BY_ONE, len(names) - 1)]
        if rest:
            yield self._frame("rays", rest)
        yield self._frame("work", ["work"], symbols.equals(work, self.steady.reduction.work[-1], "work"))
        if constant := self.steady.constant_moment:
            yield self._frame("closing", ["closing"], words(ENERGY, " = ", work, " + ", symbols.work(symbols.constant)))
            yield self._frame(
                "constant", ["constant"], symbols.equals(symbols.moment(symbols.constant), constant, "moment")
            )

    def wittenbauer(self, _: Mapping[str, float]) -> Iterator[Step]:
        symbols = self.symbols
        yield self._energy()
        yield self._frame("point", ["diagram", "first point"], name=symbols.positions[1])
        yield self._frame("points", ["points", "curve"])
        tangent, (over, under) = symbols.word("tangent"), self._factors("inertia", "energy")
        for index, sign in (("max", "+"), ("min", "−")):
            slope = words(over, "·", self.square, f"·(1 {sign} δ/2)²", " / (2", under, ")")
            yield self._frame(index, [index], words(f"{tangent} ", Span("ψ", index), " = ", slope))
        yield self._result("far" if self.steady.cut else "intercept", *[symbols.far_rule] * bool(self.steady.cut))

    def mertsalov(self, _: Mapping[str, float]) -> Iterator[Step]:
        yield self._energy()
        links = Span("E", "II")
        rule = words(links, " = ", self.symbols.inertia(), "·", self.square, " / 2")
        yield self._frame("links", ["links"], rule)
        yield self._frame("left", ["left"], words(Span("ΔE", "I"), " = ", ENERGY, " − ", links))
        yield self._result("span")

    def _energy(self) -> Step:
        works = (self.symbols.work(index) for index in (self.symbols.varying, self.symbols.constant))
        return self._frame("energy", ["energy"], words(ENERGY, " = ", next(works), " + ", next(works)))

    def inertia(self) -> Step:
        speed = Span(self.symbols.names.notation.velocity, "S", "2")
        terms = words("Σ(m·", speed, " + ", Span("J", "S"), "·", Span("ω", sup="2"), ")")
        return self._frame("inertia", [], words(self.symbols.inertia(), " = ", terms, " / ", Span("ω", "1", "2")))

    def _factors(self, *quantities: str) -> list[Span]:
        """Those of a quotient, which change places if μ is written as millimetres to the unit."""
        factors = list(map(self.symbols.mu, quantities))
        return factors[::-1] if self.symbols.names.notation.scale == "mm-per" else factors

    def _result(self, key: str, *first: Words) -> Step:
        symbols, steady = self.symbols, self.steady
        flywheel = symbols.equals(symbols.inertia(symbols.flywheel.sub), steady.flywheel, "inertia")
        return self._frame(key, ["intercept"], *first, symbols.rule, flywheel, symbols.equals(Span("δ"), steady.delta))

    def _frame(self, key: str, adds: list[str], *equations: Words, **values: str) -> Step:
        phrase = self.symbols.names.phrase
        topic, reason = (phrase(f"flywheel.steps.{key}.{each}", **values) for each in ("topic", "reason"))
        return Frame(topic, reason, tuple(map(stated, equations)), tuple(map(part, adds)))
