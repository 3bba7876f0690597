"""What the tests of the drive share: tasks, their numbers, their sheets read back, and a ruler for the plans."""

import json
import re
from itertools import pairwise
from pathlib import Path

import shapely
from note_reader import Note, evaluate, half_unit, last_place, number
from pytest import approx
from svg_sheet import Page, spot, value_of
from test_sheet_draughtsmanship import crossed_labels, crossed_leaders, misplaced_views, small_lettering

COMPONENT = 0.35  # the pen of a link's line, and of its ray


def task(table, body):
    return f"format = 1\n[{table}]\n" + body.replace("; ", "\n") + "\n"


def solved(run, text):
    status, out, err = run("solve task.toml --json --lang en", text)
    assert status == 0, err
    return json.loads(out), err


def refused(run, text):
    """In every language, with a place and no traceback; gives the English message."""
    for language in ("ru", "uk", "en"):
        status, out, err = run(f"solve task.toml --lang {language}", text)
        assert (status, out) == (2, "") and re.match(r"task\.toml:\d+: ", err), err
    return err


def sheet(run, text, flags=""):
    status, _, err = run(f"sheet task.toml --sheet 3 -o sheet.svg {flags}", text)
    assert status == 0, err
    return Page(Path("sheet.svg").read_text(encoding="utf-8"))


def view_of(page, kind):
    return next(view for view in page.views if view.kind == kind)


def faults(page):
    return [
        fault for check in (crossed_labels, misplaced_views, small_lettering, crossed_leaders) for fault in check(page)
    ]


def printed_factors(view):
    """μ of lengths and of velocities, as they are lettered."""
    (line,) = (text for text in view.texts if text.startswith("μl"))
    return [value_of(part) for part in line.split(";")]


def drawn_omegas(page, kind):
    """By the plan of angular velocities, at its printed μ. Each ray must be parallel to a line of the triangles,
    and both must show the same ω."""
    scheme, plan = view_of(page, kind), view_of(page, f"{kind}-plan")
    length, velocity = printed_factors(scheme)
    pole, foot = plan.points["P"], plan.points["K"]
    lines = [ends for line in scheme.lines if line.pen == COMPONENT for ends in pairwise(line.points)]
    rays = [line.shape for line in plan.lines if line.pen == COMPONENT]
    ends = {name[1:]: at for name, at in plan.points.items() if name.startswith("w")}
    assert (pole - foot).real == approx(0, abs=0.01)
    assert velocity / length / abs(pole - foot) == approx(plan.printed_scale, rel=1e-3)
    for name, end in ends.items():
        way = (end - pole) / abs(end - pole)
        assert end.imag == approx(foot.imag, abs=0.01) and min(shapely.distance(rays, spot(end))) < 0.02
        assert any(abs(((b - a) / way).imag) < 0.1 < 5 < abs(b - a) for a, b in lines), name
    return {name: (end - foot).real * plan.printed_scale for name, end in ends.items()}, 0.02 * plan.printed_scale


def note(run, text, language, chapter=None):
    """Every calculation, or each of one chapter, must come out on a calculator."""
    status, _, err = run(f"note task.toml -o note.docx --lang {language}", text)
    assert status == 0, err
    read = Note(Path("note.docx").read_bytes())
    for each in (each for each in read.calculations if chapter in (None, each.block.chapter)):
        printed = number(each.result)
        coarse = 2 * half_unit(each.result) * (each.unit == "%")
        assert evaluate(each.substitution) == approx(printed, abs=1.001 * max(last_place(printed), coarse)), each.block
    return read


def results(read):
    return {each.names[0]: number(each.result) for each in read.calculations}
