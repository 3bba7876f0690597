"""Seeded mechanisms with a group of class III or IV. Each is made from a pose, so it is known to assemble there."""

import cmath
import math
import random

LEADS = ("RR", "PR", "RP")  # the outer pair, then the inner


class _Drawing:
    """Links by the places of their points in that pose. A link's own axes are the frame's, unless it slides."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.points, self.slides, self.axes = {0: {"O": 0j}}, {}, {}
        self.angle = self.random.uniform(0, 360)
        self.points[1] = {"O": 0j, "A": cmath.rect(0.03, math.radians(self.angle))}
        self.axes[1] = (0j, cmath.rect(1, math.radians(self.angle)))

    def near(self, place, spread=0.04):
        return place + complex(self.random.uniform(-spread, spread), self.random.uniform(-spread, spread))

    def hinge(self, name, place, *links):
        for link in links:
            self.points.setdefault(link, {})[name] = place

    def slide(self, link, on, place, way):
        self.axes[link], self.slides[link] = (place, way / abs(way)), on

    def local(self, link, place):
        origin, axis = self.axes.get(link, (0j, 1))
        place = (place - origin) / axis
        return f"[{place.real:.12f}, {place.imag:.12f}]"

    def text(self):
        lines, sketch = [], {}
        for link, points in sorted(self.points.items()):
            if link > 1:
                points[f"S{link}"] = self.near(sum(points.values()) / len(points), 0.02)
                sketch |= {name: place for name, place in points.items() if name not in self.points[0] | self.points[1]}
            listed = ", ".join(f"{name} = {self.local(link, place)}" for name, place in points.items())
            lines += [f"[links.{link}]", f"points = {{ {listed} }}"]
            if link > 1:
                lines += [f"mass = {self.random.randint(2, 9)}", "inertia = 0.05", f'centre = "S{link}"']
            if (on := self.slides.get(link)) is not None:
                place, way = self.axes[link]
                angle = math.degrees(cmath.phase(way / self.axes.get(on, (0, 1))[1]))
                lines.append(f"slides = {{ on = {on}, through = {self.local(on, place)}, angle = {angle:.12f} }}")
        lines += [
            "[driver]",
            "link = 1",
            f"omega = {self.random.choice([-12, 9])}",
            "epsilon = 15",
            f"angle = {self.angle}",
        ]
        lines += ["[sketch]", *(f"{name} = {self.local(0, place)}" for name, place in sketch.items())]
        lines += ["[cycle]", "positions = 8", "analyse = 1"]
        lines += ["[[loads]]", "link = 5", 'at = "S5"', "force = 300", f"angle = {self.random.randrange(360)}"]
        return "\n".join([*lines, "[[loads]]", "link = 3", "moment = 20", ""])


def triad(seed, leads):
    """The base is link 3. The crank drives the first lead."""
    drawing = _Drawing(seed)
    inner = [drawing.near(place) for place in (0.33 + 0.1j, 0.4 - 0.08j, 0.62 + 0.02j)]
    outer = [drawing.points[1]["A"], drawing.near(0.33 - 0.36j), drawing.near(0.72 - 0.3j)]
    for link, kind, names, start, end in zip((2, 4, 5), leads, ("AB", "EC", "FD"), outer, inner, strict=True):
        carrier = 1 if link == 2 else 0
        if kind == "RP":
            place = start if link == 2 else end
            drawing.hinge(names[0], place, link, carrier)
            drawing.slide(link, 3, place, 1j * (end - start))
        else:
            drawing.hinge(names[1], end, link, 3)
            if kind == "RR":
                drawing.hinge(names[0], start, link, carrier)
            else:
                drawing.slide(link, carrier, end, 1j * (end - start))
    drawing.hinge("K", drawing.near(0.5 + 0.15j), 3)
    return drawing.text()


def contour(seed, parallel=False):
    drawing = _Drawing(seed)
    b, c, e, f = (drawing.near(place, 0.02) for place in (0.2 + 0.13j, 0.22 - 0.08j, 0.5 + 0.11j, 0.46 + 0.02j))
    drawing.hinge("A", drawing.points[1]["A"], 2)
    drawing.hinge("B", b, 2, 3)
    drawing.hinge("C", c, 2, 4)
    drawing.hinge("E", e, 3, 5)
    drawing.hinge("F", c + e - b if parallel else f, 4, 5)
    drawing.hinge("D", drawing.near(0.62 - 0.22j), 5, 0)
    return drawing.text()
