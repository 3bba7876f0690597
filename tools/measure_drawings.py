"""Prints the figures of docs/check-drawings.md. Stops if one of our own sheets is misread or is not marked correct."""

import tempfile
from collections import Counter
from pathlib import Path

import simulated_drawings as simulated
from test_check_drawings import check_own_sheet, could_be

from tmm_plans._answers.drawing.reader import read_drawing
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.reading import read_task
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import TaskError


def own_sheets(folder):
    counts = Counter()
    for template in sorted((Path(__file__).parents[1] / "templates").glob("*.toml")):
        for language in LANGUAGES:
            counts["sheets"] += 1
            results = check_own_sheet(template, language, folder)
            for form, (found, marks) in zip(("SVG", "DXF", "SVG without marks"), results, strict=True):
                for key, at in marks.items():
                    what = "μ" if key[3] == "mu" else "forces" if key[0] == "force" else "points"
                    if what != "points" or at != marks[*key[:3], "p"]:
                        counts[f"{form}: {what}"] += 1
                        counts[f"{form}: {what} read"] += key in found
    return counts


def simulated_sheets(folder):
    (folder / "task.toml").write_text(simulated.TASK, encoding="utf-8")
    study, counts = Study(read_task(str(folder / "task.toml"), None, "en")), Counter()
    for seed in range(1000, 2000):
        path, truth = simulated.saved(seed, folder)
        counts["points and μ"] += len(truth)
        try:
            for each in read_drawing(path, study.task).readings:
                if each.at is None and each.item != "mu":  # a written number has no mark
                    continue
                drawn = truth[each.plan, each.item]
                is_read = abs(each.value - drawn) < 1e-9 if each.at is None else could_be(each, drawn, 1)
                counts["read" if is_read else "misread"] += 1
        except TaskError:
            counts["drawings refused"] += 1
        path.unlink()
    return counts


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for measure in (simulated_sheets, own_sheets):
            print(measure.__name__, dict(measure(Path(scratch))), flush=True)
