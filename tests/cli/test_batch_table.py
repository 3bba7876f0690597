"""Tables of variants as teachers save them, and the names of the files made from them."""

import datetime
import io
import random
import zipfile

import openpyxl
import pytest

from tmm_plans._cli.batch.files import file_stems
from tmm_plans._task.variants.table import read_table
from tmm_plans._words.problems import TaskError

KNOWN = ["OA", "AB", "n", "m1", "F"]
EXPECTED = [("1", {"OA": 75, "AB": 520.5}), ("2", {"OA": 70.25, "AB": 1430})]


def workbook(*rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(content, language="en"):
        path = tmp_path / "таблица вариантов"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, KNOWN, language)

    return read


def values(table):
    assert [variant.faults for variant in table.variants if variant.faults] == []
    return [(variant.name, {name: float(text) for name, text in variant.given.items()}) for variant in table.variants]


RUSSIAN = "Вариант;OA;AB\r\n1;75;520,5\r\n2;70,25;1430\r\n"
FORMS = {
    "commas": "variant,OA,AB\n1,75,520.5\n2,70.25,1430\n",
    "quoted decimal commas": 'variant,OA,AB\n1,75,"520,5"\n2,"70,25",1430\n',
    "tabs": "№\tOA\tAB\r1\t75\t520,5\r2\t70,25\t1430",
    "declared separator": "sep=;\n" + RUSSIAN,
    **{name: RUSSIAN.encode(name) for name in ("cp1251", "utf-16", "utf-8-sig")},
    "Ukrainian": RUSSIAN.replace("Вариант", "№ варіанта"),
    "no names": "OA;AB\n75;520,5\n70,25;1430",
    "empty corner": RUSSIAN.replace("Вариант", ""),
    "names last": "AB;OA;Variant\n520,5;75;1\n1430;70,25;2",
    "Cyrillic and small letters": RUSSIAN.replace("OA", "ОА").replace("AB", " ab "),
    "title and empty rows": "Задание 16, поток 2;;\n\n;Вариант;OA;AB;;\n;;;\n;1;75;520,5\n\n;2;70,25;1430;;\n;;;",
    "two-storey header": "Вариант;Длины звеньев;\n;OA;AB\n1;75;520,5\n2;70,25;1430",
    "repeated header": "variant;OA;AB\n---;---;---\n1;75;520,5\nvariant;OA;AB\n2;70,25;1430",
    "thousands": RUSSIAN.replace("1430", "1\u00a0430").replace("75", "7,5E+01"),
    "in columns": "Вариант;1;2\nOA;75;70,25\nAB;520,5;1430",
    "in columns, titled": "Задание 16\nПараметр;;Варианты\n;;1;2\nКривошип;OA;75;70,25\nШатун;AB;520,5;1430",
    "in columns, no names": "Задание 16\nOA;75;70,25\nAB;520,5;1430",
    "workbook": workbook(["Task 16"], [], ["Variant", "OA", "AB"], [1, 75, 520.5], [2.0, 70.25, 1430]),
    "workbook of text": workbook(["Variant", "OA", "AB"], ["1", " 75", "520,5"], ["2", "70.25", "'1430"]),
    "workbook in columns": workbook([None, 1, 2], ["OA", 75, 70.25], ["AB", 520.5, 1430]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_variants(read, form):
    table = read(FORMS[form])
    assert values(table) == EXPECTED
    assert table.warnings == ()


@pytest.mark.parametrize(
    "text",
    [
        "OA, см;n, об/мин\n7,5;60",
        '"OA (см)","n [об/мин]"\n7.5,60',
        '"OA\nсм";n об/мин\n7,5;60',
        "OA;n\nсм;об/мин\n7,5;60",
        "Величина;Ед. изм.;1\nOA;см;7,5\nn;об/мин;60",
    ],
)
def test_units_of_the_header_go_with_the_values(read, text):
    (variant,) = read(text).variants
    assert variant.given == {"OA": "7.5 см", "n": "60.0 об/мин"}


def test_a_single_column_keeps_its_decimal_commas(read):
    assert values(read("OA\n75,5\n80")) == [("1", {"OA": 75.5}), ("2", {"OA": 80})]


def test_several_columns_may_name_a_variant(read):
    assert values(read("№;ФИО;OA\n3;Иванов\x1b И.;75")) == [("3 Иванов И.", {"OA": 75})]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("variant;OA;ABB\n1;2;3", [":1:", "“ABB”", "C1", "mean “AB”"]),
        ("variant;1;2\nOAA;2;3\nAB;4;5", [":2:", "“OAA”", "mean “OA”"]),
        ("OAA;2;3\nAB;4;5\nF;6;7", [":1:", "“OAA”"]),
        ("N;OA\n1;75", ["“N”"]),  # a row's number, or the speed n?
        ("OA;M1\n75;3", ["“M1”"]),
        ("OA;AB;ОА\n1;2;3", ["A1", "C1"]),
        ("OA, inch;AB\n1;2", ["“inch”", "OA"]),
        ("1;75;520\n2;70;430", ["No heading", "OA, AB"]),
        ("", ["No heading"]),
        ("variant;OA\n", ["no variants"]),
        ("OA\n" + "75\n" * 1001, ["1001", "1000"]),
        ("1;" * 50_000 + "\n" + "1\n" * 200_000, ["too large"]),
        (b"\xd0\xcf\x11\xe0 an old workbook", ["save it as XLSX"]),
        (workbook(["OA"], [75])[:900], ["damaged"]),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_bad_table_is_refused(read, content, words):
    with pytest.raises(TaskError) as caught:
        read(content)
    assert all(word in str(caught.value) for word in words), str(caught.value)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        *((date, "like a date") for date in ("01.май", "1-Feb", "січ.25", "01.05.2024", "2024-05-01", "1/5/2024")),
        (datetime.datetime(2024, 5, 1), "“2024-05-01”, which looks like a date"),
        ("=B3*2", "formula whose value is not saved"),
        *((text, "not a number") for text in ("#DIV/0!", "nan", "about 80", True)),
        ("1,250", "could be a fraction"),
        (None, "no value"),
        ("—", "no value"),
    ],
)
def test_a_bad_cell_spoils_only_its_variant(read, cell, words):
    bad, good = read(workbook(["variant", "OA", "AB"], [1, 75, cell], [2, 70, 430])).variants
    (fault,) = bad.faults
    assert fault.place.line == 2
    assert "AB" in fault.text("en") and words in fault.text("en")
    assert not good.faults


def test_other_cells_settle_what_a_comma_before_three_digits_means(read):
    assert values(read("OA;AB\n1,250;0,5"))[0][1] == {"OA": 1.25, "AB": 0.5}
    assert read("OA;AB\n1,250;0.5").variants[0].faults[0].key == "batch.ambiguous"


def test_an_unquoted_decimal_comma_does_not_shift_the_values(read):
    assert "D2" in read("variant,OA,AB\n1,75,5,520").variants[0].faults[0].text("en")


def test_a_formula_is_read_by_its_saved_value(read):
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(["OA", "AB"], [75, "=A2*4"]))) as old, zipfile.ZipFile(saved, "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v></v>", b"<v />").replace(b"<v/>", b"<v />")
            new.writestr(name, content.replace(b"<v />", b"<v>300</v>"))
    assert values(read(saved.getvalue())) == [("1", {"OA": 75, "AB": 300})]


def test_what_is_passed_over_is_pointed_out(read):
    table = read(";Длина, см\n" + RUSSIAN + "Итого;145,25;1950,5\nСдать до мая")
    assert values(table) == EXPECTED
    assert sorted((warning.place.line, warning.key) for warning in table.warnings) == [
        (1, "batch.unit_above"),
        (5, "batch.skipped"),
        (6, "batch.skipped"),
    ]


def test_the_selected_worksheet_is_read(read):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title, length in (("2023", 60), ("2024", 75)):
        book.active = book.create_sheet(title)
        book.active.append(["variant", "OA"])
        book.active.append([1, length])
    book.save(content)
    table = read(content.getvalue())
    assert values(table) == [("1", {"OA": 75})]
    assert "2023" in table.warnings[0].text("en")


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_any_text_gives_variants_or_a_message(read, language):
    pieces = [*';;;;\n\n,\t"-(', "OA", "AB", "n", "№", "мм", "75", "0,5", "1,250", "1e999", "1.май", "sep=", "\x07"]
    chance, outcomes = random.Random(language), set()
    for _ in range(400):
        try:
            table = read("".join(chance.choices(pieces, k=chance.randrange(25))), language)
        except TaskError as error:
            outcomes.add(("refused", str(error).count("\n")))
        else:
            problems = [*table.warnings, *(fault for variant in table.variants for fault in variant.faults)]
            outcomes |= {("read", problem.text(language).count("\n")) for problem in problems}
    assert outcomes == {("refused", 1), ("read", 1)}


def test_file_names_stay_in_the_folder_and_apart():
    stems = {
        "1": "1",
        "../../1": "1_3",
        "1-2": "1_2",  # variant-1-2.svg would be the second sheet of variant 1
        "C:\\Windows\\x": "C_Windows_x",
        "CON": "CON",
        "con. ": "con_2",
        "Иванов И.": "Иванов_И",
        "ИВАНОВ и": "ИВАНОВ_и_2",
        "..": "_",
        "?": "__2",
        "я" * 300: "я" * 40,
        "я" * 301: "я" * 40 + "_2",
    }
    assert file_stems(list(stems)) == [f"variant-{stem}" for stem in stems.values()]
