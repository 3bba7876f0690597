"""A sheet as Inkscape saves it: a shifted layer, a group for each figure, relative paths, and styles as attributes."""

import itertools
from xml.sax.saxutils import escape

from .figure import THIN, Arrow, Circle, Line, Text
from .lettering import FACES, runs, set_line

MARKER = (
    '<marker id="Arrow1" orient="auto" refX="0" refY="0" style="overflow:visible">'
    '<path d="M 0,0 -11,2 -11,-2 Z" style="fill:#000000;stroke:none"/></marker>'
)
LAYER_SHIFT = 12.5 - 87j


class Pen:
    def __init__(self, habits):
        self.habits, self.face = habits, FACES[habits.face]
        self.per_mm = 96 / 25.4 if habits.pixels else 1

    def coordinates(self, point):
        return f"{point.real * self.per_mm:.4f}", f"{-point.imag * self.per_mm:.4f}"

    def xy(self, point):
        return ",".join(self.coordinates(point))

    def path(self, points, weight=THIN, style="fill:none", close=""):
        if self.habits.polylines:
            steps = "M " + " L ".join(map(self.xy, points))
        else:
            steps = "m " + " ".join(self.xy(b - a) for a, b in itertools.pairwise([0j, *points]))
        return f'<path style="{style};stroke:#000000;stroke-width:{weight * self.per_mm:.3f}" d="{steps}{close}"/>'

    def draw(self, item):
        match item:
            case Line(points, weight, dashed):
                dashes = f";stroke-dasharray:{self.xy(3 - 1.2j)}" if dashed else ""
                return self.path(points, weight, "fill:none" + dashes)
            case Arrow(tail, head, weight) if self.habits.arrows == "marker":
                return self.path([tail, head], weight, "fill:none;marker-end:url(#Arrow1)")
            case Arrow(tail, head, weight):
                corners = [item.barbs[0], head, item.barbs[1]]
                if self.habits.arrows == "barbs":
                    return self.path([tail, head], weight) + self.path(corners, weight)
                return self.path([tail, head], weight) + self.path(corners, 0.05, "fill:#000000", " z")
            case Circle(centre, radius, filled):
                x, y = self.coordinates(centre)
                style = f"fill:{'#000000' if filled else 'none'};stroke:#000000;stroke-width:{THIN * self.per_mm:.3f}"
                return f'<circle cx="{x}" cy="{y}" r="{radius * self.per_mm:.3f}" style="{style}"/>'
            case Text():
                return self.text(item)

    def text(self, text):
        setting = set_line(text.markup, text.height, self.face)
        if self.habits.indices == "pieces" or setting.rules:
            texts = [self.element(escape(each.text), text.at + each.at, each.height) for each in setting.pieces]
            return "".join(texts + [self.path([text.at + end for end in rule]) for rule in setting.rules])
        content = ""
        for mark, run in runs(text.markup):
            shift = {"_": "sub", "^": "super"}.get(mark)
            content += (
                f'<tspan style="font-size:65%;baseline-shift:{shift}">{escape(run)}</tspan>' if mark else escape(run)
            )
        if self.habits.centred:
            return self.element(content, text.at + setting.width / 2, text.height, ";text-anchor:middle")
        return self.element(content, text.at, text.height)

    def element(self, content, at, height, more=""):
        x, y = self.coordinates(at)
        family = "'Arial Narrow'" if self.face.family == "ISOCPEUR" else f"'{self.face.family}'"
        slant = "italic" if self.face.italic else "normal"
        style = f"font-size:{height / self.face.capitals * self.per_mm:.3f}px;font-family:{family};font-style:{slant}"
        span = f'<tspan x="{x}" y="{y}">{content}</tspan>'
        return f'<text xml:space="preserve" x="{x}" y="{y}" style="{style}{more}">{span}</text>'


def write(sheet, habits):
    pen, wide, high = Pen(habits), sheet.size.real, sheet.size.imag
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" '
        f'width="{wide:g}mm" height="{high:g}mm" viewBox="0 0 {wide * pen.per_mm:.3f} {high * pen.per_mm:.3f}">',
        f"<defs>{MARKER}</defs>",
        f'<g inkscape:groupmode="layer" inkscape:label="Layer 1" transform="translate({pen.xy(LAYER_SHIFT)})">',
    ]
    for figure, origin in sheet.everything:
        lines.append(f'<g transform="translate({pen.xy(origin - 1j * high - LAYER_SHIFT)})">')
        lines += [*map(pen.draw, figure.items), "</g>"]
    return "\n".join([*lines, "</g></svg>"]).encode()
