"""The chapters on velocities and on accelerations: the plan of each analysed position, group by group."""

from __future__ import annotations

from tmm_plans._drawing.display import Span
from tmm_plans._mechanism.model import FRAME, Driver
from tmm_plans._solution.expression import PI, given, whole
from tmm_plans._solution.wording import lettered
from tmm_plans._solution.working import series

from ...construction.plan_steps import Plan, Spot
from ...views.plan_lines import PlanLines
from ..contacts import write_contact_method
from ..data.chapter import revolutions
from ..manuscript import Manuscript
from ..pictures import show
from .crank_scale import write_crank_scale
from .reading import PlanReading, largest_vector
from .steps import write_step
from .tables import write_velocity_tables


def write_velocities(note: Manuscript) -> None:
    """A mechanism at rest has no velocities, but its lever is made of those that it could have."""
    study, lines = note.study, PlanLines(note.context, accelerations=False)
    moving = any(driver and driver.speed for driver in (study.mechanism.driver, study.mechanism.second))
    note.chapter("velocities.title")
    if not moving:
        note.say("velocities.at_rest")
        if not note.scales.shows("lever"):
            return
        note.add("velocities.virtual")
    note.say("velocities.method")
    write_contact_method(note, accelerations=False)
    if note.task.sheet.turned and note.scales.shows("velocity", "velocities"):
        note.add("constructions:turned")
    for index in study.analysed:
        plan, view = (study.velocities, "velocity") if moving else (study.virtual_velocities, "lever")
        _write_plan(_reading(note, lines, plan, index, view), moving)
    if moving and len(study.timing.names) > 1:
        write_velocity_tables(note, lines)


def write_accelerations(note: Manuscript) -> None:
    study, lines = note.study, PlanLines(note.context, accelerations=True)
    driver = study.mechanism.driver
    note.chapter("accelerations.title")
    moved = any(largest_vector(study.accelerations, index) for index in study.analysed)
    if not moved and (study.mechanism.slides_in or not (driver.speed or driver.acceleration)):
        note.say("accelerations.none")
        return
    note.say("accelerations.method")
    write_contact_method(note, accelerations=True)
    for index in study.analysed:
        _write_plan(_reading(note, lines, study.accelerations, index, "acceleration"), shown=True)


def _reading(note: Manuscript, lines: PlanLines, plan: Plan, index: int, view: str) -> PlanReading:
    scale = note.scales.of(view, lines.quantity, largest_vector(plan, index), note.study.timing.names[index])
    return PlanReading(note, lines, plan, index, scale)


def _write_plan(reading: PlanReading, shown: bool) -> None:
    note = reading.note
    for number, (links, steps) in enumerate(reading.lines.construction.stages.items()):
        note.section(stage_title(note, links), reading.index)
        if not number:
            _begin(reading)
            if shown:
                show(
                    note,
                    reading.lines.quantity,
                    reading.scale,
                    note.names.say(f"{reading.lines.quantity}_plan"),
                    reading.index,
                )
        for driver in (note.study.mechanism.driver, note.study.mechanism.second):
            if driver and not driver.slides and links == (driver.link,):
                _write_crank(reading, driver)
        if not number:
            write_crank_scale(note, reading.lines.quantity, reading.scale)
        for step in steps:
            write_step(step, reading)


def stage_title(note: Manuscript, links: tuple[str, ...]) -> str:
    drivers = (note.study.mechanism.driver, note.study.mechanism.second)
    single = "driver" if any(driver and driver.link in links for driver in drivers) else "link"
    return note.names.say("group" if len(links) > 1 else single, links="–".join(links))


def _begin(reading: PlanReading) -> None:
    """The position, the scale and the pole."""
    note, mechanism = reading.note, reading.note.study.mechanism
    several = len(note.study.timing.names) > 1
    position = note.context.position(reading.index)
    note.say("plan.begin_at" if several else "plan.begin", position=position, scale=reading.scale.stated)
    fixed = list(mechanism.links[FRAME].points)
    key = ("plan.pole", "plan.pole_one", "plan.pole_many")[min(2, len(fixed))]
    images = series(note, (note.names.image(Spot(name)) for name in fixed))
    note.add(key, pole=reading.letter(None), points=series(note, map(lettered, fixed)), images=images)


def _write_crank(reading: PlanReading, driver: Driver) -> None:
    note, link = reading.note, driver.link
    rate, speed = reading.rate(link), driver.speed
    if not reading.lines.accelerations and (rpm := revolutions(speed)):
        note.say("plan.crank_speed", link=link, sense=note.sense(speed))
        expression = PI * given(Span("n", link), rpm) / whole(30)
        note.explain(rate.symbol, rate.size, expression.signed(speed), "omega")
    elif not rate.size:
        note.say("plan.uniform", link=link, rate=Span("ε", link))
    else:
        name = reading.rate_name(link)
        value = note.equals(name, rate, reading.lines.rate_quantity)
        note.say(f"plan.{reading.lines.quantity}.crank", link=link, sense=note.sense(rate.size), rate=value)
