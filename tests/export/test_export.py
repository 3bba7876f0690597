"""Writes pages in every format, reads them back and measures them."""

import io
import math
import os
import pickle
import re
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

import ezdxf
import matplotlib
import numpy as np
import pytest
import shapely
import shapely.affinity
from PIL import Image
from pypdf import PdfReader
from pytest import approx

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import (
    Arc,
    Circle,
    Colour,
    NamedPoint,
    NamedVector,
    Page,
    Pen,
    Solid,
    Span,
    Stroke,
    Text,
    View,
    coloured,
    moved,
    words,
)
from tmm_plans._export.files import Options, render

pytestmark = pytest.mark.slow

SVG = "{http://www.w3.org/2000/svg}"
MM = 25.4 / 72
HEADING = Text(words("План скоростей ", Span("μ", "v"), " Ґї"), 20 + 70j, 5)
HOSTILE = r"50%%c a\Pb x^Jy \U+0416 {\fA;z} %<x>% $x_1$ <b>&amp;"
ITEMS = (
    Stroke((10 + 10j, 110 + 10j), Pen.MAIN),
    Stroke((10 + 20j, 110 + 20j), Pen.AXIS),
    Stroke((10 + 30j, 30 + 30j, 30 + 40j), Pen.THIN, closed=True),
    Solid((50 + 30j, 60 + 30j, 60 + 40j, 50 + 40j), Pen.VECTOR),
    Circle(80 + 40j, 8, Pen.THIN),
    Circle(80 + 40j, 0.75, Pen.MAIN, filled=True),
    Arc(120 + 40j, 12, -math.pi / 2, math.pi, Pen.VECTOR),
    HEADING,
    NamedPoint("b3", 12.3456 + 55.5j),
    NamedVector("R12", 10 + 60j, 40.0004 + 58j),
)


def page_of(*items, size=(150, 100)):
    return Page(*size, (View("force", items, "7'", ("4", "5"), 2.5e-05),), "Лист <1>")


def export(suffix, *pages, **options):
    (content,) = render(pages, Path("sheet" + suffix), Options(**options)).values()
    return content


def svg_of(*items):
    return ET.fromstring(export(".svg", page_of(*items)))


def numbers(text):
    return [float(number) for number in re.findall(r"-?\d*\.?\d+", text)]


def test_svg_says_what_it_shows():
    root = svg_of(*ITEMS)
    assert [root.get(name) for name in ("width", "height", "viewBox")] == ["150mm", "100mm", "0 0 150 100"]
    (view,) = root.findall(".//*[@data-view]")
    assert view.attrib == {"data-view": "force", "data-position": "7'", "data-links": "4 5", "data-scale": "0.000025"}
    point, vector = view.find(f"{SVG}circle[@data-point='b3']"), view.find(f"{SVG}line[@data-vector='R12']")
    assert [point.get(name) for name in ("cx", "cy", "fill", "stroke")] == ["12.346", "44.5", "none", "none"]
    assert [vector.get(name) for name in ("x1", "y1", "x2", "y2", "stroke")] == ["10", "40", "40", "42", "none"]
    assert root.findall(".//*[@transform]") == []
    assert numbers(view.find(f"{SVG}path[@stroke-width='0.7']").get("d")) == [10, 90, 110, 90]


def test_svg_arc_runs_anticlockwise_on_paper():
    d = svg_of(Arc(50 + 50j, 10, 0, math.pi, Pen.THIN)).find(f".//{SVG}path").get("d")
    assert d == "M60 50A10 10 0 0 0 50 40A10 10 0 0 0 40 50"


@pytest.mark.parametrize("text", [HEADING, Text(words(Span("a", "BA", "τ", True), " j."), 50 + 20j, 3.5, 2.0, 0.8)])
def test_svg_lettering_lies_on_the_ink_that_was_laid_out(text):
    drawn = []
    for path in svg_of(text).findall(f".//*[@data-label]/{SVG}path"):
        start, *contours = (np.reshape(numbers(part), (-1, 2)) for part in path.get("d").split("m"))
        for steps in contours:
            points = start[-1] + np.cumsum(steps, axis=0)
            drawn.append(points * (1, -1) + (0, 100))
            start = points
    laid_out = [[(p.real, p.imag) for p in contour] for ink in lettering.ink(text) for contour in ink.contours]
    assert shapely.MultiLineString(drawn).hausdorff_distance(shapely.MultiLineString(laid_out)) < 0.05


def test_svg_keeps_text_as_text_and_hides_it():
    content = export(".svg", page_of(Text(words(HOSTILE + '"\x01\ud800\r\nz'), 5 + 5j, 2.5), Text(words(" "), 0j, 5)))
    (label,) = ET.fromstring(content).findall(".//*[@data-label]")
    hidden = label.find(f"{SVG}text")
    assert label.get("data-label") == hidden.text == HOSTILE + '"\ufffd\ufffd  z'
    assert (hidden.get("fill-opacity"), hidden.get("stroke")) == ("0", "none")
    assert b"\r" not in content


@pytest.mark.parametrize("pen", [Pen.DASHED, Pen.AXIS, Pen.EXTREME])
@pytest.mark.parametrize("length", [18, 25, 33.3, 47, 140])
def test_broken_lines_begin_and_end_on_a_whole_dash(pen, length):
    dash, *rest = numbers(svg_of(Stroke((0j, length), pen)).find(f".//{SVG}path").get("stroke-dasharray"))
    periods = (length - dash) / (dash + sum(rest))
    assert periods == approx(round(periods), abs=0.01)
    assert rest == list(pen.dashes[1:])
    assert 2 <= dash <= 8 if pen is Pen.DASHED else 5 <= dash <= 30  # GOST 2.303


def test_a_chain_circle_closes_and_a_short_chain_line_is_solid():
    root = svg_of(Circle(50 + 50j, 30, Pen.AXIS), Stroke((0j, 11), Pen.AXIS))
    periods = math.tau * 30 / sum(numbers(root.find(f".//{SVG}circle").get("stroke-dasharray")))
    assert periods == approx(round(periods), abs=0.01)
    assert root.find(f".//{SVG}path").get("stroke-dasharray") is None


def picture(*items):
    """Darkness from 0 to 1, ten pixels to the millimetre, indexed [x, y] with y up."""
    image = Image.open(io.BytesIO(export(".png", page_of(*items), dpi=254)))
    assert image.size == (1500, 1000)
    assert image.info["dpi"] == approx((254, 254))
    return 1 - np.asarray(image.convert("L"))[::-1].T / 255


def test_png_is_true_to_scale():
    dark = picture(*ITEMS)
    assert dark[600, 80:120].sum() == approx(7, abs=0.1)  # the main line's width
    assert dark[:, 100].sum() == approx(1007, abs=1)  # and its length, with round caps
    assert dark[450:650, 250:450].sum() == approx(100 * 100, rel=0.001)
    assert dark[780:820, 380:420].sum() == approx(math.pi * 7.5**2, rel=0.03)
    assert dark[1050:1350, 250:550].sum() == approx(1.5 * math.pi * 120 * 5, rel=0.02)
    assert dark[1050:1180, 250:380].sum() == 0  # the quarter that the arc leaves out
    assert dark[50:450, 520:650].sum() == 0  # named points and vectors


def test_png_chain_line_has_dashes_and_dots_from_end_to_end():
    edges = np.flatnonzero(np.diff(picture(*ITEMS)[:, 200] > 0.5)) / 10
    assert (edges[0], edges[-1]) == approx((10, 110), abs=0.3)
    # Four gaps of 4 mm leave five dashes of 16.8; the caps add the pen's width.
    assert edges[1::2] - edges[::2] - 0.25 == approx([16.8, 1] * 4 + [16.8], abs=0.15)


def test_overlapping_solids_do_not_cancel():
    corners = (10 + 10j, 30 + 10j, 10 + 30j)
    assert picture(Solid(corners, Pen.MAIN), Solid(corners[::-1], Pen.MAIN))[150, 150] == 1


def pdf_pages(*pages, **options):
    return PdfReader(io.BytesIO(export(".pdf", *pages, **options))).pages


def paper_of(pdf_page):
    return float(pdf_page.mediabox.width) * MM, float(pdf_page.mediabox.height) * MM


def segments(pdf_page):
    """Each straight piece of a path: its ends in millimetres, its width and the clipping window."""
    found, at, width, window = [], None, None, None
    for operands, operator in pdf_page.get_contents().operations:
        if operator == b"w":
            width = float(operands[0]) * MM
        elif operator == b"re":
            x, y, w, h = (float(operand) * MM for operand in operands)
            window = shapely.box(x, y, x + w, y + h)
        elif operator == b"Q":
            window = None
        elif operator in (b"m", b"l"):
            before, at = at, complex(*map(float, operands)) * MM
            if operator == b"l":
                found.append((before, at, round(width, 3), window))
    return found


def test_pdf_has_exact_pages_and_true_lines():
    first, second = pdf_pages(page_of(*ITEMS, size=(841, 594)), page_of(size=(210, 297)))
    assert paper_of(first) + paper_of(second) == approx((841, 594, 210, 297), abs=0.001)
    assert [(a, b) for a, b, width, _ in segments(first) if width == 0.7] == [approx((10 + 10j, 110 + 10j), abs=0.001)]


@pytest.mark.filterwarnings("error")
def test_pdf_text_is_searchable_and_unseen():
    (page,) = pdf_pages(page_of(HEADING, Text(words(HOSTILE + " first 李\x01"), 5 + 5j, 2.5)))
    assert "План скоростей μv Ґї" in page.extract_text()
    assert HOSTILE + " first" in page.extract_text()
    mode = None
    for operands, operator in page.get_contents().operations:
        mode = operands[0] if operator == b"Tr" else mode
        assert operator not in (b"Tj", b"TJ") or mode == 3


@pytest.mark.parametrize(
    ("size", "count", "paper"),
    [((841, 594), 12, (297, 210)), ((594, 420), 8, (210, 297)), ((420, 297), 4, (297, 210)), ((90, 90), 1, (210, 297))],
)
def test_tiles_are_few_a4_pages(size, count, paper):
    pages = pdf_pages(page_of(size=size), tiles=True)
    assert [paper_of(page) for page in pages] == [approx(paper, abs=0.001)] * count


def test_tiles_cover_the_sheet_at_full_size_and_overlap():
    # A dot of known place on the sheet is written on every tile, whether in its window or not.
    probe = Solid((100 + 100j, 101 + 100j, 100 + 101j), Pen.MAIN)
    windows, crosses = [], []
    for page in pdf_pages(page_of(probe, size=(841, 594)), tiles=True):
        lines = segments(page)
        a, b, _, window = next(line for line in lines if line[3] is not None)
        assert b - a == approx(1, abs=0.001)
        back = 100 + 100j - a
        windows.append(shapely.affinity.translate(window, back.real, back.imag))
        printable = shapely.box(6.35, 6.35, 297 - 6.35, 210 - 6.35)
        own = [(a, b) for a, b, _, clip in lines if clip is None]
        assert printable.covers(shapely.MultiPoint([(p.real, p.imag) for ends in own for p in ends]) | window)
        assert any(b - a == approx(100, abs=0.001) for a, b in own)
        crosses += [(a + b) / 2 + back for a, b in own if b - a == approx(4 + 4j, abs=0.001)]
    inner = shapely.union_all([window.buffer(-2.49, join_style="mitre") for window in windows])
    assert inner.covers(shapely.box(2.5, 2.5, 838.5, 591.5))
    assert len(crosses) == 2 * 2 * (2 * 4 + 3 * 3)  # two on each seam, on both its tiles
    assert all(sum(abs(cross - other) < 0.001 for other in crosses) == 2 for cross in crosses)


@pytest.mark.parametrize(
    ("language", "name", "advice"),
    [
        ("en", "Sheet 2. Row 2 of 2, column 1 of 2", "actual size"),
        ("ru", "Лист 2. Ряд 2 из 2, столбец 1 из 2", "реальном размере"),
        ("uk", "Аркуш 2. Ряд 2 з 2, стовпець 1 з 2", "справжньому розмірі"),
    ],
)
def test_tiles_are_named_and_keep_their_own_text(language, name, advice):
    pages = pdf_pages(page_of(), page_of(HEADING, size=(420, 297)), tiles=True, language=language)
    texts = [page.extract_text() for page in pages]
    assert name in texts[3]
    assert all(advice in text for text in texts)
    assert ["План скоростей" in text for text in texts] == [False, False, False, True, False]


def dxf_of(*items, **options):
    document = ezdxf.read(io.StringIO(export(".dxf", page_of(*items), **options).decode("utf-8")))
    auditor = document.audit()
    assert not auditor.errors and not auditor.fixes
    return document


def test_dxf_is_in_millimetres_on_layers():
    document = dxf_of(*ITEMS)
    header = [document.header[name] for name in ("$ACADVER", "$INSUNITS", "$MEASUREMENT", "$LWDISPLAY", "$LIMMAX")]
    assert header == ["AC1021", 4, 1, 1, (150, 100)]
    weights = {name: document.layers.get(name).dxf.lineweight for name in ("MAIN", "VECTOR", "THIN")}
    assert weights == {"MAIN": 70, "VECTOR": 50, "THIN": 25}
    chain = document.linetypes.get(document.layers.get("AXIS").dxf.linetype)
    assert list(chain.simplified_line_pattern()) == [15, 1.5, 1, 1.5]


def test_dxf_keeps_true_shapes():
    space = dxf_of(*ITEMS).modelspace()

    def one(kind, layer):
        (entity,) = space.query(f"{kind}[layer=='{layer}']")
        return entity

    def filled(layer):
        solids = space.query(f"SOLID[layer=='{layer}']")
        return shapely.union_all([shapely.Polygon(solid.vertices()) for solid in solids]).area

    line, circle, arc = one("LINE", "MAIN").dxf, one("CIRCLE", "THIN").dxf, one("ARC", "VECTOR").dxf
    assert (line.start, line.end, circle.center, circle.radius) == ((10, 10, 0), (110, 10, 0), (80, 40, 0), 8)
    assert (arc.center, arc.radius, arc.start_angle, arc.end_angle) == ((120, 40, 0), 12, 270, 180)
    assert one("LWPOLYLINE", "THIN").closed
    assert filled("VECTOR") == approx(100)
    assert filled("MAIN") == approx(math.pi * 0.75**2, rel=0.05)


def test_dxf_text_is_editable_or_strokes():
    texts = dxf_of(HEADING).modelspace().query("TEXT")
    assert [(text.dxf.text, text.dxf.height) for text in texts] == [
        ("План скоростей", 5),
        ("μ", 5),
        ("v", 3.5),
        ("Ґї", 5),
    ]
    assert texts[0].dxf.insert == (20, 70, 0)
    assert {entity.dxftype() for entity in dxf_of(HEADING, strokes=True).modelspace()} == {"LINE", "LWPOLYLINE"}


def test_dxf_text_holds_no_commands():
    texts = dxf_of(Text(words(HOSTILE + "\n\x01"), 5 + 5j, 2.5)).modelspace().query("TEXT")
    assert not any(re.search(r"%[%<]|[\\{].|\^[^ ]", text.dxf.text) for text in texts)
    assert "".join(text.plain_text() for text in texts).replace(" ", "") == HOSTILE.replace(" ", "")
    starts = [text.dxf.insert.x for text in texts]
    assert starts == sorted(set(starts))


def test_dxf_draws_symbols_that_a_font_may_lack():
    space = dxf_of(Text(words("⊥AB −1"), 10 + 10j, 5, math.pi / 2)).modelspace()
    (text,) = space.query("TEXT")
    assert (text.dxf.text, text.dxf.rotation, text.dxf.insert.x) == ("AB –1", 90, 10)
    assert 13 < text.dxf.insert.y < 17
    assert len(space.query("LINE")) == 2


VARIANTS = [(".svg", {}), (".png", {}), (".pdf", {}), (".pdf", {"tiles": True}), (".dxf", {})]
ELSEWHERE = """
import pathlib, pickle, sys
from tmm_plans._export.files import Options, render
page, variants = pickle.load(sys.stdin.buffer)
files = [render([page], pathlib.Path("sheet" + suffix), Options(**options)) for suffix, options in variants]
assert "matplotlib.pyplot" not in sys.modules
pickle.dump([content for file in files for content in file.values()], sys.stdout.buffer)
"""
HABITS = """
pdf.fonttype: 3
pdf.use14corefonts: True
pdf.compression: 0
pdf.inheritcolor: True
savefig.bbox: tight
savefig.facecolor: red
figure.autolayout: True
path.sketch: 2, 20, 2
text.usetex: True
text.hinting: none
"""


@pytest.mark.parametrize("seed", ["1", "4"])
def test_same_bytes_in_another_process_whatever_its_matplotlibrc(tmp_path, seed):
    (tmp_path / "matplotlibrc").write_text(HABITS)
    page = page_of(*ITEMS)
    other = subprocess.run(
        [sys.executable, "-c", ELSEWHERE],
        input=pickle.dumps((page, VARIANTS)),
        env=os.environ | {"PYTHONHASHSEED": seed, "MATPLOTLIBRC": str(tmp_path)},
        stdout=subprocess.PIPE,
        check=True,
    )
    for (suffix, options), content in zip(VARIANTS, pickle.loads(other.stdout), strict=True):
        same = content == export(suffix, page, **options)
        assert same, suffix


def test_the_users_matplotlib_settings_survive():
    with matplotlib.rc_context({"pdf.fonttype": 3, "lines.linewidth": 9}):
        export(".pdf", page_of(*ITEMS))
        assert (matplotlib.rcParams["pdf.fonttype"], matplotlib.rcParams["lines.linewidth"]) == (3, 9)


ORANGE = Colour(230, 120, 0)
IN_COLOUR = tuple(moved(coloured(item, ORANGE), 0j) for item in ITEMS)


def test_svg_colours_lines_solids_and_lettering():
    seen = [element for element in svg_of(*IN_COLOUR).find(f"{SVG}g") if element.get("fill") != "none"]
    assert len(seen) == 8
    assert all({element.get("stroke"), element.get("fill")} - {"none", None} == {"#e67800"} for element in seen)


def test_png_has_colour_only_if_the_page_has():
    grey, colour = (Image.open(io.BytesIO(export(".png", page_of(*items), dpi=254))) for items in (ITEMS, IN_COLOUR))
    assert (grey.mode, colour.mode) == ("L", "RGB")
    assert (colour.getpixel((550, 650)), colour.getpixel((5, 5))) == ((230, 120, 0), (255, 255, 255))
    assert np.abs(np.asarray(colour)[..., 2].astype(int) - np.asarray(grey)).max() <= 3  # orange has no blue in it


@pytest.mark.parametrize("order", [1, -1])
def test_the_darker_ink_lies_on_top(order):
    items = (Stroke((0j, 100 + 100j), Pen.MAIN), Stroke((100j, 100), Pen.MAIN, colour=ORANGE))[::order]
    assert picture(*items)[500, 500] == 1
    assert [path.get("stroke") for path in svg_of(*items).iter(f"{SVG}path")] == ["#e67800", None]


def test_pdf_has_colour():
    operations = pdf_pages(page_of(*IN_COLOUR))[0].get_contents().operations
    for operator in (b"RG", b"rg"):
        assert approx([230 / 255, 120 / 255, 0]) in [list(map(float, a)) for a, b in operations if b == operator]


@pytest.mark.parametrize("strokes", [False, True])
def test_dxf_has_true_and_numbered_colours(strokes):
    *orange, black = dxf_of(Stroke((0j, 1), Pen.THIN), *IN_COLOUR, strokes=strokes).modelspace()
    assert {(tuple(entity.rgb), entity.dxf.color) for entity in orange} == {((230, 120, 0), 30)}
    assert (black.rgb, black.dxf.color) == (None, 256)
