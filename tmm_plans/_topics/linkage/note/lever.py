"""The chapter on Zhukovsky's lever, and the comparison of its result with that of the force plans."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tmm_plans._drawing.display import Span, words
from tmm_plans._geometry.vectors import cross, unit
from tmm_plans._mechanism.model import GearDrive
from tmm_plans._solution.calculation import equated
from tmm_plans._solution.expression import Constant, Expression, Quantity, Signed, Size, Sum, found, on_paper
from tmm_plans._solution.rounding import rounded
from tmm_plans._solution.wording import lettered
from tmm_plans._solution.working import series

from .. import formulas
from ..construction.lever import TURN, LeverLoad
from ..construction.plan_steps import POLE
from ..views.context import tidy
from ..views.lever import acting_loads, load_name
from ..views.loading import Loading
from ..views.names import point_name
from ..views.plan_lines import PlanLines
from .forces.chapter import balancing
from .forces.moments import moved_over, spread
from .manuscript import Manuscript
from .pictures import show
from .plans.reading import PlanReading, largest_vector


def write_lever(note: Manuscript) -> None:
    study, lines = note.study, PlanLines(note.context, accelerations=False)
    note.chapter("lever.title")
    note.say("lever.method")
    for index in study.analysed:
        if second := study.mechanism.second:
            note.say("drivers:held", link=second.link)
        plan, loading = study.virtual_velocities, Loading(note.context, index)
        scale = note.scales.of("lever", "velocity", largest_vector(plan, index), study.timing.names[index])
        reading = PlanReading(note, lines, plan, index, scale)
        note.section(note.plain("lever.section"), index)
        note.say(f"lever.turns_{note.names.notation.lever_turns}", scale=scale.stated)
        show(note, "lever", scale, note.names.say("lever"), index)
        by_lever = _balance(reading, loading)
        note.section(note.plain("lever.comparison"), index)
        _compare(note, loading, by_lever)


def _balance(reading: PlanReading, loading: Loading) -> float:
    """Returns the balancing moment, or the size of a slider's balancing force."""
    note, drive, acting = reading.note, reading.note.study.linkage.lever.balancing, acting_loads(loading)
    known = {load: value for load, value in acting.items() if load is not drive}
    _write_couples(reading, loading, known)
    terms, arms, idle = list[Signed](), list[Quantity](), list[Span]()
    for load, value in known.items():
        if load.base and load.spot == load.base.about:  # the two forces of a couple make one term
            continue
        sign, size, arm = _moment(reading, loading, load, value)
        if sign:
            terms.append((sign, size * arm))
            arms += [arm] if isinstance(arm, Quantity) else []
        else:
            idle.append(loading.name(load.action))
    _describe_drive(reading, loading, drive)
    if idle:
        note.add("lever.idle" if len(idle) > 1 else "lever.idle_one", names=series(note, idle))
    if drive not in acting:
        note.say("lever.cancel" if terms else "lever.none", name=load_name(loading, drive))
        return 0.0
    sign, sought, own = _moment(reading, loading, drive, acting[drive])
    if arms := list(dict.fromkeys([*arms, *([own] if isinstance(own, Quantity) else [])])):
        note.say("lever.arms")
        note.values(arms, "mm")
    note.add("lever.equation")
    pole = reading.letter(POLE)
    note.equation(equated((Span("ΣM", pole.base + pole.sub),), Sum([(sign, sought * own), *terms]).symbols, ("0",)))
    note.say("whence")
    answer = spread(moved_over(terms, sign), lambda part: part / own)
    size = note.explain(sought.symbol, sought.size, answer, "force" if drive.spot else "moment")
    if not drive.base:
        return size.size
    name, moment = balancing(note, loading)[0], float(note.study.lever.balancing[reading.index])
    length = reading.length(drive.base.link, drive.base.about.point, drive.base.spot.point)
    note.say("lever.moment", sense=note.sense(moment))
    return note.explain(name, moment, (size * length).signed(moment), "moment").size


def _write_couples(reading: PlanReading, loading: Loading, known: Mapping[LeverLoad, complex]) -> None:
    note = reading.note
    for load, force in known.items():
        couple = found(loading.name(load.action), loading.value(load.action).real)
        if not load.spot:
            note.say("lever.bare_couple", name=loading.name(load.action), rate=Span("ω", load.action.on))
        elif load.base and load.spot == load.base.spot:
            length = reading.length(load.base.link, load.base.about.point, load.base.spot.point)
            one, other = point_name(load.base.spot), point_name(load.base.about)
            note.say("lever.couple", name=loading.name(load.action), one=one, other=other)
            both = equated((load_name(loading, load),), (load_name(loading, replace(load, spot=load.base.about)),))
            note.explain(both, abs(force), formulas.force_of_couple(abs(couple), length), "force")


def _describe_drive(reading: PlanReading, loading: Loading, drive: LeverLoad) -> None:
    note, name = reading.note, load_name(loading, drive)
    if not drive.spot:
        note.say("lever.bare_couple", name=name, rate=Span("ω", drive.action.on))
    elif drive.base:
        crank = words(lettered(drive.base.about.point), lettered(drive.spot.point))
        note.say("lever.drive", name=replace(name, bar=True), point=lettered(drive.spot.point), crank=crank)
        if isinstance(note.study.mechanism.driver.balancing, GearDrive):
            note.add("lever.not_the_tooth")
    else:
        note.say("lever.drive_slider", name=replace(name, bar=True))


def _moment(
    reading: PlanReading, loading: Loading, load: LeverLoad, value: complex
) -> tuple[float, Quantity, Expression]:
    """About the pole: its sign, which is 0 if there is none; the load; and the arm, in millimetres."""
    name, image, index = load_name(loading, load), reading.plan.image, reading.index
    if not load.spot:  # M·ω is a power, as is a force times a velocity
        omega = reading.omega(load.action.on)
        return float(bool(omega.size)), found(name, value.real / (omega.size or 1)), reading.scale.drawn(omega)
    tail = load.base.about if load.base else POLE
    arm = float(cross(TURN * (image[load.spot][index] - image[tail][index]), unit(value)))
    arm = tidy(arm, largest_vector(reading.plan, index))
    # A piston's force is along its cylinder, which swings, and so is not along the velocity of its point.
    along_velocity = load.action.kind == "balancing" and not reading.note.study.linkage.structure.cylinder
    if load.base or along_velocity:  # the force is square to the turned image, which is thus its arm
        return arm, found(name, abs(value)), reading.segment(tail, load.spot)
    return arm, found(name, abs(value)), on_paper((loading.arm_name(load.action),), abs(arm) / reading.scale.mu)


def _compare(note: Manuscript, loading: Loading, by_lever: float) -> None:
    name, by_plans, unit_name = balancing(note, loading)
    symbols = [replace(name, sup=note.plain(f"index.{way}")) for way in ("plans", "lever")]
    plans, lever = (
        found(symbol, rounded(size)) for symbol, size in zip(symbols, (by_plans.size, by_lever), strict=True)
    )
    note.say("lever.results", plans=symbols[0].sup, lever=symbols[1].sup)
    note.values([plans, lever], unit_name)
    if plans.size:
        note.add("lever.discrepancy")
        gap = Size(Sum([(1, plans), (-1, lever)]) / plans)
        note.calculate(Span("Δ"), gap * Constant("100\u00a0%", 100), "percent")
    note.add("lever.agree")
