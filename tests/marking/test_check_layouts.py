"""Tables as people make them, for the template slider-crank. Its values are closed forms."""

import zipfile
from math import asin, cos, pi, radians, sin
from pathlib import Path

import openpyxl
import pytest

import tmm_plans

FAULTS = Path(__file__).parent / "faults"
R, L, OMEGA = 0.1, 0.35, -8 * pi


def right(position):
    """The crank starts at 180°, and turns clockwise by 30°."""
    phi = radians(180 - 30 * position)
    beta = -asin(R * sin(phi) / L)
    omega = -R * OMEGA * cos(phi) / (L * cos(beta))
    epsilon = (R * OMEGA**2 * sin(phi) + L * omega**2 * sin(beta)) / (L * cos(beta))
    v = -R * OMEGA * sin(phi) - L * omega * sin(beta)
    a = -R * OMEGA**2 * cos(phi) - L * epsilon * sin(beta) - L * omega**2 * cos(beta)
    return {"VB": -R * OMEGA, "VC": abs(v), "VCB": abs(omega) * L, "ω2": omega, "aC": abs(a), "ε2": epsilon}


def value(name, position=4):
    return round(right(position)[name], 2)


def row(name, positions=range(12)):
    return [value(name, position) for position in positions]


VC, VCB, W2, AC, E2 = (value(name) for name in ("VC", "VCB", "ω2", "aC", "ε2"))
TWELVE = list(range(12))
ACROSS = [["Положение", *TWELVE], ["VC, м/с", *row("VC")], ["ω2, рад/с", *row("ω2")]]
DOWN = [["№ пол.", "V_C, м/с", "aC (м/с²)"], *([k, value("VC", k), value("aC", k)] for k in TWELVE)]

# Each has the count of its numbers that are to be judged.
LAYOUTS = {
    "across": (24, ACROSS),
    "down": (24, DOWN),
    "title and merged heading": (26, [
        ["Таблица 2.1 – Скорости точек"], [],
        ["Параметр", "Ед. изм.", "Положение механизма"], [None, None, *range(13)],
        ["VC", "м/с", *row("VC", range(13))], ["Vc/b", "м/с", *row("VCB", range(13))]]),
    "merged groups": (12, [
        ["Положення", "Швидкості, м/с", None, "Прискорення, м/с²"], [None, "C", "CB", "C"], [1, 2, 3, 4],
        *([k, value("VC", k), value("VCB", k), value("aC", k)] for k in (1, 2, 4, 7))]),
    "any corner": (6, [["Показатель", 1, 2, 3], ["VC", *row("VC", (1, 2, 3))], ["aC", *row("aC", (1, 2, 3))]]),
    "one under another": (48, [*ACROSS, [], ["Таблица 2"], *DOWN]),
    "with no empty line": (48, [*DOWN, *ACROSS]),
    "side by side": (48, [[*one, None, *other] for one, other in zip(DOWN, [*ACROSS, *[[]] * 10], strict=True)]),
    "sections": (9, [
        ["Величина", "Пол. 2", "Пол. 3", "Пол. 4"], ["Скорости, м/с"], ["VC", *row("VC", (2, 3, 4))], ["VS2", "—"], [],
        ["Ускорения, м/с²"], ["ас", *row("aC", (2, 3, 4))], ["ε2, 1/с²", *row("ε2", (2, 3, 4))]]),
    "lengths with their μ": (25, [
        ["План скоростей, μv = 0,05 (м/с)/мм"], ["№", "0, 12", *TWELVE[1:]],
        ["pc, мм", *(round(each * 20) for each in row("VC"))], ["ω1, рад/с", 25.13]]),
    "points and links": (6, [
        ["Точка", "v, м/с", "a, м/с²"], ["B", 2.51, 63.2], ["C", VC, AC], [],
        ["Звено", "ω, с⁻¹", "ε, с⁻²"], [2, f"{W2} против часовой", f"{-E2} по часовой" if E2 < 0 else E2]]),
    "in words": (3, [
        ["Position 2"], ["Point", "Velocity", "Acceleration"], ["C", value("VC", 2), value("aC", 2)], [],
        ["Angular velocity of link 2, rad/s", value("ω2", 2)]]),
    "plain list": (5, [
        ["Иванов И."], ["Вариант", 7], ["lAB", "0,1 м"], ["μv", 0.05], ["pc", round(VC * 20)],
        ["Скорость ползуна VC", VC, "м/с"], ["aC =", f"≈{AC} м/с²"], ["Fпс, кН", 2]]),
    "numbered list": (2, [
        ["№", "Наименование", "Обозначение", "Ед. изм.", "Значение", "Примечание"],
        [1, "Скорость ползуна", "VC", "м/с", VC, "см. рис. 2"], [2, "Вес шатуна", "G2", "Н", 49, 15]]),
    "two ways": (2, [["Величина", "Графически", "Аналитически", "Погрешность, %"], ["VC, м/с", VC + 0.01, VC, 0.4]]),
    "equations": (3, [[f"VC = {VC} м/с; ω2 = {VCB}/0,35 = {W2} рад/с"], [f"aC = {AC}"]]),
    "given data": (3, [
        ["Исходные данные"], ["BC, мм", 350], ["H, мм", 200], ["g", 9.81], ["Результаты"],
        ["aB", 63.2, "м/с²", "aC", AC, "м/с²"], ["Mур (рычаг)", "164,7 Н·м"]]),
    "lengths of two plans": (5, [["№", "pb", "pc", "bc", "πb", "πc"], [4, 50, 20 * VC, 20 * VCB, 63, AC]]),
    "parts of vectors": (3, [
        ["Величина", "n", "t"], ["aCB, м/с²", round(W2**2 * L, 2), round(abs(E2) * L, 1)], [],
        ["plan", "item", "value"], ["acceleration", "aCB(t)", round(abs(E2) * L, 1)]]),
    "under a list of ours": (25, [["план", "величина", "значение"], ["скоростей", "VB, м/с", 2.51], [], *ACROSS]),
}  # fmt: skip


@pytest.fixture(scope="module")
def task():
    return tmm_plans.load("slider-crank")


@pytest.fixture
def check(task, tmp_path):
    def check(rows, suffix=".xlsx", hidden=()):
        path, book = tmp_path / f"answers{suffix}", openpyxl.Workbook()
        for cells in rows:
            book.active.append(cells)
        for cells in hidden:
            book.create_sheet("Draft").append(cells)
            book.worksheets[-1].sheet_state = "hidden"
        book.save(path)
        if suffix == ".csv":
            lines = (";".join(typed(cell) for cell in cells) for cells in rows)
            path.write_text("\n".join(lines), encoding="utf-8")
        return tmm_plans.check(task, path)

    return check


def typed(cell):
    return "" if cell is None else f'"{cell}"' if isinstance(cell, str) else str(cell).replace(".", ",")


@pytest.mark.slow
@pytest.mark.parametrize("name", LAYOUTS)
def test_every_number_of_a_layout_is_judged(check, name):
    count, rows = LAYOUTS[name]
    marking = check(rows, ".csv" if len(name) % 2 else ".xlsx")
    assert (marking.unjudged, marking.errors) == ([], [])
    assert len(marking.items) == count


@pytest.mark.parametrize("name", ["across", "merged groups", "points and links", "plain list", "two ways"])
def test_a_wrong_number_in_a_layout_is_found(check, name):
    rows = [[1.2 * cell if cell == VC else cell for cell in cells] for cells in LAYOUTS[name][1]]
    assert "4" in {error.position for error in check(rows).errors}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["VC, м/с", *row("VC")]], "which position"),
        ([*DOWN, ["Среднее", 1.6, 40]], "which position"),
        ([["Сила", "Величина, Н", "Расстояние, мм"], ["G2", 49, 20]], "G2"),
        ([["№", "pc", "pc"], [4, 50, 23]], "several plans"),
        ([["VZ, м/с", 1.5]], "VZ"),
        ([["VC, кг", VC]], "VC, кг"),
        ([["Положение", 3, 4], ["VC, м/с", "#DIV/0!", VC]], "not a number"),
        ([["Аналоги скоростей"], ["Точка", "Значение"], ["C", 0.1]], "“C”"),
        ([["plan", "item", "value"], ["velocity", "VC", "много"]], "not a number"),
        ([["plan", "item", "value", "note"], ["velocity", "VC", None, 1.1]], "has no value"),
        ([["plan", "item", "value"], ["velocity", "VC", f"{VC} или 3,5"]], "или 3,5"),
    ],
)
def test_what_cannot_be_read_is_reported_and_the_rest_is_marked(check, rows, words):
    marking = check([["VB", 2.51], *rows] if len(rows[0]) < 3 else [["VB", 2.51], [], *rows])
    assert marking.verdict == "incomplete" and words in " ".join(marking.unjudged)


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ([f"{W2} против часовой стрелки"], "correct"),
        ([f"{W2} рад/с (проти год. стр.)"], "correct"),
        ([f"{W2}, ccw"], "correct"),
        ([f"{W2} по часовой"], "wrong"),
        ([f"{W2} 1/с ↻"], "wrong"),
        ([W2, "за годинниковою стрілкою"], "wrong"),
        ([f"{VCB}/0,35 = {W2}"], "correct"),
        ([f"{W2}/0,35 ≈ 10,6"], "wrong"),
    ],
)
def test_a_sense_and_a_working_in_a_cell(check, cells, verdict):
    assert check([["plan", "item", "value", "note"], ["velocity", "ω2", *cells]]).verdict == verdict


def test_commas_in_a_column_of_equations_are_decimal_marks(task, tmp_path):
    (tmp_path / "a.csv").write_text("Иванов, группа 21\nVB = 2,51 м/с\naB = 63,2 м/с²", encoding="utf-8")
    assert [item.given for item in tmm_plans.check(task, tmp_path / "a.csv").items] == [2.51, 63.2]


def test_the_remark_of_a_real_table():
    assert tmm_plans.check("shaper", FAULTS / "right-remark-in-cell.xlsx").verdict == "correct"


def test_numbers_that_are_no_answers_are_listed(check):
    rows = [["Вариант 7"], ["plan", "item", "value", "note"], ["velocity", "VC", f"{VC} м/с по графику", "лист 2"]]
    marking = check(rows, hidden=[["VC", 9]])
    assert marking.verdict == "correct"
    assert all(words in " ".join(marking.aside) for words in ("Вариант 7", "по графику", "лист 2", "Draft"))


@pytest.mark.parametrize(("text", "verdict"), [("0,23 кН", "correct"), ("0,2 кН", "wrong"), ("0,24 кН", "wrong")])
def test_a_value_may_be_rounded_to_two_figures(check, text, verdict):
    """The rod's centre has 45.5 m/s², and its mass is 5 kg."""
    assert check([["Ф2", text]]).verdict == verdict


def test_a_doubt_keeps_a_right_reading_from_being_called_so(check):
    rows = [["план", "величина", "значение", "сомнение"], ["скоростей", "VC", VC, "да"]]
    assert check(rows).verdict == "incomplete"


def test_an_open_document_spreadsheet(task, tmp_path):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    cells = (
        '<table:table-cell table:number-columns-repeated="2"/>'
        "<table:table-cell><text:p>V<text:span>C</text:span></text:p></table:table-cell>"
        f'<table:table-cell office:value-type="float" office:value="{VC}"><text:p>3</text:p></table:table-cell>'
    )
    empty = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    table = f'<table:table table:name="A"><table:table-row>{cells}</table:table-row>{empty}</table:table>'
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{table}</office:document-content>")
    assert [(item.item, item.given, item.status) for item in tmm_plans.check(task, tmp_path / "a.ods").items] == [
        ("VC", VC, "ok")
    ]
