"""The frames that teach friction: the circles and angles, each round of the approximation, and the efficiency."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.lesson import Frame, Scene, stated
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Step
from tmm_plans._topics.linkage.views.names import Names

from .pairs import Rubbing
from .views.pairs import pair_entries
from .views.scheme import scheme_entry
from .views.symbols import ETA, USEFUL, Symbols, part

_MOST_VALUES = 10  # in one frame


def scenes(setting: Setting, view: str) -> list[Scene]:
    symbols = Symbols(setting.task, Names.of(setting.task))
    if view == "friction":
        return [Scene(symbols.word("heading.scheme"), [scheme_entry(setting)], lambda _: list(_whole(symbols)))]
    return [
        Scene(symbols.word("heading.one"), [entry], lambda _, each=each: list(_pair(symbols, each)))  # type: ignore[misc]
        for each, entry in pair_entries(setting)
    ]


def _whole(symbols: Symbols) -> Iterator[Step]:
    rough, (drive, quantity) = symbols.rough, symbols.balancing
    rubbing, losses = [each for each in rough.rubbings if each.factor], rough.positions
    yield _frame(symbols, "circles", "circles", list(dict.fromkeys(map(symbols.measure, rubbing))))
    yield _frame(symbols, "slips", "slips", [])
    for count, round_ in enumerate(() if rough.index in rough.study.flat else symbols.rounds):
        if count == 1:
            yield _frame(symbols, "loads", "", [symbols.resistance(each, round_) for each in rubbing])
        forces = [symbols.force(each, round_) for each in rough.rubbings]
        values = [symbols.equals(drive, symbols.balancing_in(round_), quantity), *forces]
        yield _frame(symbols, "round" if count else "smooth", "" if count else "smooth", values, number=str(count))
    if rough.jammed:
        yield _frame(symbols, "jam", "", [])
        return
    yield _frame(symbols, "reactions", "reactions", list(map(symbols.force, rough.rubbings)))
    results = [
        symbols.equals(USEFUL, losses.useful[rough.index], "power"),
        symbols.equals(symbols.loss(), losses.total[rough.index], "power"),
        symbols.equals(ETA, losses.efficiency[rough.index]),
    ]
    yield _frame(symbols, "locking" if losses.self_locking[rough.index] else "efficiency", "", results)


def _pair(symbols: Symbols, each: Rubbing) -> Iterator[Step]:
    kind, tangent = "hinge" if each.turns else "slide", "arctan" if symbols.names.language == "en" else "arctg"
    rule = words("ρ = f·d / 2") if each.turns else words(f"φ = {tangent} f")
    yield _frame(symbols, f"{kind}_size", "circles", [rule, symbols.measure(each)])
    if symbols.sense(each):
        yield _frame(symbols, f"{kind}_slip", "slips", [], on=each.on, by=each.by, slip=symbols.slip(each))
    if symbols.state(each).reaction:
        key = "tilted" if symbols.state(each).tilted else f"{kind}_force"
        yield _frame(symbols, key, "reactions", [symbols.force(each), symbols.resistance(each)])


def _frame(symbols: Symbols, key: str, adds: str, lines: Sequence[Words], **values: str | Span) -> Step:
    topic, reason = (symbols.names.phrase(f"friction.steps.{key}.{each}", **values) for each in ("topic", "reason"))
    return Frame(topic, reason, tuple(map(stated, lines[:_MOST_VALUES])), (part(adds),) * bool(adds))
