"""Prints the figures of docs/check-drawings.md: how our own sheets are marked, and how much of them is read."""

import argparse
import tempfile
from collections import Counter
from itertools import cycle
from pathlib import Path

from test_check_drawings import misread, moving_points, own_sheet

from tmm_plans._topics.reading import read_task
from tmm_plans._words.catalogue import LANGUAGES

FORMS = ("svg", "dxf", "pdf")


def measured(templates, folder):
    counts = {form: Counter() for form in FORMS}
    for template, language in templates:
        for form, (marking, found, marks) in zip(FORMS, own_sheet(template, language, folder, FORMS), strict=True):
            forces = {key for key in marks if key[0] == "force" and key[3] != "mu"}
            wrongly = misread(found, marks)
            for what, keys in (("points", moving_points(marks)), ("forces", forces)):
                counts[form].update({what: len(keys), f"{what} read": len(keys & found.keys() - set(wrongly))})
            counts[form].update({marking.verdict: 1, "misread": len(wrongly)})
            print(template.stem, language, form, marking.verdict, *wrongly, flush=True)
    return counts


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth template")
    paths = sorted((Path(__file__).parents[1] / "templates").glob("*.toml"))
    linkages = [path for path in paths if read_task(str(path), None, "en").mechanism]
    with tempfile.TemporaryDirectory() as scratch:
        chosen = zip(linkages[:: parser.parse_args().every], cycle(LANGUAGES))
        for form, count in measured(chosen, Path(scratch)).items():
            print(form.upper(), dict(count))
