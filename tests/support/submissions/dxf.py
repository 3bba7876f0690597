"""A sheet as a DXF file, in the manners of KOMPAS, AutoCAD, nanoCAD and LibreCAD."""

import cmath
import io
import itertools
import math
import re

import ezdxf
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment

from .figure import THIN, Arrow, Circle, Line, Text
from .lettering import FACES, INDEX, runs, set_line, width

STYLE = "Чертёжный"
SYMBOL_FONT = {"μ": "m", "µ": "m", "π": "p", "ω": "w", "ε": "e", "τ": "t", "α": "a"}
# Drawing units to a millimetre of paper, and the code of $INSUNITS.
SPACES = {"mm": (1, 4), "unitless": (1, 0), "metres": (0.001, 6), "layout 1:1": (1, 4), "layout 1:4": (4, 4)}


def mtext(markup, height, habits):
    """Indices are stacks, or smaller letters aligned with the bottom or the top of the line."""
    content, found = "", runs(markup)
    for count, (mark, text) in enumerate(found):
        before, after = found[count - 1][0] if count else "", found[count + 1 : count + 2]
        if mark == "÷":
            content += "{\\H0.7x;\\S" + text.replace("/", "\\/").replace("|", "/") + ";}"
        elif mark == "~":
            content += f"\\O{text}\\o"
        elif mark and habits.indices == "heights":
            raised = "\\A2;" if mark == "^" else ""
            content += f"{{\\H{INDEX * height:.5g};{raised}{text}}}"
        elif mark == "_":
            upper = after[0][1] if after and after[0][0] == "^" else ""
            content += f"{{\\H0.7x;\\S{upper}^ {text};}}"
        elif mark == "^":
            content += "" if before == "_" else f"{{\\H0.7x;\\S{text}^ ;}}"
        elif habits.symbol_font:
            content += "".join(
                f"{{\\fSymbol|b0|i0|c2|p18;{SYMBOL_FONT[each]}}}" if each in SYMBOL_FONT else each for each in text
            )
        else:
            content += text
    return content


class Pen:
    """Draws paper millimetres into a layout or a block, from `origin`, at `scale` units to the millimetre."""

    def __init__(self, layout, habits, origin, scale):
        self.layout, self.habits, self.origin, self.scale = layout, habits, origin, scale
        self.face = FACES[habits.face]

    def xy(self, point):
        point = (self.origin + point) * self.scale
        return point.real, point.imag

    def line(self, points, weight=THIN, dashed=False):
        looks = {"lineweight": round(weight * 100), "linetype": "DASHED" if dashed else "BYLAYER"}
        if self.habits.polylines:
            self.layout.add_lwpolyline(map(self.xy, points), dxfattribs=looks)
            return
        for start, end in itertools.pairwise(points):
            self.layout.add_line(self.xy(start), self.xy(end), dxfattribs=looks)

    def draw(self, item):
        match item:
            case Line(points, weight, dashed):
                self.line(points, weight, dashed)
            case Arrow():
                self.arrow(item)
            case Circle(centre, radius, filled=False):
                self.layout.add_circle(self.xy(centre), radius * self.scale)
            case Circle(centre, radius) if self.habits.polylines:
                thick = radius * self.scale  # AutoCAD's DONUT
                halves = [(*self.xy(centre + side * radius / 2), thick, thick, 1) for side in (-1, 1)]
                self.layout.add_lwpolyline(halves, close=True)
            case Circle(centre, radius):
                self.layout.add_circle(self.xy(centre), radius * self.scale)
                self.layout.add_hatch().paths.add_edge_path().add_arc(self.xy(centre), radius * self.scale)
            case Text():
                self.text(item)

    def arrow(self, arrow):
        tail, head, (left, right), style = arrow.tail, arrow.head, arrow.barbs, self.habits.arrows
        length = abs(head - arrow.neck) * self.scale
        if style == "tapered":
            neck = (*self.xy(arrow.neck), abs(left - right) * self.scale, 0)
            self.layout.add_lwpolyline([(*self.xy(tail), 0, 0), neck, (*self.xy(head), 0, 0)], format="xyse")
            return
        if style == "leader":
            size = min(length, abs(head - tail) * self.scale / 2.1)
            self.layout.add_leader([self.xy(head), self.xy(tail)], "Standard", override={"dimasz": size})
            return
        self.line([tail, head], arrow.weight)
        corners = [self.xy(point) for point in (left, head, right)]
        if style == "barbs":
            self.line([left, head, right], arrow.weight)
        elif style == "solid":
            self.layout.add_solid(corners)
        elif style == "hatch":
            self.layout.add_hatch().paths.add_polyline_path(corners)
        else:
            turn = math.degrees(cmath.phase(head - tail))
            self.layout.add_blockref("Стрелка", self.xy(head), {"rotation": turn}).set_scale(length)

    def text(self, text):
        setting = set_line(text.markup, text.height, self.face)
        if self.habits.indices in ("stacks", "heights"):
            content = mtext(text.markup, text.height * self.scale, self.habits)
            entity = self.layout.add_mtext(content, {"char_height": text.height * self.scale, "style": STYLE})
            if self.habits.centred:
                place, corner = complex(setting.width, setting.top + setting.bottom) / 2, "MIDDLE_CENTER"
            else:
                place, corner = 1j * setting.top, "TOP_LEFT"
            entity.set_location(self.xy(text.at + place), attachment_point=MTextEntityAlignment[corner])
            return
        for piece in setting.pieces:
            # Nobody types a text that begins with a space, nor can put `≡` into one without the table of symbols.
            for word in re.finditer(r"≡|[^≡ ][^≡]*" if self.habits.indices == "pieces" else r".+", piece.text):
                start = text.at + piece.at + width(piece.text[: word.start()], piece.height, self.face)
                self.single_line(word[0].rstrip(), start, piece.height)
        for rule in setting.rules:
            self.line([text.at + end for end in rule])

    def single_line(self, text, start, height):
        entity = self.layout.add_text(text.replace("^", "^ "), height=height * self.scale, dxfattribs={"style": STYLE})
        if self.habits.centred:
            middle = start + complex(width(text, height, self.face), height) / 2
            entity.set_placement(self.xy(middle), align=TextEntityAlignment.MIDDLE_CENTER)
        else:
            entity.set_placement(self.xy(start))


def write(sheet, habits):
    options = ezdxf.options
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document = build(sheet, habits)
        document.write(stream := io.StringIO())
    finally:
        options.write_fixed_meta_data_for_testing = before
    if habits.version != "R2000":
        return stream.getvalue().encode()
    # AutoCAD writes as \U+ whatever the code page lacks. ezdxf would write `²` as \xb2, which is not DXF.
    return re.sub(r"[^\0-~]", in_code_page, stream.getvalue()).encode("cp1251")


def in_code_page(found):
    return found[0] if found[0].encode("cp1251", "ignore") else f"\\U+{ord(found[0]):04X}"


def build(sheet, habits):
    scale, units = SPACES[habits.space]
    document = ezdxf.new(habits.version, units=units)
    document.encoding = "cp1251"
    document.styles.add(STYLE, font=FACES[habits.face].file)
    document.linetypes.add("DASHED", [4.2 * scale, 3 * scale, -1.2 * scale])
    if habits.arrows == "block":
        document.blocks.new("Стрелка").add_solid([(0, 0), (-1, 0.17), (-1, -0.17)])
    # Few drawings begin at the origin of the model.
    model, corner = document.modelspace(), complex(1370.5, -412.25) * habits.wording
    for number, (figure, origin) in enumerate(sheet.figures, 1):
        if habits.blocks:
            block = document.blocks.new(f"Вид {number}")
            model.add_blockref(block.name, Pen(model, habits, corner, scale).xy(origin))
            pen = Pen(block, habits, 0j, scale)
        else:
            pen = Pen(model, habits, corner + origin, scale)
        for item in figure.items:
            pen.draw(item)
    pen = Pen(model, habits, corner, scale)
    if habits.space.startswith("layout"):
        layout, wide, high = document.layout("Layout1"), sheet.size.real, sheet.size.imag
        layout.page_setup(size=(wide, high), margins=(0, 0, 0, 0), units="mm")
        layout.add_viewport((wide / 2, high / 2), (wide - 4, high - 4), pen.xy(sheet.size / 2), (high - 4) * scale)
        pen = Pen(layout, habits, 0j, 1)
    for item in sheet.frame.items if sheet.frame else ():
        pen.draw(item)
    return document
