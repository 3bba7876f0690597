"""The reference pages of the task file and the commands say what the program does."""

import json
import re
from pathlib import Path

import pytest
from pytest import approx
from task_samples import altered, read

from tmm_plans._analysis.report import report
from tmm_plans._cli.arguments import COMMANDS, COMMON
from tmm_plans._task.reader import read_task

DOCS = Path(__file__).parents[1] / "docs"
TASK_PAGE = (DOCS / "task-file.md").read_text(encoding="utf-8")
COMMANDS_PAGE = (DOCS / "commands.md").read_text(encoding="utf-8")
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
    assert set(re.findall(r"`(--[a-z]+)", COMMANDS_PAGE)) == flags
