"""Tasks that between them have every kind of step of the linkage's constructions."""

from pathlib import Path

from load_samples import MIXER, SHAPER, TWIN
from pair_samples import CAMS, GEARS, THIRD_CRANK
from task_samples import altered

from tmm_plans._task.templates import template_path

CASES = Path(__file__).parents[1] / "cases"
FURTHER = """
[sheet]
views = ["mechanism", "velocity", "acceleration", "diagrams", "centres", "coupler-curve"]
[scales]
velocity = "crank"
acceleration = "crank"
"""


def text_of(name):
    path = CASES / f"{name}.toml"
    return (path if path.exists() else template_path(name)).read_text(encoding="utf-8")


TASKS = {
    "RRR, couples": text_of("ae-224-four-bar-couples"),
    "RRP, a dead centre": text_of("ae-130-slider-crank-dead"),
    "RRP, an offset load": text_of("ps-25-slider-crank-offset-load"),
    "RPR": text_of("course-shaper"),
    "PRP": text_of("ae-249-lever-tangent"),
    "RPP": text_of("ae-256-reduced-oldham"),
    "a yoke": text_of("scotch-yoke"),
    "a random chain": text_of("random-23"),
    "class III": text_of("class3-six-bar"),
    "class IV": text_of("class4-six-bar"),
    "a cylinder": text_of("hydraulic-boom"),
    "two drivers": text_of("five-bar"),
    "a gear on the crank": altered("angle = 90", "angle = 90\nepsilon = -7\nbalancing = { radius = 60, towards = 30 }"),
    "a roller": CAMS["roller on a guide"],
    "a flat rocker": CAMS["flat rocker"],
    "a mesh": GEARS["pinion and crank"],
    "a ring": GEARS["driven ring"],
    "a redundant link": THIRD_CRANK,
    "an indicator": TWIN,
    "point masses": SHAPER,
    "friction and diagrams of loads": MIXER,
    "further views": text_of("four-bar") + FURTHER,
    "millimetres to the unit": text_of("four-bar") + FURTHER + '[notation]\nscale = "mm-per"\n',
}
