"""Small linkages for friction and balancing, and the command line's answer for them."""

import json

from tmm_plans._task.templates import template_path


def template(name, more=""):
    return template_path(name).read_text(encoding="utf-8") + "\n" + more + "\n"


def solved(run, text, topic):
    status, out, errors = run("solve task.toml --json --lang en", text)
    assert status == 0, errors
    return json.loads(out)[topic]


def refusal(run, text):
    status, out, errors = run("solve task.toml --lang en", text)
    assert (status, out) == (2, "")
    assert errors.startswith("task.toml:")
    return errors


def incline(slope, coefficient, velocity):
    """A block on a slope under 1000 N, pushed by a smooth upright face that moves horizontally."""
    return f"""format = 1
gravity = 0
links.0 = {{ points = {{ O = [0, 0] }} }}
links.1 = {{ points = {{ A = 0 }}, slides = {{ on = 0, through = [0, -0.3] }} }}
links.2 = {{ points = {{ B = 0 }}, slides = {{ on = 1, angle = 90 }} }}
links.3 = {{ points = {{ B = 0 }}, slides = {{ on = 0, angle = {slope} }} }}
driver = {{ link = 1, position = 0.5, velocity = {velocity} }}
loads = [{{ link = 3, at = "B", force = 1000, angle = 270 }}]
friction = {{ coefficient = 0, pairs = {{ 3 = {{ coefficient = {coefficient} }} }} }}
"""


def slider_crank(lengths, centres=(0, 0), masses=(0, 0, 0), more="", omega=10):
    return f"""format = 1
unit = "mm"
gravity = 0
links.0 = {{ points = {{ A = [0, 0] }} }}
links.1 = {{ points = {{ A = 0, B = {lengths[0]}, S1 = {centres[0]} }}, mass = {masses[0]}, centre = "S1" }}
links.2 = {{ points = {{ B = 0, C = {lengths[1]}, S2 = {centres[1]} }}, mass = {masses[1]}, centre = "S2" }}
links.3 = {{ points = {{ C = 0 }}, slides = {{ on = 0 }}, mass = {masses[2]}, centre = "C" }}
driver = {{ link = 1, angle = 90, omega = {omega} }}
{more}
"""


def four_bar(lengths, centres, masses, weights):
    """The rocker's centre is measured from its pivot."""
    return f"""format = 1
unit = "mm"
links.0 = {{ points = {{ A = [0, 0], D = [{lengths[3]}, 0] }} }}
links.1 = {{ points = {{ A = 0, B = {lengths[0]}, S1 = {centres[0]} }}, mass = {masses[0]}, centre = "S1" }}
links.2 = {{ points = {{ B = 0, C = {lengths[1]}, S2 = {centres[1]} }}, mass = {masses[1]}, centre = "S2" }}
links.3 = {{ points = {{ D = 0, C = {lengths[2]}, S3 = {centres[2]} }}, mass = {masses[2]}, centre = "S3" }}
driver = {{ link = 1, angle = 70, omega = 10 }}
sketch = {{ C = "up" }}
balancing = {{ counterweights = {weights} }}
"""


def rotor(masses, more):
    """Each mass is its size, radius, angle and perhaps place."""
    keys = ("mass", "radius", "angle", "at")
    listed = ("{ " + ", ".join(f"{k} = {v}" for k, v in zip(keys, each, strict=False)) + " }" for each in masses)
    return f'format = 1\nunit = "mm"\n[balancing]\nmasses = [{", ".join(listed)}]\n{more}\n'


SHAFT = """format = 1
gravity = 0
links.0 = { points = { A = [0, 0] } }
links.1 = { points = { A = 0 } }
driver = { link = 1, angle = 0, rpm = 6000 }
loads = [{ link = 1, at = "A", force = "2 * 300", angle = 270 }]
friction = { coefficient = 0.08, diameter = "60 mm" }
"""
PUSHED = 'loads = [{ link = 3, at = "C", force = 100, angle = 180 }]\n'
JAMMING = slider_crank((100, 105), more=PUSHED + "friction = { coefficient = 0.4, diameter = 10 }", omega=-10)
