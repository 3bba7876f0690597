"""A simulated student's force plans and lever for the slider-crank template, worked out by closed formulas."""

import cmath
import math
from itertools import accumulate

import ezdxf
from ezdxf.enums import TextEntityAlignment

MU_F, MU_V = 5.0, 0.025


def cross(a, b):
    return (a.conjugate() * b).imag


def dot(a, b):
    return (a.conjugate() * b).real


# The crank stands at 60° and turns clockwise at 240 rpm.
OMEGA, B = -8 * math.pi, cmath.rect(0.1, math.pi / 3)
ROD = complex(math.sqrt(0.35**2 - B.imag**2), -B.imag)
V_B, A_B = 1j * OMEGA * B, -(OMEGA**2) * B
OMEGA_2 = -V_B.imag / ROD.real
EPSILON_2 = (OMEGA_2**2 * ROD.imag - A_B.imag) / ROD.real
V_C, A_C = V_B + 1j * OMEGA_2 * ROD, A_B + (1j * EPSILON_2 - OMEGA_2**2) * ROD
VELOCITIES = {"p": 0j, "b": V_B, "c": V_C, "s2": V_B + 0.35 * (V_C - V_B)}
LOADS = {
    "G2": -5j * 9.81,
    "Fи2": -5 * (A_B + 0.35 * (A_C - A_B)),
    "G3": -12j * 9.81,
    "Fи3": -12 * A_C,
    "F3": -2000 + 0j,
}
POINTS = {"G2": "s2", "Fи2": "s2", "G3": "c", "Fи3": "c", "F3": "c"}
COUPLE = -0.07 * EPSILON_2
ACROSS_ROD = 1j * ROD / abs(ROD)


def group_forces(loads=LOADS):
    """The sides of the polygon of links 2 and 3, in order."""
    moment = cross(-0.65 * ROD, loads.get("G2", 0) + loads.get("Fи2", 0)) + COUPLE
    tangential = ACROSS_ROD * moment / abs(ROD)
    rest = -tangential - sum(loads.values())
    normal = ROD * rest.real / ROD.real
    return {"F21n": normal, "F21t": tangential, **loads, "F30": rest - normal}


def balancing_force():
    """At the crank's pin, from the balance of powers."""
    power = sum(dot(force, VELOCITIES[POINTS[name]]) for name, force in LOADS.items()) + COUPLE * OMEGA_2
    return -power * V_B / abs(V_B) ** 2


class Sheet:
    def __init__(self):
        self._document = ezdxf.new(units=4)
        self._space = self._document.modelspace()

    def text(self, words, at):
        self._space.add_text(words, height=3.5).set_placement(_xy(at), align=TextEntityAlignment.MIDDLE_CENTER)

    def line(self, tail, head):
        self._space.add_line(_xy(tail), _xy(head))

    def dot(self, at):
        self._space.add_circle(_xy(at), 0.6)

    def head(self, tip, way, size=4.0):
        self._space.add_solid([_xy(tip), *(_xy(tip - size * way * (1 + side)) for side in (0.2j, -0.2j))])

    def arrow(self, tail, head):
        self.line(tail, head)
        self.head(head, (head - tail) / abs(head - tail), min(4.0, abs(head - tail) / 2))

    def curved_arrow(self, name, centre, sense):
        self._space.add_arc(_xy(centre), 12, 20, 140)
        end = cmath.rect(1, math.radians(140 if sense > 0 else 20))
        self.head(centre + 12 * end, 1j * end * sense)
        self.text(name, centre + 16j)

    def polygon(self, forces, start=600 + 200j, mu=MU_F, heads=True, names=None, moved=None, run_on=0):
        """`names` renames forces, `moved` shifts them, and the first and last lines may `run_on` past their corner."""
        corners = list(accumulate((force / mu for force in forces.values()), initial=start))
        for number, name in enumerate(forces):
            tail, head = (at + (moved or {}).get(name, 0) for at in corners[number : number + 2])
            way = (head - tail) / abs(head - tail)
            if heads:
                self.arrow(tail, head)
            else:
                self.line(tail - way * run_on * (number == 0), head + way * run_on * (number == len(forces) - 1))
            if text := (names or {}).get(name, name):
                self.text(text, (tail + head) / 2 + 5j * way)
        return corners

    def caption(self, title, scale, at):
        self.text(title, at + 8j)
        self.text(scale, at)

    def lever(self, turn=-1j, pole=200 + 250j):
        """Returns the images."""
        images = {name: pole + velocity * turn / MU_V for name, velocity in VELOCITIES.items()}
        for one, other in ("pb", "pc", "bc"):
            self.line(images[one], images[other])
        middle = sum(images.values()) / 4
        for name, at in images.items():
            self.dot(at)
            self.text(name, at + 4 * (middle - at) / abs(middle - at) * cmath.rect(1, 1.0))
        top = max(at.imag for at in images.values())
        self.caption("Рычаг Жуковского", "μv = 0,025 (м/с)/мм", complex(middle.real, top + 42))
        return images

    def force(self, name, at, force, length=25):
        way = force / abs(force)
        self.arrow(at, at + length * way)
        self.text(name, at + (length + 6) * way)

    def save(self, path):
        self._document.saveas(path)
        return path


def _xy(point):
    return point.real, point.imag
