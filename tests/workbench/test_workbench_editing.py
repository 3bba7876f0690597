"""What the server does for the task panel: the form's fields, the rewriting of values and of [sketch], and files."""

import cmath
import math
import re
import tomllib

import numpy as np
import pytest
from task_samples import SLIDER_CRANK, TRIAD, altered, read
from workbench import start_with

from tmm_plans._task.templates import template_names, template_path
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._workbench.app import create_app

pytestmark = pytest.mark.slow

COMPASS = {"left": -1, "right": 1, "up": 1j, "down": -1j}
CLIENT = create_app(start_with()).test_client()


def ask(path, text=SLIDER_CRANK, language="en", status=200, **body):
    response = CLIENT.post(f"/api/task/{path}?lang={language}", json={"text": text, **body})
    assert response.status_code == status, response.json
    return response.json


def fields(text, language="en"):
    return {f["name"]: (f["value"], f["unit"], f["comment"]) for f in ask("form", text, language)["fields"]}


def sketched(text):
    task = read(text)
    angle = tomllib.loads(text)["driver"]["angle"]
    return {name: at[0] for name, at in Study(task, [angle]).positions.points.items()}


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ("0.151", "kg·m²", "slotted lever inertia")),
        ("ru", ("0,151", "кг·м²", "момент инерции кулисы")),
        ("uk", ("0,151", "кг·м²", "момент інерції куліси")),
    ],
)
def test_a_field_speaks_the_pages_language(language, expected):
    assert fields(start_with().text, language)["J3"] == expected


def test_without_a_comment_the_unit_comes_from_the_use():
    text = altered("n = 60", 'n = 60\nm = 5\nG = "m"\nk = 2\nC = 1\nF = "12 kN"').replace("5.5", '"G"')
    units = {name: unit for name, (_, unit, _) in fields(text.replace("2800", '"k * F"')).items()}
    assert units == {"AB": "mm", "BC": "mm", "n": "rpm", "m": "kg", "G": "kg", "k": "", "C": "", "F": "kN"}


@pytest.mark.parametrize(
    ("stated", "typed", "written"),
    [
        ("400", "412,5", "412.5"),
        ("400", "0,45 м", "450"),
        ("400", "4 * AB", '"4 * AB"'),
        ('"40 cm"', "45", '"45 cm"'),
        ('"40 cm"', "0,45 м", '"45 cm"'),
    ],
)
def test_only_the_value_is_rewritten(stated, typed, written):
    answer = ask("given", altered("BC = 400", f"BC = {stated}"), typed={"BC": typed})
    assert answer == {"text": altered("BC = 400", f"BC = {written}"), "problems": {}}


def test_a_formula_that_counts_on_units_still_has_them():
    text = altered("BC = 400", 'BC = "400 mm"\nm = "3 kg"').replace("mass = 5.5", 'inertia = "m * BC^2 / 12"')
    changed = ask("given", text, typed={"BC": "0.5 m"})["text"]
    assert read(changed).mechanism.links["2"].inertia == pytest.approx(3 * 0.5**2 / 12)


@pytest.mark.parametrize("bad", ["", "abc", "5 kg", "1/0", "BC", '1"\n[x]', "1e999", "9" * 2000])
def test_a_bad_value_is_refused_and_the_good_one_beside_it_is_written(bad):
    answer = ask("given", typed={"BC": bad, "n": "90"})
    assert answer["text"] == altered("n = 60", "n = 90")
    assert list(answer["problems"]) == ["BC"] and answer["problems"]["BC"]["remedy"]


def test_a_word_is_told_from_a_faulty_formula():
    problems = ask("given", typed={"BC": "четыре", "n": "AB * CD"})["problems"]
    assert problems["BC"]["cause"] == "“четыре” is not a number." and "“CD”" in problems["n"]["cause"]


def test_values_that_fit_only_together():
    apex = 'C = "BC", D = { from = ["B", "C"], distances = ["p", "q"], side = "left" }'
    text = altered('C = "BC"', apex).replace("n = 60", "n = 60\np = 250\nq = 250")
    assert list(ask("given", text, typed={"p": "900"})["problems"]) == ["p"]
    assert ask("given", text, typed={"p": "900", "q": "900"})["text"] == text.replace("250", "900")


def test_the_form_mends_a_value_that_is_wrong_in_the_text():
    assert ask("given", altered("BC = 400", 'BC = "four"'), typed={"BC": "400"})["text"] == SLIDER_CRANK


def test_a_task_without_a_linkage_has_a_form_and_no_scheme():
    text = '[given]\nz = 14\n[gears]\nteeth = ["z", 28]\nmodule = 3\n'
    assert (fields(text), ask("form", text)["groups"]) == ({"z": ("14", "", "")}, [])
    assert ask("given", text, typed={"z": "15"})["text"] == text.replace("14", "15")
    assert ask("scheme", text, status=422)["problem"]["remedy"]


@pytest.mark.parametrize("template", [name for name in template_names() if not name.startswith("class")])
def test_each_group_of_a_template_flips_and_flips_back(template):
    text = template_path(template).read_text(encoding="utf-8")
    groups, sketch = ask("form", text)["groups"], tomllib.loads(text).get("sketch", {})
    assert {g["point"]: way["way"] for g in groups for way in g["ways"] if way["chosen"]} == sketch
    for group in groups:
        (other,) = (way["way"] for way in group["ways"] if not way["chosen"])
        point, own = group["point"], sketch[group["point"]]
        assert COMPASS[other] == -COMPASS[own]
        flipped = ask("assembly", text, group=group["name"], way=other)["text"]
        assert flipped == text.replace(f'\n{point} = "{own}"', f'\n{point} = "{other}"')
        assert ask("assembly", flipped, group=group["name"], way=own)["text"] == text


def ways_of_triad():
    """The places of B. The plate BCD rides on a four-bar, and the triad closes where D is a lead's length from G."""
    a, f, g, found = 20, 310 + 20j, 200 + 100j, []
    b = a + 200 * np.exp(1j * np.linspace(0, math.tau, 200_000))
    span = abs(f - b)
    along = (span**2 + 120**2 - 210**2) / (2 * span)
    for side in (1j, -1j):
        c = b + (f - b) / span * (along + side * np.sqrt(np.where(abs(along) < 120, 120**2 - along**2, np.nan)))
        gap = abs(b + (c - b) * (50 + 110j) / 120 - g) - 190
        found += list(b[1:][gap[1:] * gap[:-1] < 0] / 1000)
    return sorted(found, key=lambda place: -place.imag)


@pytest.mark.parametrize("sketch", ["", '[sketch]\nD = "up"\n'])
def test_the_assemblies_of_a_triad_are_numbered_and_each_is_chosen(sketch):
    text, places = TRIAD + sketch, ways_of_triad()
    assert len(places) > 2
    for number, place in enumerate(places, 1):
        text = ask("assembly", text, group="2–3–4–5", way=str(number))["text"]
        (group,) = ask("form", text)["groups"]
        assert [way["chosen"] for way in group["ways"]] == [other == place for other in places]
        assert sketched(text)["B"] == pytest.approx(place, abs=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        altered('[sketch]\nC = "right"\n'),
        altered('C = "right"\n'),
        altered('C = "right"', "c = [380, 0]"),
        altered('C = "right"', 'C = "up"'),
        altered('C = "right"', 'C = "right"\nD = "left"').replace('C = "BC"', 'C = "BC", D = 200'),
        altered('[sketch]\nC = "right"\n').replace("format = 1", "sketch = {}"),
        altered('[sketch]\nC = "right"\n').replace("format = 1", 'sketch = { B = "up" }'),
        altered('[sketch]\nC = "right"\n').replace("format = 1", 'sketch.B = "up"'),
        altered('[sketch]\nC = "right"\n')
        .replace("{ C = 0", '{ "C\'" = 0')
        .replace('C = "BC"', '"C\'" = "BC"')
        .replace('"C"', '"C\'"'),
    ],
    ids=["none", "empty", "place", "unclear", "disagreeing", "empty-inline", "inline", "dotted", "primed"],
)
def test_any_form_of_sketch_is_rewritten(text):
    for way in ("left", "right"):
        points = sketched(ask("assembly", text, group="2–3", way=way)["text"])
        assert points.get("C", points.get("C'")) == pytest.approx(COMPASS[way] * (0.4**2 - 0.1**2) ** 0.5)


def test_requests_that_the_page_would_not_make():
    assert "4–5" in ask("assembly", status=422, group="4–5", way="up")["problem"]["cause"]
    assert "typed" in ask("given", status=422, typed={"AB": 5})["problem"]["cause"]
    for route in ("text", "picture"):
        for name in ("../pyproject", "shaper.toml", str(template_path("shaper").with_suffix(""))):
            assert CLIENT.get(f"/api/templates/{route}", query_string={"name": name}).status_code == 422


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_file_is_decoded(encoding):
    answer = CLIENT.post("/api/task/decode?name=a.toml", data=SLIDER_CRANK.replace("\n", "\r\n").encode(encoding))
    assert answer.json == {"name": "a.toml", "text": SLIDER_CRANK}


@pytest.mark.parametrize("data", [b"PK\x03\x04word", b"#" * 3_000_000], ids=["document", "huge"])
def test_a_file_that_is_no_task_is_refused(data):
    answer = CLIENT.post("/api/task/decode?name=a.toml", data=data)
    assert answer.status_code == 422 and answer.json["problem"]["remedy"]


def settings(text, language="en", **typed):
    answer = ask("settings", text, language, typed=typed)
    return answer["text"], {field["name"]: field["value"] for field in answer["fields"]}, answer["problems"]


@pytest.mark.parametrize(
    ("line", "rpm"),
    [
        ('rpm = "n"', 60),
        ('rpm = "−n"', -60),
        ("RPM = 72,5", 72.5),
        ('rpm = "-n + 90"', 30),
        ('rpm = "-(n - 90) + (1)"', 31),
        ('rpm = "-2^2 * n"', -240),
        ("rpm = «72 об/мин»", 72),
        ('omega = "pi"', 30),
    ],
)
def test_the_crank_is_reversed_however_its_speed_is_written(line, rpm):
    text = altered('rpm = "n"', line)
    for sign in (-1, 1):
        sense = "ccw" if sign * rpm > 0 else "cw"
        text, shown, problems = settings(text, sense=sense)
        assert (shown["sense"], problems) == (sense, {})
        assert read(text).mechanism.driver.speed == pytest.approx(sign * rpm * math.pi / 30)


def test_reversing_corrects_the_comment_and_nothing_else():
    shaper = start_with().text
    text = settings(shaper, sense="ccw")[0]
    (line,) = set(text.splitlines()) - set(shaper.splitlines())
    assert line == 'rpm = "n"   # против часовой стрелки / проти годинникової стрілки / anticlockwise'
    assert settings(text, sense="cw")[0] == shaper


@pytest.mark.parametrize(("typed", "count"), [("8", 8), (" 7+5 ", [7, 5]), ("[6, 6]", [6, 6]), ("08", 8)])
def test_the_number_of_positions_is_set(typed, count):
    assert tomllib.loads(settings(start_with().text, positions=typed)[0])["cycle"]["positions"] == count


@pytest.mark.parametrize("typed", ["", "0", "many", "6 + 0", "100000000", "1.5", "9" * 5000])
def test_a_refused_setting_does_not_hold_back_the_others(typed):
    text, shown, problems = settings(start_with().text, positions=typed, author="Іваненко")
    assert list(problems) == ["positions"]
    assert (shown["positions"], tomllib.loads(text)["title_block"]) == ("6 + 4", {"author": "Іваненко"})


@pytest.mark.parametrize("block", ["", 'title_block = { group = "М-21" }', 'title_block.group = "М-21"'])
def test_a_name_stays_text_in_any_form_of_title_block(block):
    name = '<b>"Д\'Артаньян" \\P # [given] = «1»'
    text = settings(f"{block}\n{SLIDER_CRANK}", author=f"{name}\n")[0]
    assert tomllib.loads(text)["title_block"] == {"author": name} | ({"group": "М-21"} if block else {})


def test_a_text_in_several_lines_is_left_to_the_editor():
    text = SLIDER_CRANK + '[title_block.school]\nen = "KPI"\nuk = "КПІ"\n'
    assert settings(text, "uk", school="КПІ")[::2] == (text, {})
    assert "text of the task" in settings(text, school="MIT")[2]["school"]["remedy"]


@pytest.mark.parametrize("name", template_names())
def test_every_linkage_takes_back_its_own_settings(name):
    text = template_path(name).read_text(encoding="utf-8")
    shown = settings(text)[1]
    assert settings(text, **shown) == (text, shown, {})


@pytest.mark.parametrize("name", template_names())
def test_a_template_is_mirrored_by_one_line_and_keeps_its_dimensions(name):
    text = template_path(name).read_text(encoding="utf-8")
    mirrored = ask("mirror", text)["text"]
    assert tomllib.loads(mirrored) == tomllib.loads(text) | {"mirror": True}
    assert mirrored.replace("mirror = true\n", "") == text == ask("mirror", mirrored)["text"]
    if name in ("rocking-lever", "v-engine", "shaper"):  # the crank's angle, the guides' angles, and lengths
        lit = [re.findall(r'data-view="dimension"', ask("scheme", one)["svg"]) for one in (text, mirrored)]
        assert len(lit[0]) == len(lit[1]) > 2


@pytest.mark.parametrize(
    ("line", "other"),
    [("mirror = false  # variant 7", "mirror = true   # variant 7"), ('Mirror = "true"  # 7', "Mirror = false   # 7")],
)
def test_the_mirror_keeps_a_comment_on_its_line(line, other):
    assert ask("mirror", f"{line}\n{SLIDER_CRANK}")["text"] == f"{other}\n{SLIDER_CRANK}"


def test_without_a_linkage_only_what_has_a_left_and_a_right_is_offered_the_mirror():
    assert [ask("form", f"[{table}]")["mirror"] for table in ("cam", "gears")] == [False, None]


def test_the_assemblies_of_a_mirrored_triad_are_each_chosen():
    text = "mirror = true\n" + TRIAD
    for number, place in enumerate(ways_of_triad(), 1):
        text = ask("assembly", text, group="2–3–4–5", way=str(number))["text"]
        points = Study(read(text), [180]).positions.points
        assert points["B"][0] == pytest.approx(-place.conjugate(), abs=1e-5)


@pytest.mark.parametrize("mirror", ["", "mirror = true\n"])
@pytest.mark.parametrize("load", ["force = 9\nangle = 180", "force = -9\nangle = 10", 'force = 9\nangle = "n / 2"'])
def test_a_force_points_where_the_form_says(mirror, load):
    text = mirror + altered("force = 2800\nangle = 180", load)
    for typed, degrees in (("270", 270), ("22,5°", 22.5), ("0", 0)):
        text, shown, problems = settings(text, **{"direction-0": typed})
        (force,) = read(text).mechanism.loads
        assert force.size * cmath.rect(1, force.angle) == pytest.approx(cmath.rect(9, math.radians(degrees)))
        assert (float(shown["direction-0"]), problems) == (degrees, {})
    assert ("n / 2" in text) == ("n / 2" in load)
    assert list(settings(text, **{"direction-0": "left"})[2]) == ["direction-0"]


@pytest.mark.parametrize("mirror", ["", "mirror = true\n"])
@pytest.mark.parametrize(
    "loads",
    [
        '[[loads]]\nlink = 2\nmoment = "n"\n',
        '[[loads]]\nlink = 2\nwhile = "up"  # lifting\nmoment = -60\n',
        "loads = [{ link = 2, moment = 60 }]\n",
        'loads = [{ link = 2, moment = 60, while = "up" }]\n',
    ],
)
def test_a_moments_stroke_and_sense_are_set_in_any_form_of_table(mirror, loads):
    rest = SLIDER_CRANK.partition("[[loads]]")[0]
    text = mirror + (rest + loads if loads.startswith("[") else loads + rest)
    for way, sense, size in (("cw", "cw", -60), ("", "ccw", 60), ("left", "cw", -60)):
        text, _, problems = settings(text, **{"while-0": way, "direction-0": sense})
        (load,) = read(text).mechanism.loads
        assert (load.during or "", load.size, problems) == (way, size, {})
    assert ("# lifting" in text) == ("# lifting" in loads)


def blamed(text, **more):
    answer = CLIENT.post("/api/open?lang=en", json={"text": text, **more}).json
    return [problem["names"] for problem in answer.get("problems") or answer["faults"] + answer["warnings"]]


def test_each_fault_and_warning_names_the_values_that_are_to_blame():
    text = altered("mass = 5.5", 'Mass = "m"').replace("n = 60", "n = 60\nm = 5")
    assert blamed(text) == []
    assert blamed(text.replace("m = 5", "m = -5").replace("positions = 4", "positions = 0")) == [["m"], []]
    assert blamed(text.replace("AB = 100", "AB = 500").replace("m = 5", "m = 6"), sound=text) == [["AB"]]
    assert blamed(text.replace("AB = 100", "AB = 500")) == [["AB", "BC"]]  # either length would mend it
    assert blamed(text.replace("m = 5", "m = 5,000")) == [["m"]]


def test_a_bad_value_does_not_hold_back_two_that_fit_only_together():
    apex = 'C = "BC", D = { from = ["B", "C"], distances = ["p", "q"], side = "left" }'
    text = altered('C = "BC"', apex).replace("n = 60", "n = 60\np = 250\nq = 250")
    answer = ask("given", text, typed={"p": "900", "q": "900", "n": "many"})
    assert (answer["text"], list(answer["problems"])) == (text.replace("250", "900"), ["n"])


def test_a_sheet_with_a_fault_is_left_out_only_on_request():
    task = {"text": SLIDER_CRANK + '[sheet]\nviews = ["mechanism"]\n[gears]\nteeth = [1, 28]\nmodule = 3\n'}
    assert CLIENT.post("/api/sheet", json=task).status_code == 422
    answer = CLIENT.post("/api/sheet", json=task | {"partial": True}).json
    assert (len(answer["pages"]), [gap["sheet"] for gap in answer["missing"]]) == (1, [3])


def test_a_task_is_handed_over_only_with_the_secret():
    answer = CLIENT.post("/api/hand-over", json={"secret": "guess", "name": "a.toml", "text": ""})
    assert (answer.status_code, CLIENT.get("/api/start").json["name"]) == (422, "shaper.toml")


def test_a_slider_counts_in_the_files_unit():
    text = (
        start_with("hydraulic-boom").text.replace('unit = "mm"', 'unit = "cm"').replace(", mm", "").replace(", мм", "")
    )
    slider = CLIENT.post("/api/open?lang=en", json={"text": text}).json["slider"]
    assert (slider["unit"], slider["min"], slider["max"]) == ("cm", 650, 1010)
