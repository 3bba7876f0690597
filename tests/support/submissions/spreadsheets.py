"""A student's results as a workbook or a CSV file. A cell is marked-up text or a number."""

import csv
import datetime
import io
import math

import xlsxwriter

from .lettering import flat, runs
from .readings import IMAGES, Reading, by_subject, point_names, readings, written
from .sheet import view_title

SMALL_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# What is typed for the signs that the Cyrillic code page of Windows lacks.
WITHOUT_GREEK = str.maketrans(
    {"μ": "mu", "ω": "w", "ε": "e", "α": "alfa", "π": "pi", "τ": "t", "υ": "v", "Φ": "Ф", "²": "^2", "′": "'"}
    | {"⁻": "^-", "¹": "1"}
    | {small: digit for digit, small in zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True)}
)


def lay_out(work, notation, rng):
    """Returns the rows of each worksheet, by its name."""
    typist, habits = Typist(work, notation, rng), work.habits
    blocks = typist.blocks()
    heading = []
    if habits.heading and habits.table not in ("segments", "coordinates"):
        variant = f"{notation.word('variant', rng.randint(1, 30))}, {notation.word('group', rng.randint(21, 35))}"
        heading = [[notation.word("subject")], [variant], []]
    if habits.sheet_per_plan and len(blocks) > 1:
        return {f"{number}. {name}"[:31].strip("' "): heading + rows for number, (name, rows) in enumerate(blocks, 1)}
    name = {"ru": "Лист1", "uk": "Аркуш1", "en": "Sheet1"}[habits.language]
    return {name: heading + [row for _, rows in blocks for row in [*rows, []]][:-1]}


class Typist:
    def __init__(self, work, notation, rng):
        self.work, self.notation, self.rng, self.habits = work, notation, rng, work.habits
        self.views = [view for view in [*work.scales, ("gears",)] if view[0] in self.habits.parts]

    def blocks(self):
        """Each block is a name and rows."""
        match self.habits.table:
            case "segments" | "coordinates":
                return [("", self.contract_table())]
            case "points":
                found = [each for view in self.views for each in self.of_view(view, lambda reading: reading.subject)]
                tables = [(kind, by_subject(found, self.notation, kind)) for kind in ("point", "link")]
                return [(self.notation.word(kind), self.filled(rows)) for kind, rows in tables if rows]
        table = {"list": self.list_table, "row": self.row_table}.get(self.habits.table, self.positions_table)
        titles = {view: view_title(self.notation, view) for view in self.views}
        return [(title, [[title], *table(view)]) for view, title in titles.items()]

    def of_view(self, view, wanted=bool):
        return written(self.work, filter(wanted, readings(self.work, self.notation, view)), self.rng)

    # Cells

    def name(self, reading, unit_apart=False):
        if self.habits.units == "none" or self.habits.units == "with value" or unit_apart or not reading.unit:
            return reading.symbol
        return f"{reading.symbol}, {self.notation.unit(reading.unit)}"

    def value(self, reading, unit=True):
        habits, notation = self.habits, self.notation
        value = -reading.value if habits.remarks == "signs" and reading.sense == "cw" else reading.value
        words = [notation.unit(reading.unit)] if habits.units == "with value" and unit and reading.unit else []
        if habits.remarks == "in cell" and reading.sense:
            words.append(notation.word(reading.sense))
        if words:
            return " ".join([notation.number(value, reading.figures), *words])
        return notation.rounded(value, reading.figures)

    def segment(self, reading):
        if self.habits.spelling == "rich":
            return "".join(reading.segment)
        names = [flat(name) for name in reading.segment]
        joiner = {"lower": " ", "slash": "-", "underscore": "-"}.get(self.habits.spelling, "")
        return (joiner if names and len(names[0]) > 1 else "").join(names)

    def filled(self, rows):
        return [[self.value(cell, unit=False) if isinstance(cell, Reading) else cell for cell in row] for row in rows]

    # Tables

    def list_table(self, view):
        word, unit_apart = self.notation.word, self.habits.units == "column"
        columns = {"name": lambda reading: word(reading.phrase)} if view == ("gears",) and self.habits.relative else {}
        columns |= {"quantity": lambda reading: self.name(reading, unit_apart), "value": self.value}
        if unit_apart:
            columns["unit"] = lambda reading: self.notation.unit(reading.unit)
        if self.habits.remarks == "column":
            columns["remark"] = lambda reading: word(reading.sense) if reading.sense else ""
        return [list(map(word, columns)), *([cell(each) for cell in columns.values()] for each in self.of_view(view))]

    def row_table(self, view):
        found = self.of_view(view)
        return [list(map(self.name, found)), list(map(self.value, found))]

    def positions_table(self, view):
        """Velocities are found in every position of a turn, and accelerations in the one that is set and a few more."""
        assignment, found = self.work.assignment, self.of_view(view)
        positions = [name for name in assignment.positions if assignment.mechanism.angles[name] < math.tau - 1e-6]
        if view == ("acceleration",):
            positions = self.rng.sample(positions, self.rng.choice([0, 1, 2]))
        rows = [[self.notation.word("position"), *map(self.name, found)]]
        for position in sorted({*positions, assignment.position}, key=int):
            there = found
            if position != assignment.position:
                there = readings(self.work.at_position(position), self.notation, view)
            by_symbol = {reading.symbol: reading for reading in there}
            rows.append([int(position), *(self.value(by_symbol[reading.symbol], unit=False) for reading in found)])
        return rows if self.habits.table == "positions down" else [list(row) for row in zip(*rows, strict=True)]

    def contract_table(self):
        """The columns that the manual asks for, with their names in English or in the student's language."""
        habits, word = self.habits, self.notation.word
        translated, coordinates = habits.heading, habits.table == "coordinates"
        rows = [[word("plan"), word("item"), word("value").lower()] if translated else ["plan", "item", "value"]]
        rows[0] += ["x", "y"] if coordinates else []
        for view in self.views:
            plan = " ".join([word(f"of {view[0]}") if translated else view[0], "-".join(view[1:])]).strip()
            if view[0] != "lever":
                rows.append([plan, "μ" if translated else "mu", float(f"{self.work.stated_scale(view):.4g}")])
            if coordinates:
                rows += [[plan, name, "", *place] for name, place in self.coordinates(view)]
            for reading in self.of_view(view, lambda reading: not (coordinates and reading.segment)):
                if reading.segment or reading.is_side:
                    name = self.segment(reading) or reading.symbol
                    rows.append([plan, name, round(reading.value / reading.per_mm * 2) / 2])
                else:
                    rows.append([plan, reading.symbol, self.value(reading)])
        return [row + [""] * (len(rows[0]) - len(row)) for row in rows]

    def coordinates(self, view):
        work, origin = self.work, complex(self.rng.randrange(200), self.rng.randrange(200)) * self.rng.randrange(2)
        for entry, name in point_names(work.plans[view[0]], self.notation).items():
            if entry.role in ("pole", *IMAGES) or self.habits.relative:
                work.shows(view, entry.value, work.true_value(entry))
                place = origin + entry.value / work.scales[view]
                yield flat(name), (round(place.real, 1), round(place.imag, 1))


def spelled(markup, habits):
    """A symbol typed in one line of plain characters."""
    text = ""
    for mark, run in runs(markup):
        is_points = mark == "_" and run.isascii() and run[0].isupper()
        if is_points and habits.spelling in ("lower", "slash"):
            second = next((index for index in range(1, len(run)) if run[index].isalpha()), 0)
            run = f"{run[:second]}/{run[second:]}".lower() if second and habits.spelling == "slash" else run.lower()
        elif mark and habits.spelling == "underscore":
            run = mark + run
        elif mark == "_" and habits.spelling == "small digits":
            run = run.translate(SMALL_DIGITS)
        elif mark == "^" and habits.spelling in ("lower", "slash"):
            run = f" {run}"
        text += run
    return text


def typed_number(value, habits):
    text = f"{value:.9f}".rstrip("0").rstrip(".")
    return text.replace(".", ",") if habits.comma else text


def write(worksheets, habits):
    if habits.format == "xlsx":
        return write_workbook(worksheets, habits)
    (rows,), stream = worksheets.values(), io.StringIO()
    writer, count = csv.writer(stream, delimiter=";" if habits.comma else ","), max(map(len, rows))
    for row in rows:
        cells = [spelled(cell, habits) if isinstance(cell, str) else typed_number(cell, habits) for cell in row]
        writer.writerow(cells + [""] * (count - len(cells)))
    text = stream.getvalue()
    if habits.encoding == "cp1251":
        text = text.replace("⁻²", "^-2").translate(WITHOUT_GREEK)
    return text.encode(habits.encoding)


def write_workbook(worksheets, habits):
    with xlsxwriter.Workbook(stream := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties({"created": datetime.datetime(2024, 1, 1)})
        scripts = {"^": book.add_format({"font_script": 1}), "_": book.add_format({"font_script": 2})}
        corner = 1 if habits.heading and habits.table not in ("segments", "coordinates") else 0
        for name, rows in worksheets.items():
            sheet = book.add_worksheet(name)
            for y, row in enumerate(rows, corner):
                for x, cell in enumerate(row, corner):
                    if not isinstance(cell, str):
                        sheet.write(y, x, typed_number(cell, habits) if habits.as_text else cell)
                    elif habits.spelling == "rich" and len(runs(cell)) > 1:
                        parts = [part for mark, run in runs(cell) for part in (scripts.get(mark), run) if part]
                        sheet.write_rich_string(y, x, *parts)
                    elif cell:
                        sheet.write_string(y, x, spelled(cell, habits))
    return stream.getvalue()
