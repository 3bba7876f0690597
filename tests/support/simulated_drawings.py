"""Simulated drawings in the habits of other programs and other hands. Shares no code with the package.

The plans are deliberately not the right ones for TASK: a reader must return what was drawn.
"""

import cmath
import math
import random
from dataclasses import dataclass, field
from itertools import pairwise
from xml.sax.saxutils import escape

import ezdxf
from ezdxf.enums import TextEntityAlignment

TASK = """
format = 1
[links.0]
points = { A = [0, 0], D = [0.4, 0] }
[links.1]
points = { A = 0, B = 0.1 }
[links.2]
points = { B = 0, S2 = 0.2, C = 0.4 }
mass = 2
centre = "S2"
[links.3]
points = { D = 0, C = 0.3 }
[driver]
link = 1
omega = 10
angle = 60
[sketch]
C = "up"
[cycle]
positions = 12
analyse = 2
"""

TITLES = {
    "en": ("Velocity polygon", "Acceleration diagram", "Position {}"),
    "ru": ("План скоростей", "ПЛАН УСКОРЕНИЙ", "для {}-го положения"),
    "uk": ("План швидкостей", "План прискорень", "положення №{}"),
}
ARROWS = ("solid", "open", "outline", "native", "none")


@dataclass
class Sketch:
    """Texts are (letters, index, rest, middle, height); a line is (tail, head, whether it is an arrow)."""

    arrows: str = "solid"
    lines: list = field(default_factory=list)
    dots: list = field(default_factory=list)
    rings: list = field(default_factory=list)
    texts: list = field(default_factory=list)

    def write(self, text, middle, height=3.5):
        """An index follows an underscore, as far as a space or a comma."""
        letters, _, after = text.partition("_")
        cut = min([after.find(sign) for sign in " ," if sign in after], default=len(after))
        self.texts.append((letters, after[:cut], after[cut:], middle, height))

    def chain(self, *points, arrow=True):
        self.lines += [(tail, head, arrow) for tail, head in pairwise(points)]

    def triangle(self, at=0j, pole="p", caption="Velocity plan", letters=("b", "c")):
        """The pole at `at`, b 40 mm above it, c 50 mm to its right."""
        self.chain(at, at + 40j, at + 50)
        self.chain(at, at + 50)
        for name, place in zip((pole, *letters), (-4 - 4j, 44j, 54), strict=True):
            self.write(name, at + place)
        self.write(caption, at + 25 + 65j, 5)
        return self


def barbs(tail, head):
    back = (tail - head) / abs(tail - head) * min(3.5, abs(tail - head) / 2)
    return head + back * (1 + 0.2j), head + back * (1 - 0.2j)


def sheet(seed):
    """A velocity and an acceleration plan beside a mechanism, and what was drawn: {(plan, item): place or μ}."""
    rng = random.Random(seed)
    sketch, truth = Sketch(rng.choice(ARROWS)), {}
    titles, height = TITLES[rng.choice(list(TITLES))], rng.choice([2.5, 3.5, 5])
    dotted, overshoot, below, shake = rng.random() < 0.4, rng.random() < 0.4, rng.random() < 0.25, rng.choice([0, 0.15])
    sketch.chain(-260 + 0j, -240 + 30j, -170 + 50j, -160 + 0j, arrow=False)
    for name, at in zip("ABCD", (-264 - 3j, -243 + 34j, -168 + 54j, -156 - 3j), strict=True):
        sketch.write(name, at, height)
    sketch.write("μ_l = 0,004 м/мм", -210 + 70j, height)
    for column, plan in enumerate(("velocity", "acceleration")):
        points, vectors = _plan(rng, 260 * column, bool(column))
        drawn = Sketch()
        for tail, head, is_ray in vectors:
            start, end = (points[name] + cmath.rect(shake, rng.uniform(0, 7)) for name in (tail, head))
            drawn.chain(start, end)
            if overshoot and is_ray:
                drawn.chain(start, end + (end - start) / abs(end - start) * rng.uniform(5, 12), arrow=False)
        sketch.lines += drawn.lines
        sketch.dots += list(points.values()) * dotted
        pole = rng.choice([("p", "р", "p,a,d", "p_v", "P_v"), ("π", "p_a", "p_1,a,d", "π, a, d")][column])
        names = {"p": pole, "b": rng.choice("bв"), "c": rng.choice("cс"), "s2": "s_2", "n_CB": "n_2", "n_CD": "n_CD"}
        for item, at in points.items():
            way, size = (
                free_way(at, drawn.lines, rng.uniform(0.35, 0.65)),
                0.35 * height * len(names[item].replace("_", "")),
            )
            reach = rng.uniform(0.8, 2.2)
            middle = at + complex(way.real * (size + reach), way.imag * (height / 2 + reach))
            sketch.write(names[item], middle, height)
            truth[plan, item] = at
        truth[plan, "mu"] = mu = rng.choice([0.02, 0.05, 0.25])
        unit = ("м/с", "м/с²")[column]
        scale = rng.choice([f"{mu} ({unit})/мм".replace(".", ","), f"{1 / mu:g} мм/({unit})", f"{mu * 50:g}/50 = {mu}"])
        lines = [titles[column], titles[2].format(2), f"{rng.choice('μK')}_{'va'[column]} = {scale}"]
        xs, ys = [at.real for at in points.values()], [at.imag for at in points.values()]
        top = min(ys) - 22 if below else max(ys) + 20 + 4 * height
        for row, line in enumerate(lines):
            sketch.write(line, complex((min(xs) + max(xs)) / 2, top - 2 * height * row), height)
    return sketch, truth


def _plan(rng, pole, accelerations):
    while True:
        b, c = (pole + cmath.rect(rng.uniform(35, 90), rng.uniform(0, math.tau)) for _ in "bc")
        points = {"p": complex(pole), "b": b, "c": c, "s2": b + (c - b) * rng.uniform(0.3, 0.7)}
        vectors = [("p", "b", False), ("p", "c", True), ("b", "c", True), ("p", "s2", False)]
        if accelerations:
            for name, start in (("n_CB", "b"), ("n_CD", "p")):
                turn = rng.choice([-1, 1]) * rng.uniform(0.4, 1.35)
                points[name] = points[start] + (c - points[start]) * cmath.rect(math.cos(turn), turn)
                vectors += [(start, name, False), (name, "c", True)]
        if all(abs(one - other) > 8 for one in points.values() for other in points.values() if one != other):
            return points, vectors


def free_way(at, lines, share=0.5):
    """Into the widest gap between the lines that meet at a point, at this share of it."""
    angles = []
    for tail, head, _ in lines:
        local = (at - tail) / (head - tail)
        if abs(local.imag * (head - tail)) < 0.5 and -0.03 < local.real < 1.03:
            angles += [cmath.phase(end - at) for end in (tail, head) if abs(end - at) > 1]
    angles.sort()
    start, end = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    return cmath.rect(1, start + (end - start) * share)


def _xy(point):
    return point.real, point.imag


def dxf(sketch, path, text="mtext", block=False, unit=(4, 1.0), version="R2010"):
    """`unit` is the code of $INSUNITS and the drawing units in a millimetre."""
    document = ezdxf.new(version)
    if version != "R12":
        document.units = unit[0]
    document.encoding = "cp1251"
    space = document.blocks.new("PLANS") if block or unit[1] != 1 else document.modelspace()
    if space is not document.modelspace() and space.name == "PLANS":
        document.blocks.new("OUTER").add_blockref("PLANS", (-30, 10))
        scales = {"xscale": unit[1], "yscale": unit[1], "zscale": unit[1]}
        document.modelspace().add_blockref("OUTER", (30 * unit[1], -10 * unit[1]), dxfattribs=scales)
    for tail, head, arrow in sketch.lines:
        style, (one, other) = sketch.arrows if arrow else "none", barbs(tail, head)
        if style == "native" and text == "mtext":
            space.add_leader([_xy(head), _xy(tail)])
        elif style == "native":
            corners = [(*_xy(tail), 0, 0), (*_xy((one + other) / 2), 1.2, 0), (*_xy(head), 0, 0)]
            space.add_polyline2d(corners, format="xyse")
        else:
            space.add_line(_xy(tail), _xy((one + other) / 2 if style == "outline" else head))
        if style == "solid":
            space.add_solid([_xy(one), _xy(other), _xy(head)])
        for start, end in [(one, head), (other, head), (one, other)][: {"open": 2, "outline": 3}.get(style, 0)]:
            space.add_line(_xy(start), _xy(end))
    for dot in sketch.dots:
        space.add_point(_xy(dot)) if text == "mtext" else space.add_circle(_xy(dot), 0.6)
    for centre, radius in sketch.rings:
        space.add_circle(_xy(centre), radius)
    for letters, index, rest, middle, height in sketch.texts:
        if text == "mtext":
            stacked = f"{{\\H0.7x;\\S^ {index};}}" if index else ""
            content = f"{{\\fArial|b0|i1;{letters}}}{stacked}{rest}"
            space.add_mtext(content, dxfattribs={"char_height": height}).set_location(_xy(middle), attachment_point=5)
        elif text == "text" or not index:
            entity = space.add_text(letters + index + rest, height=height)
            entity.set_placement(_xy(middle), align=TextEntityAlignment.MIDDLE_CENTER)
        else:
            at = middle - complex(0.35 * len(letters + index + rest), 0.4) * height
            for part, size, drop in ((letters, 1, 0), (index, 0.65, 0.3j), (rest, 1, 0)):
                space.add_text(part, height=height * size).set_placement(_xy(at - drop * height))
                at += 0.75 * height * size * len(part)
    document.saveas(path)
    return path


def svg(sketch, path, text="shift"):
    """In pixels, inside two transformed groups. The drawing's origin is at the page's top left corner."""

    def xy(point):
        inner = (point.conjugate() * 96 / 25.4 - (40 + 25j)) / 2
        return f"{inner.real:.4f}", f"{inner.imag:.4f}"

    def path_of(*points):
        return "M " + " ".join(",".join(xy(point)) for point in points)

    body = []
    for tail, head, arrow in sketch.lines:
        style, (one, other) = sketch.arrows if arrow else "none", barbs(tail, head)
        marker = ' style="marker-end:url(#Arrow)"' * (style == "native")
        body.append(f'<path class="pen" d="{path_of(tail, head)}"{marker}/>')
        if style == "solid":
            body.append(f'<polygon points="{path_of(one, head, other)[2:]}"/>')
        elif style in ("open", "outline"):
            body.append(f'<path class="pen" d="{path_of(one, head, other)}{" z" * (style == "outline")}"/>')
    body += ['<use xlink:href="#dot" x="{}" y="{}"/>'.format(*xy(dot)) for dot in sketch.dots]
    for letters, index, rest, middle, height in sketch.texts:
        size, (x, y) = height / 0.7 * 96 / 25.4 / 2, xy(middle - 0.4j * height)
        lowered = {
            "shift": f'<tspan style="font-size:65%;baseline-shift:sub">{index}</tspan>{escape(rest)}',
            "dy": f'<tspan dy="{size / 4:.2f}">{index}</tspan><tspan dy="{-size / 4:.2f}">{escape(rest)}</tspan>',
        }[text]
        line = f'<tspan x="{x}" y="{y}">{escape(letters)}{lowered if index else ""}</tspan>'
        body.append(f'<text x="{x}" y="{y}" style="font-size:{size:.3f}px;text-anchor:middle">{line}</text>')
    path.write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        'width="254mm" height="127mm" viewBox="0 0 960 480">\n'
        "<defs><style>.pen { fill: none; stroke: #000 }</style>"
        '<marker id="Arrow"><path d="M 0,0 -5,1 -5,-1 z"/></marker>'
        '<path id="dot" d="M 1,0 A 1,1 0 0 1 -1,0 A 1,1 0 0 1 1,0 z"/></defs>\n'
        '<g transform="translate(40,25) rotate(30)"><g transform="rotate(-30) matrix(2,0,0,2,0,0)">\n'
        + "\n".join(body)
        + "\n</g></g></svg>\n",
        encoding="utf-8",
    )
    return path


def saved(seed, folder):
    """One of the seeded sheets, in one of the ways of writing it."""
    sketch, truth = sheet(seed)
    way = ("mtext", "text", "apart", "shift", "dy")[seed % 5]
    if way in ("shift", "dy"):
        return svg(sketch, folder / f"{seed}.svg", way), truth
    return dxf(sketch, folder / f"{seed}.dxf", way, block=seed % 3 == 0), truth
