"""The frames that teach balancing: a rotor's polygons side by side, or a linkage's substitute masses link by link."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.lesson import Frame, Scene, stated
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Step
from tmm_plans._solution.wording import lettered
from tmm_plans._topics.linkage.views.posed import link_part

from .rotor import Rotor
from .shaking import Balanced
from .solution import PLANES, balancing_of, bearing
from .views import entries
from .views.linkage import greatest
from .views.rotor import side_name, sides_of
from .views.symbols import Symbols, part
from .weights import Gather, Lump, Share


def scenes(setting: Setting, view: str) -> list[Scene]:
    """The views `rotor` and `counterweights` go through the whole method."""
    found, symbols = balancing_of(setting.task), Symbols(setting.names)
    drawn = {entry.panel.view.kind: entry for entry in entries(setting)}
    if view not in drawn:
        raise setting.task.source.error(("balancing",), "figure.absent", view=view, views=list(drawn))
    if isinstance(found, Rotor):
        frames = {"rotor-moments": list(_polygon(symbols, found, True))} if found.dynamic else {}
        frames |= {"rotor-forces": list(_polygon(symbols, found, False)), "rotor": list(_placed(symbols, found))}
    else:
        frames = {"counterweights": list(_substitution(symbols, found)), "shaking": list(_shaking(symbols, found))}
    return [
        Scene(symbols.word(f"heading.{kind}"), [drawn[kind]], lambda _, shown=shown: shown)  # type: ignore[misc]
        for kind, shown in frames.items()
        if kind in drawn and view in (kind, "rotor", "counterweights")
    ]


def _polygon(symbols: Symbols, rotor: Rotor, moments: bool) -> Iterator[Step]:
    *known, (plane, closing) = sides_of(rotor, moments)
    quantity = "couple" if moments else "unbalance"
    for index, side in (each for each in known if each[1]):
        name = side_name(index, moments)
        factors = (Span("D", index), "·", Span("a", index)) if moments else (Span("m", index), "·", Span("r", index))
        rule = words(name) if index in PLANES else words(name, " = ", *factors)
        sign = -1 if moments and rotor.arms[int(index) - 1] < 0 else 1
        key = "second" if index in PLANES else "moment" if moments else "unbalance"
        yield _frame(symbols, key, f"side {index}", [symbols.equals(rule, sign * abs(side), quantity)], index=index)
    lines = [symbols.equals(side_name(plane, moments), abs(closing), quantity)]
    if moments:
        rule = words(Span("D", plane), " = ", Span("M", plane), " / L")
        lines.append(symbols.equals(rule, abs(rotor.corrections[1]), "unbalance"))
    yield _frame(symbols, "closing" if closing else "closed", f"side {plane}", lines, plane=plane)


def _placed(symbols: Symbols, rotor: Rotor) -> Iterator[Step]:
    for plane, mass, side in zip(PLANES, rotor.masses, rotor.corrections, strict=False):
        rule = words(Span("m", plane), " = ", Span("D", plane), " / ", Span("r", plane))
        lines = [symbols.equals(rule, mass, "mass"), symbols.equals(Span("α", plane), bearing(side), "degree")]
        yield _frame(symbols, "placed" if mass else "closed", f"weight {plane}", lines[: 1 + bool(mass)], plane=plane)


def _substitution(symbols: Symbols, balanced: Balanced) -> Iterator[Step]:
    def mass(lump: Lump) -> Words:
        value = symbols.equals(symbols.lump(lump), lump.size, "mass")
        return words(value, f" ({symbols.names.number(bearing(lump.mass))}°)") if lump.turned else value

    for step in balanced.method.steps:
        if isinstance(step, Gather):
            weight = symbols.weight("m", step.link)
            rule = words(weight, " = |Σ m·l| / ", symbols.weight("r", step.link))
            lines, hinge = [symbols.equals(rule, step.mass, "mass"), mass(step.gives)], lettered(step.gives.point)
            lines = lines[: 1 if step.gives.point in balanced.study.mechanism.links[FRAME].points else 2]
            key = "gather" if step.mass else "needless"
            yield _frame(symbols, key, f"weight {step.link}", lines, link=step.link, hinge=hinge)
            continue
        if isinstance(step, Share):
            frame = _frame(symbols, "share", "", [mass(step.gives)], link=step.link, k=symbols.names.number(step.share))
        else:
            one, other = (lettered(lump.point) for lump in step.gives)
            frame = _frame(symbols, "spread", "", list(map(mass, step.gives)), link=step.link, one=one, other=other)
        yield replace(frame, lights=(link_part(step.link),))


def _shaking(symbols: Symbols, balanced: Balanced) -> Iterator[Step]:
    before, after = (note.phrases for note in greatest(symbols, balanced))
    yield _frame(symbols, "before", "before", before)
    yield _frame(symbols, "after" if balanced.after.any() else "still", "after", after)


def _frame(symbols: Symbols, key: str, adds: str, lines: Sequence[Words], **values: str | Span) -> Step:
    topic, reason = (symbols.names.phrase(f"balancing.steps.{key}.{each}", **values) for each in ("topic", "reason"))
    return Frame(topic, reason, tuple(map(stated, lines)), (part(adds),) * bool(adds))
