"""The reference pages say what the program does."""

import json
import math
import re
from pathlib import Path

import pytest
from pytest import approx
from task_samples import altered, read

from tmm_plans._analysis.report import report
from tmm_plans._cli.arguments import COMMANDS, COMMON
from tmm_plans._task.model import PRESETS
from tmm_plans._task.reader import read_task
from tmm_plans._task.templates import template_names, template_path
from tmm_plans._views.sheet import compose

DOCS = Path(__file__).parents[1] / "docs"
TASK_PAGE = (DOCS / "task-file.md").read_text(encoding="utf-8")
COMMANDS_PAGE = (DOCS / "commands.md").read_text(encoding="utf-8")
SHEET_PAGE = (DOCS / "sheet.md").read_text(encoding="utf-8")
UNIT_ROWS = TASK_PAGE.partition("| quantity |")[2].partition("\n\n")[0].splitlines()[2:]


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", page, re.DOTALL)[1]


def is_part(part, whole):
    if isinstance(part, dict):
        return all(key in whole and is_part(value, whole[key]) for key, value in part.items())
    if isinstance(part, list):
        return all(any(is_part(item, other) for other in whole) for item in part)
    return part == (approx(whole, abs=6e-4) if isinstance(whole, float) else whole)


def test_the_example_task_is_solved():
    result = report(read(block(TASK_PAGE, "toml")))
    assert (result.analysed, result.warnings) == (("5",), ())
    assert result.data["positions"][0]["points"]["B"]["r"] == approx([0, -0.18])  # AB − OA below the shaft


@pytest.mark.parametrize("row", UNIT_ROWS, ids=lambda row: row.split("|")[1].strip())
def test_every_listed_unit_is_read(row):
    for unit in re.findall("`(.+?)`", row):
        assert read(altered("n = 60", f'n = 60\nx = "6 {unit} / 3 {unit}"')).given["x"] == approx(2)


def test_the_example_json_is_part_of_the_real_one():
    assert is_part(json.loads(block(COMMANDS_PAGE, "json")), report(read_task("shaper"), [126]).data)


def test_every_flag_is_described():
    flags = {flag.name for command in COMMANDS.values() for flag in (*command.flags, *COMMON)}
    assert set(re.findall(r"`(--[a-z-]+)", COMMANDS_PAGE)) == flags


@pytest.mark.parametrize("settings", re.findall("```toml\n(.*?)```", SHEET_PAGE, re.DOTALL), ids=lambda t: t.split()[0])
def test_each_example_of_settings_gives_the_shaper_a_clean_sheet(settings):
    text = template_path("shaper").read_text(encoding="utf-8")
    task = read(f"{text}\n{settings}")
    assert task.sheet != read(text).sheet
    assert compose(task).warnings == ()


def test_the_table_of_presets_is_true():
    head, _, *rows = ("| key | `default`" + SHEET_PAGE.partition("| key | `default`")[2]).split("\n\n")[0].splitlines()
    presets = re.findall("`(.+?)`", head)
    assert presets == list(PRESETS)
    for key, *cells in ([cell.strip(" `") for cell in row.split("|")[1:-1]] for row in rows):
        for preset, cell in zip(presets, cells, strict=True):
            told = cell or cells[0]
            assert getattr(PRESETS[preset], key) == (None if told.startswith("by language") else told)


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(block((DOCS / "python.md").read_text(encoding="utf-8"), "python"), names)
    # On the return the crank's pin passes nearest to C: v = ω·AB·CD / (AC − AB).
    assert names["fastest"] == approx(72 * math.pi / 30 * 0.09 * 0.566 / 0.17)
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("page", [*sorted(DOCS.glob("*.md")), DOCS.parent / "README.md"], ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    targets = re.findall(r"\]\((?!https:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_counts_the_templates():
    assert f"# {len(template_names())} common machines" in (DOCS.parent / "README.md").read_text(encoding="utf-8")
