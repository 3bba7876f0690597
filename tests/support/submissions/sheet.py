"""A whole sheet: the figures with their captions and numbers, the given data, and the frame."""

import itertools
import math
from dataclasses import dataclass

from .figure import MEDIUM, THICK, Figure
from .forces import force_polygon, lever
from .kinematics import motion_equations, motion_plan, position_plan
from .notation import indexed
from .readings import Reading, by_subject, readings, written
from .work import LEVER, MECHANISM, Unfit

FORMATS = (297 + 210j, 420 + 297j, 594 + 420j, 841 + 594j, 1189 + 841j)


@dataclass(frozen=True)
class Sheet:
    size: complex
    figures: list  # pairs of a figure and the place of its origin
    frame: Figure | None

    @property
    def everything(self):
        return [*self.figures, *([(self.frame, 0j)] if self.frame else [])]


def lay_out(work, notation, rng):
    return Draughtsman(work, notation, rng).sheet()


def view_title(notation, view):
    return notation.word("crank force" if len(view) == 2 else view[0], *view[1:])


class Draughtsman:
    def __init__(self, work, notation, rng):
        self.work, self.notation, self.rng, self.habits = work, notation, rng, work.habits
        self.figures, self.by_points = [], []

    def sheet(self):
        parts = self.habits.parts
        if self.habits.given_data:
            self.given_data()
        if "mechanism" in parts:
            self.mechanism()
        for kind in ("velocity", "acceleration"):
            if kind in parts:
                self.motion(kind)
        for kind in ("point", "link"):
            if rows := by_subject(self.by_points, self.notation, kind):
                self.table_alone(rows)
        for view in self.work.scales:
            if view[0] == "force" and "force" in parts:
                self.force(view)
        if "lever" in parts:
            self.lever()
        if "gears" in parts:
            self.gears()
        return self.pack()

    # Parts

    def given_data(self):
        notation, mechanism = self.notation, self.work.assignment.mechanism
        lines = [notation.word("given")]
        for points in mechanism.points[1:]:
            for one, other in itertools.pairwise(name for name in points if not name.startswith("S")):
                length = notation.number(abs(points[one] - points[other]), 4)
                lines.append(f"{indexed('l', notation.points(one + other))} = {length} {notation.unit('m')}")
        if "rpm" in mechanism.file["driver"]:
            lines.append(f"n_{{1}} = {notation.number(abs(mechanism.speed) * 30 / math.pi, 4)} {notation.unit('rpm')}")
        lines.append(f"ω_{{1}} = {notation.number(abs(mechanism.speed), 4)} {notation.unit('rad/s')}")
        for name, (mass, _, _) in zip(mechanism.names, mechanism.masses, strict=True):
            if mass and {"force", "lever"} & set(self.habits.parts):
                lines.append(f"{indexed('m', name)} = {notation.number(mass, 4)} {notation.unit('kg')}")
        figure = Figure(self.habits, self.rng)
        self.write_lines(figure, lines, 0j)
        self.figures.append(figure)

    def mechanism(self):
        work, figure = self.work, position_plan(self.work, self.notation, self.rng)
        pin = work.plans["velocity"].first.name.upper()
        crank, names = abs(work.pose.at[pin] - work.pose.at[work.pivot]), self.notation.points(work.pivot + pin)
        first = indexed("l", names), names, crank, crank / work.scales[MECHANISM]
        self.caption(figure, MECHANISM, self.notation.scale("mechanism", work.stated_scale(MECHANISM), first))

    def motion(self, kind):
        work, notation, view = self.work, self.notation, (kind,)
        figure, first = motion_plan(work, notation, kind, self.rng), work.plans[kind].first
        segment = notation.pole(kind) + notation.image(first.name, kind)
        working = notation.motion(kind, first.name), segment, abs(first.value), abs(first.value) / work.scales[view]
        scale = notation.scale(kind, work.stated_scale(view), working)
        several = kind == "velocity" and self.habits.more_plans
        self.caption(figure, view, scale, work.assignment.position if several else None)
        self.annotate(figure, view, motion_equations(work, notation, kind) if self.habits.equations else [])
        others = [name for name in work.assignment.positions if name != work.assignment.position]
        for position in sorted(self.rng.sample(others, 2), key=int) if several else ():
            try:
                figure = motion_plan(work.at_position(position), notation, kind, self.rng)
            except Unfit:
                continue
            self.caption(figure, view, notation.scale(kind, work.scales[view]), position)

    def force(self, view):
        notation = self.notation
        try:
            figure, symbols, small = force_polygon(self.work, notation, view, self.rng)
        except Unfit:
            if len(view) > 2 or (self.work.blunder and self.work.blunder.view == view):
                raise
            return  # The crank's polygon is often two equal and opposite forces, which nobody draws.
        lines = [notation.word("too small", ", ".join(small))] if small else []
        if self.habits.equations:
            lines.append(" + ".join(map(notation.bar, symbols)) + " = 0")
        self.caption(figure, view, notation.scale("force", self.work.stated_scale(view)))
        self.annotate(figure, view, lines)

    def lever(self):
        notation = self.notation
        figure, arms = lever(self.work, notation, self.rng)
        lines = ["ΣM_{p} = 0"] if self.habits.equations else []
        if self.habits.numbers != "none":
            lines += [f"{symbol} = {notation.number(arm, 3)} {notation.unit('mm')}" for symbol, arm in arms]
        lines += map(self.statement, written(self.work, readings(self.work, notation, LEVER), self.rng))
        self.caption(figure, LEVER, "")
        self.write_notes(figure, lines)

    def gears(self):
        notation = self.notation
        found = written(self.work, readings(self.work, notation, ("gears",)), self.rng)
        if self.habits.numbers in ("none", "lines", "working"):
            figure = Figure(self.habits, self.rng)
            self.write_lines(figure, [notation.word("gears"), *map(self.statement, found)], 0j)
            self.figures.append(figure)
        else:
            rows = [[notation.word(reading.phrase), self.heading(reading), reading] for reading in found]
            self.table_alone([[notation.word(key) for key in ("name", "quantity", "value")], *rows], "gears")

    # Numbers

    def statement(self, reading):
        notation, working = self.notation, ""
        if self.habits.numbers == "working" and reading.segment and self.habits.mu_form in ("plain", "working"):
            sign = notation.scale(reading.view[0], 1).split("=")[0].strip()
            measured = reading.right if self.work.errs("number") else reading.value
            length = notation.number(measured / reading.per_mm, 4)
            working = f"{''.join(reading.segment)}·{sign} = {length}·{notation.number(reading.per_mm, 4)} = "
        unit = notation.unit(reading.unit)
        value = notation.number(reading.value, reading.figures) + (unit if unit == "°" else f" {unit}")
        return f"{reading.symbol} = {working}{value}".strip()

    def heading(self, reading):
        return ", ".join(filter(None, [reading.symbol, self.notation.unit(reading.unit)]))

    def annotate(self, figure, view, lines):
        """Writes the lines and the view's numbers next to its figure."""
        style = self.habits.numbers
        found = [] if style == "none" else readings(self.work, self.notation, view)
        if style == "points" and view[0] != "force":
            self.by_points += written(self.work, [reading for reading in found if reading.subject], self.rng)
            found = []
        if style == "row" and len(found) > 9:
            found = [found[index] for index in sorted(self.rng.sample(range(len(found)), 9))]
        found = written(self.work, found, self.rng)
        if style in ("lines", "working"):
            lines = [*lines, *map(self.statement, found)]
        self.write_notes(figure, lines)
        bounds = figure.bounds
        if found and style == "row":
            self.rule_table(figure, [list(map(self.heading, found)), found], bounds.low - 12j)
        elif found and style in ("column", "points"):
            self.rule_table(figure, [[self.heading(reading), reading] for reading in found], bounds.high + 14 - 18j)

    def write_notes(self, figure, lines):
        bounds = figure.bounds
        self.write_lines(figure, lines, bounds.high + 14 - 20j if len(lines) > 4 else bounds.low - 14j)

    def write_lines(self, figure, lines, start):
        for count, line in enumerate(lines):
            figure.write(line, start - 2.2j * self.habits.height * count)

    def rule_table(self, figure, rows, corner):
        number = self.notation.number
        rows = [[number(c.value, c.figures) if isinstance(c, Reading) else c for c in row] for row in rows]
        widths = [max(figure.measure(cell).width for cell in column) + 6 for column in zip(*rows, strict=True)]
        xs, pitch = list(itertools.accumulate(widths, initial=0)), 2.6j * self.habits.height
        for x in xs:
            figure.line(corner + x, corner + x - pitch * len(rows), weight=MEDIUM)
        for count in range(len(rows) + 1):
            figure.line(corner - pitch * count, corner + xs[-1] - pitch * count, weight=MEDIUM)
        for count, row in enumerate(rows):
            for cell, x, width in zip(row, xs, widths, strict=False):
                if cell:
                    figure.write_centred(cell, corner + x + width / 2 - pitch * (count + 0.5))

    def table_alone(self, rows, title=None):
        figure = Figure(self.habits, self.rng)
        self.rule_table(figure, rows, 0j)
        if title:
            figure.write(self.notation.word(title), 4j)
        self.figures.append(figure)

    # Captions and the page

    def caption(self, figure, view, scale, position=None):
        """Captions the figure and adds it to the sheet. A figure goes without a title only if its μ has an index."""
        habits, title = self.habits, view_title(self.notation, view)
        if habits.position_in_caption and view[0] != "force":
            position = position or self.work.assignment.position
        if position:
            title = self.notation.word("in position", title, position)
        elif habits.caption == "none" and len(view) == 1 and scale.startswith(("μ_", "µ_", "K_", "k_")):
            title = ""
        lines = [f"{title}  {scale}".strip()] if habits.mu_beside else [line for line in (title, scale) if line]
        bounds, height = figure.bounds, min(habits.height * 1.4, 5)
        y = bounds.low.imag - 7 - height if habits.caption == "below" else bounds.high.imag + 2.2 * height * len(lines)
        for line in lines:
            width = figure.measure(line, height).width
            x = bounds.low.real if habits.caption == "above left" else bounds.centre.real - width / 2
            figure.write(line, complex(x, y), height)
            if habits.caption == "underlined" and line == title:
                figure.line(complex(x, y - 1.3), complex(x + width, y - 1.3))
            y -= 2.2 * height
        self.figures.append(figure)

    def pack(self):
        """Lays the figures in rows on the smallest standard sheet that holds them, clear of the title block."""
        gap, boxes = self.rng.uniform(28, 42), [figure.bounds for figure in self.figures]
        for size in FORMATS:
            x, top, bottom, placed = 32, size.imag - 16, size.imag, []
            for figure, box in zip(self.figures, boxes, strict=True):
                if placed and x + box.size.real > size.real - 14:
                    x, top = 32, bottom - gap
                low = complex(x, top - box.size.imag - self.rng.uniform(0, 6))
                right = x + box.size.real
                if right > size.real - 14 or low.imag < (70 if right > size.real - 198 and self.habits.frame else 14):
                    break
                placed.append((figure, low - box.low))
                x, bottom = right + gap, min(bottom, low.imag)
            else:
                return Sheet(size, placed, self.frame(size) if self.habits.frame else None)
        raise Unfit("the figures fit on no sheet")

    def frame(self, size):
        """The frame and form 1 of the title block of GOST 2.104."""
        figure, word, corner = Figure(self.habits, self.rng), self.notation.word, size.real - 190 + 5j
        figure.line(20 + 5j, size.real - 5 + 5j, size - 5 - 5j, 20 + (size.imag - 5) * 1j, 20 + 5j, weight=THICK)
        rules = [(0, 55j), (55j, 185 + 55j), (7 + 30j, 7 + 55j), (135, 135 + 40j), (155 + 15j, 155 + 20j)]
        rules += [(x, x + 55j) for x in (17, 40, 55, 65)] + [(x + 20j, x + 40j) for x in (150, 167)]
        rules += [(x + y * 1j, 185 + y * 1j) for x, y in ((65, 15), (65, 40), (135, 20), (135, 35))]
        for start, end in rules:
            figure.line(corner + start, corner + end, weight=THICK)
        for y in range(5, 55, 5):
            figure.line(corner + y * 1j, corner + 65 + y * 1j)
        places = {
            "changes": [x + 31.4j for x in (0.3, 8, 19, 42, 56)],
            "roles": [0.7 + (26.4 - 5 * row) * 1j for row in range(6)],
            "boxes": [138 + 36.4j, 153 + 36.4j, 168 + 36.4j, 137 + 16.4j, 160 + 16.4j],
        }
        for key, starts in places.items():
            for text, start in zip(word(key).split(";"), starts, strict=False):
                if text:
                    figure.write(text, corner + start, 2.2)
        variant = self.rng.randint(1, 30)
        figure.write_centred(f"ТММ.{variant:02}.{self.rng.randint(1, 9):02}.000", corner + 125 + 47.5j, 7)
        figure.write_centred(word("title"), corner + 100 + 27.5j, 3.5)
        figure.write_centred(word("variant", variant), corner + 100 + 7.5j, 3.5)
        figure.write_centred(word("group", self.rng.randint(21, 35)), corner + 160 + 7.5j, 3.5)
        return figure
