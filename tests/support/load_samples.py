"""Tasks that state their loads in every way there is, for the solver, the sheet, the note and the marker."""

from pathlib import Path

from tmm_plans._task.templates import template_path

CASES = Path(__file__).parents[1] / "cases"


def unloaded(name):
    """A case or a template, up to its first load."""
    path = CASES / f"{name}.toml"
    text = (path if path.exists() else template_path(name)).read_text(encoding="utf-8")
    return text.partition("[[loads]]")[0].partition("[indicator]")[0]


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


TWIN = f"""{unloaded("course-engine")}
[indicator]
pistons = [3, 5]
firing = [0, 540]
bore = "d"
pressure = "p"
compression = [[0, 0.7], [0.182, 0.125], [0.572, 0.025], [0.889, 0], [1, 0]]
expansion = [[0, 0.7], [0.05, 1], [0.182, 0.375], [0.572, 0.125], [0.889, 0.05], [1, 0]]
"""

BOXER = f"""{unloaded("field-02-boxer-engine")}
[indicator]
pistons = [5, 3]
bore = "d"
pressure = "p"
travel = [0, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
intake = [[0, 0.08], [0.025, 0], [0.05, -0.008], [1, -0.008]]
compression = [0.29, 0.23, 0.2, 0.157, 0.097, 0.064, 0.043, 0.029, 0.014, 0.007, 0, -0.004, -0.008]
expansion = [0.29, 1, 0.9, 0.71, 0.5, 0.36, 0.29, 0.24, 0.19, 0.165, 0.135, 0.115, 0.05]
exhaust = [[0, 0.08], [0.9, 0.08], [1, 0.05]]
"""

SHAPER = """\
format = 1
title = "Shaper"
unit = "mm"

[links.0]
points = { C = [0, 0], A = [0, 260] }

[links.1]
points = { A = 0, B = 80, K = -60 }
mass = 4
centre = "B"
masses = { K = 3 }

[links.2]
points = { B = 0 }
slides = { on = 3 }

[links.3]
points = { C = 0, S3 = 283, D = 566 }
mass = 6
inertia = 0.15
centre = "S3"
masses = { D = 5 }

[links.4]
points = { D = 0, E = 180 }

[links.5]
points = { E = 0 }
slides = { on = 0, through = [0, 560], angle = 8 }
mass = 60
centre = "E"

[driver]
link = 1
rpm = -72
angle = 126

[sketch]
D = "up"
E = "right"

[cycle]
output = 5
start = "left"
positions = 8
analyse = 2

[[loads]]
link = 5
at = "E"
force = 2000
angle = 188
while = "right"
over = "travel"
diagram = [[0, 0], [30, 0], [30, 0.6], [300, 1], [300, 0]]

[[loads]]
link = 5
at = "E"
force = 300
friction = true

[[loads]]
link = 2
at = "B"
force = 400
friction = true

[[loads]]
link = 3
moment = 40
friction = true
"""

MIXER = """\
format = 1
title = "Mixer"
unit = "mm"

[links.0]
points = { A = [0, 0], D = [300, 0] }

[links.1]
points = { A = 0, B = 80 }

[links.2]
points = { B = 0, S2 = 140, C = 280, K = [380, 70] }
mass = 5
inertia = 0.04
centre = "S2"
masses = { K = 2, B = 0.5 }

[links.3]
points = { D = 0, C = 200, E = 120 }

[driver]
link = 1
rpm = 150
angle = 60

[sketch]
C = "up"

[cycle]
output = 3
start = "cw"
positions = 8
analyse = 1

[[loads]]
link = 2
at = "K"
force = 250
friction = true

[[loads]]
link = 3
at = "E"
force = [120, -200]
axes = "link"

[[loads]]
link = 3
moment = -60
while = "ccw"
over = "angle"
from = "end"
diagram = [[0, 1], [15, 1], [45, 0.2]]
"""
