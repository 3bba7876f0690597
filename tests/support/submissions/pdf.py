"""A sheet as a vector PDF with embedded TrueType text, in the manners of CAD programs and printer drivers."""

import cmath
import io
import itertools
import math
import string
import zlib
from functools import cache

from fontTools import subset
from fontTools.ttLib import TTFont

from .figure import THIN, Arrow, Circle, Line, Text
from .lettering import FACES, FALLBACK, FONTS, advances, font_of, set_line, width

POINTS_PER_MM = 72 / 25.4
ALPHABET = (
    string.ascii_letters
    + string.digits
    + string.punctuation
    + "".join(map(chr, range(0x410, 0x450)))
    + " ёЁіІїЇєЄμµπωεατυΦΣ·²¹⁻°≡⊥′–№"
)
# Where the Symbol font's Greek letters land when a program gives them no proper codes.
PRIVATE_USE = {"μ": 0xF06D, "µ": 0xF06D, "π": 0xF070, "ω": 0xF077, "ε": 0xF065, "τ": 0xF074, "α": 0xF061}


@cache
def embedded(font):
    """The font cut down to the alphabet, and the number of each character's glyph in it."""
    with TTFont(FONTS / f"{font}.ttf", recalcTimestamp=False) as file:
        options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
        options.drop_tables += ["FFTM", "GSUB", "GPOS", "GDEF", "MATH", "kern"]
        cutter = subset.Subsetter(options)
        cutter.populate(text=ALPHABET)
        cutter.subset(file)
        file.save(buffer := io.BytesIO())
        return buffer.getvalue(), {chr(code): file.getGlyphID(name) for code, name in file.getBestCmap().items()}


class Page:
    """A plotter's driver counts in whole dots, and draws circles as polygons."""

    def __init__(self, habits):
        self.habits, self.face, self.operators = habits, FACES[habits.face], []
        self.per_mm = 1200 / 25.4 if habits.plotter_units else POINTS_PER_MM
        self.fonts = list(dict.fromkeys([self.face.font, FALLBACK]))

    def xy(self, point):
        places = 0 if self.habits.plotter_units else 3
        return f"{point.real * self.per_mm:.{places}f} {point.imag * self.per_mm:.{places}f}"

    def path(self, points, paint="S", weight=THIN, dashed=False):
        dashes = self.xy(3 + 1.2j) if dashed else ""
        steps = " ".join(f"{self.xy(point)} {'l' if count else 'm'}" for count, point in enumerate(points))
        self.operators.append(f"{weight * self.per_mm:.2f} w [{dashes}] 0 d {steps} {paint}")

    def draw(self, item, origin):
        match item:
            case Line(points, weight, dashed):
                for run in [points] if self.habits.polylines else itertools.pairwise(points):
                    self.path([origin + point for point in run], "S", weight, dashed)
            case Arrow(tail, head, weight):
                left, right = item.barbs
                if self.habits.arrows == "barbs":
                    for start in (tail, left, right):
                        self.path([origin + start, origin + head], "S", weight)
                else:
                    self.path([origin + tail, origin + (item.neck if self.habits.polylines else head)], "S", weight)
                    self.path([origin + head, origin + left, origin + right], "h f" if self.habits.polylines else "b")
            case Circle(centre, radius, filled):
                self.circle(origin + centre, radius, "f" if filled else "s")
            case Text(markup, at, height):
                setting = set_line(markup, height, self.face)
                for piece in setting.pieces:
                    self.text(piece.text, origin + at + piece.at, piece.height)
                for rule in setting.rules:
                    self.path([origin + at + end for end in rule])

    def circle(self, centre, radius, paint):
        if self.habits.plotter_units:
            count = 12 if radius < 3 else 72
            self.path([centre + cmath.rect(radius, math.tau * k / count) for k in range(count + 1)], paint)
            return
        self.path([centre + radius], "")
        for way in (1, 1j, -1, -1j):
            controls = (centre + radius * way * each for each in (1 + 0.5523j, 0.5523 + 1j, 1j))
            self.operators.append(" ".join(map(self.xy, controls)) + " c")
        self.operators.append(paint)

    def text(self, text, at, height):
        em = height / self.face.capitals * self.per_mm
        for font, characters in itertools.groupby(text, lambda character: font_of(character, self.face)):
            whole = "".join(characters)
            for run in whole if self.habits.glyph_by_glyph else [whole]:
                if run != " ":
                    glyphs = "".join(f"{embedded(font)[1][character]:04X}" for character in run)
                    if self.habits.plotter_units:
                        size = f"1 Tf {em * self.face.stretch:.2f} 0 0 {em:.2f}"
                    else:
                        size = f"{em:.2f} Tf {self.face.stretch} 0 0 1"
                    self.operators.append(f"BT /F{self.fonts.index(font)} {size} {self.xy(at)} Tm <{glyphs}> Tj ET")
                at += width(run, height, self.face)


class File:
    def __init__(self):
        self.objects = []

    def add(self, body):
        self.objects.append(body if isinstance(body, bytes) else body.encode())
        return f"{len(self.objects)} 0 R"

    def stream(self, content, more=""):
        packed = zlib.compress(content)
        return self.add(
            f"<</Length {len(packed)}/Filter/FlateDecode{more}>>stream\n".encode() + packed + b"\nendstream"
        )

    def font(self, font, private_use):
        program, glyphs = embedded(font)
        codes = {glyph: private_use.get(character, ord(character)) for character, glyph in glyphs.items()}
        pairs = "\n".join(f"1 beginbfchar <{glyph:04X}> <{code:04X}> endbfchar" for glyph, code in codes.items())
        to_unicode = self.stream(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Letters def /CMapType 2 def\n"
            f"1 begincodespacerange <0000> <FFFF> endcodespacerange\n{pairs}\n"
            "endcmap CMapName currentdict /CMap defineresource pop end end".encode()
        )
        descriptor = self.add(
            f"<</Type/FontDescriptor/FontName/{font}/Flags 4/FontBBox[-200 -250 1200 950]/ItalicAngle 0/Ascent 900"
            f"/Descent -230/CapHeight 700/StemV 80/FontFile2 {self.stream(program, f'/Length1 {len(program)}')}>>"
        )
        widths = " ".join(f"{glyph}[{advances(font)[each] * 1000:.0f}]" for each, glyph in glyphs.items())
        child = self.add(
            f"<</Type/Font/Subtype/CIDFontType2/BaseFont/{font}/FontDescriptor {descriptor}/CIDToGIDMap/Identity"
            f"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[{widths}]>>"
        )
        return self.add(
            f"<</Type/Font/Subtype/Type0/BaseFont/{font}/Encoding/Identity-H/DescendantFonts[{child}]"
            f"/ToUnicode {to_unicode}>>"
        )

    def finish(self, root):
        content, offsets = b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n", ""
        for number, body in enumerate(self.objects, 1):
            offsets += f"{len(content):010} 00000 n \n"
            content += f"{number} 0 obj\n".encode() + body + b"\nendobj\n"
        count = len(self.objects) + 1
        table = f"xref\n0 {count}\n0000000000 65535 f \n{offsets}"
        return content + f"{table}trailer\n<</Size {count}/Root {root}>>\nstartxref\n{len(content)}\n%%EOF\n".encode()


def write(sheet, habits):
    page, file = Page(habits), File()
    for figure, origin in sheet.everything:
        for item in figure.items:
            page.draw(item, origin)
    wide, high = (round(side * POINTS_PER_MM, 2) for side in (sheet.size.real, sheet.size.imag))
    turn = {"no": "1 0 0 1 0 0", "drawn right": f"0 -1 1 0 0 {wide}"}.get(habits.sideways, f"0 1 -1 0 {high} 0")
    box = f"{wide} {high}" if habits.sideways == "no" else f"{high} {wide}"
    scale = round(POINTS_PER_MM / page.per_mm, 6)
    content = file.stream("\n".join([f"{turn} cm {scale} 0 0 {scale} 0 0 cm 1 J 1 j", *page.operators]).encode())
    private_use = PRIVATE_USE if habits.symbol_font else {}
    fonts = "".join(f"/F{number} {file.font(font, private_use)}" for number, font in enumerate(page.fonts))
    leaf = file.add(
        f"<</Type/Page/Parent {len(file.objects) + 2} 0 R/MediaBox[0 0 {box}]/Contents {content}"
        f"/Rotate {90 if habits.sideways == 'page turned' else 0}/Resources<</Font<<{fonts}>>>>>>"
    )
    pages = file.add(f"<</Type/Pages/Kids[{leaf}]/Count 1>>")
    return file.finish(file.add(f"<</Type/Catalog/Pages {pages}>>"))
