"""A faulty task is refused with its line, the cause and a remedy."""

import random
import re
from itertools import combinations

import pytest
from task_samples import SLIDER_CRANK, altered, line_of, read, refusal

from tmm_plans._topics.reading import read_task
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import TaskError, problems_of

# What is replaced, by what, the problem, and words that its English text must have. The fault is on the last new line.
FAULTS = [
    ("format = 1", "colour = 1\nformat = 99", "newer", "Update"),
    ("format = 1", "format = 0", "format", "format = 1"),
    ("format = 1", 'language = "de"', "word", "ru, uk, en"),
    ('unit = "mm"', 'unit = "dm"', "word", '"mm", "cm" or "m"'),
    ("[driver]", "[drivr]", "key", "Did you mean “driver”"),
    ("mass = 5.5", "mas = 5.5", "key", "Did you mean “mass”"),
    ("mass = 5.5", "mass = 5.5\nweight = 54", "both", "mass and weight"),
    ("mass = 5.5", "mass = 5.5\nMASS = 5", "syntax.twice", "line 18"),
    ("mass = 5.5", "mass = -5.5", "negative", "-5.5"),
    ("mass = 5.5", "mass = nan", "formula.huge", "nan"),
    ("mass = 5.5", "mass = -inf", "formula.huge", "inf"),
    ("mass = 5.5", "mass = true", "form", "a number"),
    ("mass = 5.5", 'centre = "S9"', "point.unknown", "B, C"),
    ("n = 60", "n = 60\ngravity = 0", "misplaced", "[given]"),
    ("n = 60", 'n = 60\nx = "x"', "given.circle", "x → x"),
    ("n = 60", "n = 60\nl-1 = 4", "given.name", "l-1"),
    ('rpm = "n"', 'rpm = "N"', "formula.name", "Did you mean “n”"),
    ('rpm = "n"', 'rpm = "n"\nomega = 6', "both", "rpm and omega"),
    ('rpm = "n"', "velocity = 6", "driver.turns", "link 1"),
    ("link = 1", "link = 3\nepsilon = 1", "driver.slides", "Link 3"),
    ("link = 1", "link = 7", "link.unknown", "0, 1, 2, 3"),
    ("link = 1", "link = 0", "link.frame", "1, 2, 3"),
    ("angle = 90", "balancing = { radius = 0 }", "positive", "radius"),
    ("angle = 90", "balancing = { radius = 9, pressure_angle = 90 }", "range", "90"),
    ("[links.1]", "[links.crank]", "link.name", "crank"),
    ("[links.0]", "[links.0]\nslides = { on = 1 }", "link.fixed", "frame"),
    ("{ on = 0 }", "{ on = 3 }", "link.itself", "3"),
    ("{ on = 0 }", "0", "form", "{ on = 0 }"),
    ("{ on = 0 }", "{ angle = 5 }", "missing", "on = 0"),
    ("{ on = 0 }", '{ on = 0, through = "B" }', "point.unknown", "link 0"),
    ("{ C = 0 }", "{ c = 0 }", "point.case", "c and C"),
    ("{ C = 0 }", "{ C = 0, С = 1 }", "syntax.twice", "C"),
    ("{ C = 0 }", '{ "C D" = 0 }', "point.name", "C D"),
    ("{ C = 0 }", '{ C = { from = "C", distance = 1 } }', "point.circle", "C → C"),
    ("{ C = 0 }", '{ C = 0, D = 9, E = { from = ["C", "D"], distances = [2, 3] } }', "point.triangle", "2 and 3"),
    ("{ C = 0 }", '{ C = 0, D = 4, E = { from = ["C", "D"], distances = [2, 3] } }', "missing", "side"),
    ("[0, 0]", "[0,5, 1,2]", "syntax.decimal_comma", "two readings"),
    ("[0, 0]", "[0,05]", "syntax.decimal_comma", "two readings"),
    ("[0, 0]", "[0, 5, 1]", "form", "two coordinates"),
    ('C = "right"', 'C = "rigth"', "word", "Did you mean “right”"),
    ('C = "right"', 'K = "up"', "point.nowhere", "A, B, C, S2"),
    ('output = 3\nstart = "right"', 'start = "left"', "needs", "output"),
    ('output = 3\nstart = "right"\npositions = 4', "positions = [6, 4]", "cycle.strokes", "output"),
    ("positions = 4", "positions = 100_000_000", "whole", "1 to 360"),
    ("analyse = 1", "analyse = 1,5", "whole", "1.5"),
    ("[[loads]]", "[loads]", "form", "[[loads]]"),
    ("force = 2800", "force = 2800\nmoment = 5", "both", "force and moment"),
    ("force = 2800", "force = 2800\nbore = 5", "needs", "pressure"),
    ('at = "C"\nforce = 2800', 'moment = 5\nat = "C"', "load.moment", "at"),
    ("angle = 180", "angle = 180\nturn = 1", "needs", "while"),
    ("angle = 180", 'while = "left"\nturn = 2', "load.turn", "turns = 2"),
    ("angle = 180", 'while = "left"\ndiagram = [[0, 0], [0.6, 1],\n[0.5, 1]]', "load.order", "[0.5, 1]"),
    ("angle = 180", 'while = "left"\ndiagram = [[0, 0], [0.6, 1]]', "load.ends", "whole stroke"),
    ("angle = 180", 'angle = 180\n[sheet]\npaper = "A5"', "word", "A4"),
    ("angle = 180", "angle = 180\n[sheet]\nviews = []", "form", "at least one"),
    ("angle = 180", 'angle = 180\n[sheet]\npin = [{ view = "lever" }]', "sheet.empty_pin", "at = [x, y]"),
    ("angle = 180", "angle = 180\n[scales]\nforce = 0", "positive", "scales.force"),
    ("angle = 180", 'angle = 180\n[notation]\nforce = ""', "form", "letter"),
    ('"Насос"', '"' + "я" * 301 + '"', "long_text", "300"),
    ('C = "right"', "C = right", "syntax.unquoted", '"right"'),
    ("2800", "2,8 кН", "syntax.unquoted", '"2,8 кН"'),
    ("2800", "1,234,567", "syntax.unquoted", "1,234,567"),
    ("2800", "", "syntax.value", "missing"),
    ("force = 2800", "force: 2800", "syntax.equals", "force"),
    ("force = 2800", "// force", "syntax.key", "// force"),
    ('at = "C"', 'at = "C" force = 1', "syntax.extra", "force = 1"),
    ('at = "C"', 'at = "C', "syntax.quote", "not closed"),
    ('"Насос"', r'"C:\Users"', "syntax.escape", r"\U"),
    ("{ C = 0 }", "{ C = 0", "syntax.unclosed", "}"),
    ("{ C = 0 }", "{ C = 0 D = 1 }", "syntax.comma", "D = 1"),
    ("[0, 0]", "[0 0]", "syntax.comma", "0 0"),
    ("[0, 0]", "[0,5; 1,2]", "syntax.semicolon", "[0.5, 1.2]"),
    ("[0, 0]", "[" * 5000, "syntax.deep", "32"),
    ("[0, 0]", "[" + "1," * 50_000 + "]", "syntax.many", "50000"),
    ("[links.3]", "[links 3]", "syntax.header", "[links.1]"),
    ("[links.3]", "[links.2]", "syntax.twice", "line 16"),
]


@pytest.mark.parametrize(("old", "new", "key", "words"), FAULTS, ids=[f"{n}-{row[2]}" for n, row in enumerate(FAULTS)])
def test_fault(old, new, key, words):
    problem = refusal(altered(old, new))
    line = SLIDER_CRANK[: SLIDER_CRANK.index(old)].count("\n") + 1 + new.count("\n")
    assert (problem.key, str(problem.place)) == (f"task.{key}", f"task.toml:{line}")
    assert words in problem.text("en")


def test_what_is_missing_is_blamed_on_its_table():
    problem = refusal(altered("angle = 180\n", ""))
    assert (problem.key, problem.place.line) == ("task.missing", line_of(SLIDER_CRANK, "[[loads]]"))
    assert refusal("# nothing\n").key == "task.empty"
    assert "[driver]" in refusal("[links.0]").cause("en")
    assert refusal("[links.1]\npoints = { A = 0 }\n[driver]").key == "task.link.no_frame"


def test_a_default_centre_does_not_become_a_hinge():
    assert refusal(altered("{ C = 0 }", "{ C = 0, S2 = 5 }")).key == "task.point.centre_taken"


def test_too_many_links():
    assert refusal(altered(extra="".join(f"[links.{n}]\n" for n in range(4, 201)))).key == "task.too_many"


def test_a_fault_of_syntax_is_told_in_the_files_language():
    with pytest.raises(TaskError, match="Лапки не закрито"):
        read('language = "uk"\ntitle = "Прес', language=None)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("shapr", "Did you mean “shaper”"),
        ("task.toml", "Did you mean “task.toml.txt”"),
        ("other/task.toml", "no such file"),
        ("x" * 5000 + ".toml", "no such file"),
        ("a\0b.toml", "no such file"),
        (".", "folder"),
        ("word.docx", "not a plain text"),
        ("big.toml", "larger than 2 MB"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_files_that_cannot_be_tasks(name, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "task.toml.txt").touch()
    (tmp_path / "word.docx").write_bytes(b"PK\x03\x04text")
    (tmp_path / "big.toml").write_bytes(b"#" * 2_000_001)
    with pytest.raises(TaskError, match=words):
        read_task(name, language="en")


def test_any_damage_gives_a_task_or_a_message():
    rng = random.Random(1)
    pieces = [row[1] for row in FAULTS if len(row[1]) < 200]
    pieces += [*"[]{}=,.\"'«»#\n\\^-0", "1e308", "[[]]", "{}", "true", '"1 rpm"', '"2 m"', "\u00a0", "٣", "²"]
    outcomes = set()
    for _ in range(1500):
        words = re.findall(r"\w+|\W", SLIDER_CRANK)
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(words))
            words[at : at + rng.randint(0, 3)] = [rng.choice(pieces)]
        try:
            read("".join(words), language=rng.choice(LANGUAGES))
            outcomes.add("read")
        except TaskError as error:
            assert all(re.fullmatch(r"task\.toml(:\d+)?: .+\n.+", fault) for fault in str(error).split("\n\n"))
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize(
    ("old", "new", "remedy"),
    [
        ("mass = 5.5", 'mass = "54 N"', "54 / 9.81"),
        ("force = 2800", 'force = 2800\nauthor = "Иванов"', "[title_block]"),
    ],
)
def test_a_newcomers_slip_gets_its_own_remedy(old, new, remedy):
    with pytest.raises(TaskError, match=re.escape(remedy)):
        read(SLIDER_CRANK.replace(old, new), language="en")


def faults_in(text, given=None):
    with pytest.raises(TaskError) as caught:
        read(text, given)
    return [(problem.place.line, problem.key) for problem in problems_of(caught.value)]


SLIPS = {
    'title = "Насос"': "title = true",
    "n = 60": 'n = "60 +"',
    'B = "AB"': 'B = "AX"',
    "mass = 5.5": "mas = 5.5",
    "on = 0": "on = 7",
    "angle = 90": "angle = 90 deg",
    'C = "right"': 'C = "rihgt"',
    'start = "right"': 'start = "east"',
    "positions = 4": "positions = 0",
    "force = 2800": 'force = "5 kg"',
    "angle = 180": 'angle = 180\n[notation]\npreset = "mine"',
}


@pytest.mark.parametrize("slips", [*combinations(SLIPS, 2), tuple(SLIPS)], ids=lambda slips: " & ".join(slips)[:60])
def test_independent_faults_are_reported_together_and_nothing_else_is(slips):
    text = SLIDER_CRANK
    for old in slips:
        text = text.replace(old, SLIPS[old], 1)
    lines = [line_of(text, SLIPS[old].rpartition("\n")[2]) for old in slips]
    assert [line for line, _ in faults_in(text)] == lines


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("AB = 100", 'AB = "1 / 0"'),
        ("AB = 100", "AB = 100 mm"),
        ("[given]", "[givn]"),
        ("[links.2]", "[links.2"),
        ("[links.2]", "links.2]"),
        ("[driver]", "[drivr]"),
        ("points = { C = 0 }", "pionts = { C = 0 }"),
        ("points = { C = 0 }", "points = { C = 0"),
        ("points = { C = 0 }", "points = { C = 0 0 }"),
        ("points = { C = 0 }", "points = {\nC = 0 0,\nD = 1,\n}"),
        ('rpm = "n"', 'rmp = "n"'),
        ('rpm = "n"', 'rpm "n"'),
    ],
)
def test_one_fault_is_not_reported_as_many(old, new):
    assert len(faults_in(altered(old, new))) == 1


def test_faults_of_syntax_are_reported_together():
    text = altered("AB = 100", "AB 100").replace("[sketch]", "[sketch").replace('at = "C"', 'at = "C')
    assert [line for line, _ in faults_in(text)] == [line_of(text, part) for part in ("AB 100", "[sketch", 'at = "C')]


def test_faulty_changes_are_reported_together():
    assert len(faults_in(SLIDER_CRANK, {"AB": "5 kg", "n": "3 mm"})) == 2
    assert len(faults_in(SLIDER_CRANK, {"XY": 1, "Z": 2})) == 2


def test_a_command_prints_every_fault_and_a_screenful_at_most(run):
    status, _, errors = run("solve task.toml", altered("mass = 5.5", "mass = -1").replace("analyse", "analise"))
    assert (status, re.findall(r"(?m)^task.toml:(\d+)", errors)) == (2, ["18", "36"])
    assert len(faults_in("no task here\n" * 5000)) == 20
