"""A few drawings look as they did when they were last looked at and accepted.

On a failure the new picture and a diff are left in build/pictures: red ink has gone, and blue ink has come.
`python run.py accept-pictures` takes the new ones.
"""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageFilter

import tmm_plans

HERE = Path(__file__).parent
DIFFS = HERE.parents[1] / "build" / "pictures"
DPI = 100
# Libraries smooth an edge a little differently. A line or a letter that comes or goes is far darker than that.
DARK, PALE = 110, 200

PICTURES = {
    "shaper-accelerations": ("shaper", "acceleration", {}),
    "slider-crank-lever": ("slider-crank", "lever", {}),
    "four-bar-mechanism": ("four-bar", "mechanism", {}),
    "gear-teeth": ("shaper-project", "mesh-teeth", {"size": (200, 150)}),
    "cam-profile": ("shaper-project", "cam", {"size": (200, 200)}),
    "velocity-slide": ("slider-crank", "velocity", {"steps": True}),
}


def ink_only_in(one, other):
    """Where the first is dark and the second has no ink within a pixel."""
    return (np.asarray(one) < DARK) & (np.asarray(other.filter(ImageFilter.MinFilter(3))) > PALE)


def differences(old, new):
    """The ink that has gone and that which has come, on paper large enough for both."""
    size = max(old.width, new.width), max(old.height, new.height)
    old, new = (on_paper(picture, size) for picture in (old, new))
    return ink_only_in(old, new), ink_only_in(new, old), new


def on_paper(picture, size):
    paper = Image.new("L", size, 255)
    paper.paste(picture.convert("L"))
    return paper


@pytest.mark.parametrize("name", PICTURES)
def test_a_drawing_looks_as_it_was_accepted(name, tmp_path, pytestconfig):
    template, view, options = PICTURES[name]
    figure = tmm_plans.figure(tmm_plans.load(template, language="ru"), view, **options)
    new = Image.open(figure.save(tmp_path / "new.png", dpi=DPI)[-1])
    if pytestconfig.getoption("--accept-pictures"):
        new.save(HERE / f"{name}.png", optimize=True)
    gone, come, grey = differences(Image.open(HERE / f"{name}.png"), new)
    if gone.any() or come.any():
        diff = np.array(grey.point(lambda shade: 170 + shade // 3).convert("RGB"))
        diff[gone], diff[come] = (220, 0, 0), (0, 0, 220)
        DIFFS.mkdir(parents=True, exist_ok=True)
        new.save(DIFFS / f"{name}.png")
        Image.fromarray(diff).save(DIFFS / f"{name}.diff.png")
    assert (gone.sum(), come.sum()) == (0, 0), f"see {DIFFS / name}.diff.png"


def test_a_letter_that_moves_by_a_millimetre_is_noticed():
    picture = Image.open(HERE / "slider-crank-lever.png").convert("L")
    rows, columns = np.nonzero(np.asarray(picture) < DARK)
    box = (columns[0] - 10, rows[0], columns[0] + 10, rows[0] + 20)
    moved = picture.copy()
    moved.paste(255, box)
    moved.paste(picture.crop(box), (box[0] + 4, box[1]))
    assert differences(picture, moved)[0].any()
    assert not differences(picture, picture.filter(ImageFilter.GaussianBlur(0.3)))[0].any()
