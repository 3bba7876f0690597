"""The commands, as a user runs them."""

import json
import math
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from pytest import approx
from task_samples import SLIDER_CRANK, altered

from tmm_plans._cli.arguments import COMMANDS
from tmm_plans._task.templates import template_path
from tmm_plans._words.catalogue import LANGUAGES


def files():
    return sorted(path.name for path in Path().iterdir() if path.name != "task.toml")


def process(*words, **options):
    return subprocess.Popen(
        [sys.executable, "-m", "tmm_plans", *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options
    )


def test_solve_gives_json_at_the_angles_asked_for(run):
    status, out, err = run("solve task.toml --json --angle 90 --angle -30 --angle −12,5 --set AB=0,05м")
    positions = json.loads(out)["positions"]
    assert (status, err) == (0, "")
    assert [position["angle"] % 360 for position in positions] == approx([90, 330, 347.5])
    # With the crank square to the guide, the slider moves as the crank pin does.
    assert positions[0]["points"]["C"]["v"] == approx([-0.05 * 2 * math.pi, 0])


def test_angle_is_a_travel_for_a_sliding_driver(run):
    text = altered('link = 1\nrpm = "n"\nangle = 90', "link = 3\nposition = 400\nvelocity = 1")
    text = text.replace('C = "right"', 'B = "up"').partition("[cycle]")[0]
    _, out, _ = run("solve task.toml --json --angle 420 --angle 0.35m", text)
    assert [position["position"] for position in json.loads(out)["positions"]] == approx([0.42, 0.35])
    assert "driver at 420 mm" in run("solve task.toml --angle 420", text)[1]


def test_solve_prints_aligned_tables(run):
    status, out, _ = run("solve task.toml", altered("mass = 5.5", ""))
    assert status == 0
    assert "W = 3·3 − 2·4 = 1" in out and "(2, 3): RRP" in out
    assert re.findall(r"Position (\d): driver at (\d+)°", out) == [("0", "0"), ("1", "90"), ("2", "180"), ("3", "270")]
    points, links, _, balancing = out.split("(analysed on the sheet)")[1].split("\n\n")[1:5]
    assert len({len(line) for line in points.splitlines()}) == len({len(line) for line in links.splitlines()}) == 1
    assert points.splitlines()[4].split()[:4] == ["C", "387.30", "0.00", "-0.62832"]  # √(400² − 100²), and ωr
    assert balancing.count("-280.00 N·m") == 2  # F·r


def test_tables_speak_the_files_language(run):
    out = run("solve task.toml --angle 90", 'language = "ru"\n' + SLIDER_CRANK)[1]
    assert "Группа Ассура (2, 3): ВВП" in out and "387,30" in out


def test_a_warning_goes_to_standard_error_and_the_result_stands(run):
    status, out, err = run("solve task.toml --json", altered('unit = "mm"', ""))
    assert (status, json.loads(out)["format"]) == (0, 1)
    assert err.startswith("Warning: task.toml:14: Link 1 is 100 m long.")


def test_templates(run):
    listed = json.loads(run("templates --json --lang uk")[1])
    assert all(item.keys() == {"name", "description"} for item in listed)
    assert "верстат" in next(item["description"] for item in listed if item["name"] == "shaper")
    assert re.search(r"^  shaper +Shaping machine", run("templates")[1], re.MULTILINE)


def test_new_copies_a_template_and_sets_its_values(run):
    original = template_path("shaper").read_text(encoding="utf-8")
    assert run("new shaper -o copy.toml") == (0, "copy.toml\n", "")
    assert Path("copy.toml").read_text(encoding="utf-8") == original
    run("new shaper --set AB=90,5 -o mine.toml")
    mine = Path("mine.toml").read_text(encoding="utf-8")
    assert tomllib.loads(mine)["given"] == tomllib.loads(original)["given"] | {"AB": 90.5}
    assert re.findall("#.*", mine) == re.findall("#.*", original)


def test_new_does_not_overwrite(run):
    status, _, err = run("new shaper -o task.toml")
    assert (status, Path("task.toml").read_text(encoding="utf-8")) == (2, SLIDER_CRANK)
    assert "Choose another name" in err


def test_batch_gets_its_flags(run):
    Path("table.csv").write_text("variant,AB\n1,50\n", encoding="utf-8")
    assert run("batch task.toml table.csv -o out --format JSON --jobs 1 --set n=30")[0] == 0
    (result,) = Path("out").glob("*.json")
    position = json.loads(result.read_text(encoding="utf-8"))["positions"][0]
    assert position["points"]["B"]["v"] == approx([0, 0.05 * math.pi])


def test_sheet_writes_each_file_and_names_it(run):
    assert run("sheet task.toml -o a.svg -o b.pdf --sheet all")[:2] == (0, "a.svg\nb.pdf\n")
    assert 'width="841mm"' in Path("a.svg").read_text(encoding="utf-8")
    assert Path("b.pdf").read_bytes().startswith(b"%PDF")


def test_sheet_flags_override_the_task(run):
    assert run("sheet task.toml -o a.svg --paper a2 --views mechanism,acceleration --analyse 3 --notation iso")[0] == 0
    svg = Path("a.svg").read_text(encoding="utf-8")
    (plan,) = re.findall(r'<g [^>]*data-view="acceleration"[^>]*>', svg)
    assert 'width="594mm"' in svg and 'data-position="3"' in plan and 'data-view="velocity"' not in svg


def test_a_failed_sheet_spoils_nothing(run):
    Path("a.svg").write_text("old")
    assert run("sheet task.toml -o a.svg -o b.svg --set BC=50")[0] == 2
    assert (files(), Path("a.svg").read_text()) == (["a.svg"], "old")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("shet task.toml", "Did you mean “sheet”"),
        ("sheet", "TASK is missing"),
        ("sheet task.toml", "no -o"),
        ("sheet task.toml -o", "-o needs a value"),
        ("sheet task.toml -o a.svg --papr A3", "Did you mean “--paper”"),
        ("sheet task.toml -o a.svg --paper A7", "A4, A3"),
        ("sheet task.toml -o a.svg --paper A3 --paper A2", "more than once"),
        ("sheet task.toml -o a.svg --views velocty", "Did you mean “velocity”"),
        ("sheet task.toml -o a.svg --analyse first", "not the name of a position"),
        ("sheet task.toml -o a.svg --sheet 3", "no [gears] table"),
        ("sheet task.toml -o a.svg --sheet x", "5 or all"),
        ("sheet task.toml -o a.svg --tiles", "only to a .pdf"),
        ("sheet task.toml -o a.png --dpi many", "whole number"),
        ("sheet task.toml -o a.svg -o a.doc", "a.doc"),
        ("solve my task.toml", "one word too many"),
        ("solve task.toml --tiles", "no option --tiles"),
        ("solve task.toml --json=1", "takes no value"),
        ("solve task.toml --angle nan", "number of degrees"),
        ("solve task.toml --angle 5kg", "number of degrees"),
        ("solve task.toml --set AB", "AB=90"),
        ("solve task.toml --set BA=5", "AB, BC, n"),
        ("solve shapr", "Did you mean “shaper”"),
        ("new shapr -o a.toml", "Did you mean “shaper”"),
        ("new shaper -o a.toml --set AB=x", "no “x” in [given]"),
        ("batch task.toml -o out", "TABLE is missing"),
        ("batch task.toml table.csv -o out --jobs 0", "1 or more"),
    ],
)
def test_a_faulty_command_earns_one_message_in_the_users_language(run, line, words):
    status, out, err = run(line)
    assert (status, out, err.partition("\n[")[0].strip().count("\n"), files()) == (2, "", 1, [])  # a table may follow
    assert words in err
    for language in ("ru", "uk"):
        assert re.search("[а-я]{4}", run(f"--lang {language} {line}")[2])


def test_a_file_of_other_sheets_only_is_explained(run):
    status, _, err = run("sheet task.toml --sheet 1 -o a.svg", "[gears]\nteeth = [14, 28]")
    assert status == 2 and "needs a linkage" in err


def test_dashes_that_word_has_changed(run):
    assert json.loads(run("solve task.toml —json –angle 30")[1])["positions"][0]["angle"] == approx(30)


@pytest.mark.parametrize("language", LANGUAGES)
def test_help_names_every_command_and_flag(run, language):
    overview = run(f"--lang {language}")[1]
    for name, command in COMMANDS.items():
        status, out, _ = run(f"{name} --help --lang {language}")
        assert status == 0 and f"  {name} " in overview
        assert all(flag.name in out for flag in command.flags)
        assert bool(re.search("[а-я]", out)) == (language != "en")


def test_version(run):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert run("--version") == (0, f"tmm-plans {project['version']}\n", "")


@pytest.mark.parametrize(
    ("error", "status", "words"), [(KeyboardInterrupt(), 130, "^$"), (KeyError("x"), 70, "^tmm-plans: .*KeyError.*\n$")]
)
def test_no_traceback(run, monkeypatch, error, status, words):
    def fail(*_):
        raise error

    monkeypatch.setattr("tmm_plans._project.Project.report", fail)
    result = run("solve task.toml")
    assert result[:2] == (status, "") and re.search(words, result[2])


@pytest.mark.parametrize(("encoding", "word"), [("cp866", "Ланка"), ("ascii", "Lanka")])
def test_a_console_that_is_not_utf8(encoding, word):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    out, err = process("solve", "shaper", "--angle", "30", "--lang", "uk", env=environment).communicate()
    text = out.decode(encoding)
    assert err == b"" and "?" not in text and re.search(f"{word} +phi +omega +epsilon", text)


def test_a_closed_pipe_is_quiet():
    with process("solve", "shaper") as child:
        child.stdout.close()
        assert child.stderr.read() == b""


def test_listing_templates_loads_no_heavy_library():
    code = "import sys; from tmm_plans._cli.main import main; main(['templates']); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=False).returncode == 0


def test_a_position_that_the_cycle_lacks_is_blamed_on_the_option_that_named_it(run):
    status, _, err = run("sheet slider-crank --analyse 12 -o x.svg --lang en")
    assert (status, err.splitlines()[0]) == (2, "slider-crank --analyse: The cycle has no position 12.")


def test_indices_in_a_table_keep_off_its_rules_in_the_smallest_lettering(run):
    assert run("sheet shaper-project --sheet 2 --paper A3 -o x.svg --lang en") == (0, "x.svg\n", "")
