"""The chapter that states the task: sizes, masses, the driver's motion and the loads."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._mechanism.model import FRAME, Driver, GearDrive
from tmm_plans._mechanism.structure import Slide
from tmm_plans._solution.expression import given
from tmm_plans._solution.wording import Text, lettered
from tmm_plans._solution.working import series
from tmm_plans._task.model import FORCE_VIEWS

from ...construction.directions import Direction
from ...views.plan_lines import PlanLines
from ...worked.lengths import length_name
from ...worked.plans import revolutions
from ..lengths import dimensions
from ..manuscript import Manuscript
from ..pictures import show_scheme
from .loads import write_loads
from .masses import write_point_masses
from .typed import DASH, typed, typed_angle


def write_data(note: Manuscript) -> None:
    """From the mechanism and not from `[given]`, whose names have no units and need not be symbols."""
    task = note.study.task
    note.chapter("data.title")
    note.say("data.subject" if task.title else "data.untitled", title=task.title)
    note.add("data.aim_forces" if note.scales.shows(*FORCE_VIEWS) else "data.aim")
    show_scheme(note)
    _write_sizes(note)
    for driver in filter(None, (note.study.mechanism.driver, note.study.mechanism.second)):
        _write_driver(note, driver)
    _write_masses(note)
    write_loads(note)
    note.say("data.signs")
    note.add("data.precision")


def _stated(note: Manuscript, name: Span, size: float, unit: str) -> Words:
    return note.equals(name, given(name, size), unit)


def _place(note: Manuscript, place: complex) -> str:
    return note.plain("data.place", x=typed(note, place.real), y=typed(note, place.imag))


def _write_sizes(note: Manuscript) -> None:
    study = note.study
    if lengths := dimensions(study):
        note.add("data.lengths", table=note.next_table)
        head: list[Text] = [note.plain(f"data.column.{name}") for name in ("link", "size", "value")]
        rows: list[list[Text]] = [[link, length_name(ends), typed(note, size.size)] for link, ends, size in lengths]
        note.table(note.plain("data.lengths_table"), [head, *rows])
    points = study.mechanism.links[FRAME].points
    fixed = series(note, (words(lettered(name), _place(note, place)) for name, place in points.items()))
    note.say("data.frame" if fixed else "data.axes", points=fixed)
    for pair in study.linkage.structure.pairs:
        if isinstance(pair, Slide) and pair.guide == FRAME:
            guide = study.mechanism.links[pair.slider].slides
            assert guide
            line = PlanLines(note.context, False).direction_note(Direction(pair))[1:]
            through, angle = _place(note, guide.through), typed_angle(note, guide.angle)
            # The sign of a driver's velocity goes by its guide's direction, which "parallel" would not tell.
            alike = 360 if pair.slider == study.mechanism.driver.link else 180
            if axis := {0.0: "x", 90.0: "y"}.get(round(math.degrees(guide.angle), 9) % alike):
                note.add("data.guide_along", link=pair.slider, line=line, through=through, axis=Span(axis))
            else:
                note.add("data.guide", link=pair.slider, line=line, through=through, angle=angle)


def _write_driver(note: Manuscript, driver: Driver) -> None:
    mechanism, link = note.study.mechanism, driver.link
    if not driver.speed:
        note.say("data.at_rest", link=link)
    elif mechanism.slides_in:
        speed = _stated(note, Span(note.names.notation.velocity, link), driver.speed, "velocity")
        note.say("data.slider", link=link, speed=speed)
    else:
        rpm = revolutions(driver.speed)
        letter, size, unit = ("n", rpm, "rpm") if rpm else ("ω", driver.speed, "omega")
        speed = _stated(note, Span(letter, link), size, unit)
        note.say("data.crank_rpm" if rpm else "data.crank", link=link, sense=note.sense(driver.speed), speed=speed)
    if driver.acceleration:
        letter, unit = ("a", "acceleration") if mechanism.slides_in else ("ε", "epsilon")
        note.add(f"data.{unit}", value=_stated(note, Span(letter, link), driver.acceleration, unit))
    elif driver.speed:
        note.add("data.uniform")
    if isinstance(gear := driver.balancing, GearDrive):
        radius = _stated(note, Span("r"), gear.radius, "length")
        note.add(
            "data.gear",
            radius=radius,
            towards=typed_angle(note, gear.towards),
            angle=typed_angle(note, gear.pressure_angle),
        )


def _write_masses(note: Manuscript) -> None:
    mechanism = note.study.mechanism
    moving = [link for link in mechanism.links.values() if link.name != FRAME]
    heavy = [link for link in moving if link.mass or link.inertia]
    if not heavy:
        note.say("data.no_masses")
        return
    for link in heavy:
        if link.masses:
            write_point_masses(note, link)
    note.say("data.masses", table=note.next_table)
    if len(heavy) < len(moving):
        note.add("data.others_light")
    gravity = _stated(note, Span("g"), mechanism.gravity, "acceleration")
    note.add("data.gravity" if mechanism.gravity else "data.no_gravity", gravity=gravity)
    rows: list[list[Text]] = [[note.plain(f"data.column.{name}") for name in ("link", "mass", "centre", "inertia")]]
    for link in heavy:
        mass, inertia = (typed(note, size) if size else DASH for size in (link.mass, link.inertia))
        rows.append([link.name, mass, lettered(link.centre) if link.centre and link.mass else DASH, inertia])
    note.table(note.plain("data.masses_table"), rows)
