"""The habits of CAD programs in DXF. Places of MTEXT are worked out from ezdxf's notes, "MTEXT Internals"."""

import math
from pathlib import Path

import ezdxf
import pytest
from read_ink import Seen, near

import tmm_plans

FAULTS = Path(__file__).parent / "faults"


@pytest.fixture
def document():
    return ezdxf.new(units=4)


@pytest.fixture
def see(document, tmp_path):
    def see(spoil=lambda text: text):
        document.saveas(path := tmp_path / "a.dxf")
        path.write_text(spoil(path.read_text("utf-8")), "utf-8")
        return Seen(path)

    return see


@pytest.fixture
def mtext(document, see):
    def mtext(content, **more):
        document.modelspace().add_mtext(content, {"insert": (100, 50), "char_height": 3, **more})
        return see().pieces

    return mtext


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "task", "verdict"),
    [
        ("right-centred-text", "four-bar", "correct"),
        ("right-inline-height", "four-bar", "correct"),
        ("right-caption-on-layout", "four-bar", "correct"),
        ("right-viewport-1to4", "shaper", "correct"),
        ("split-pole", FAULTS / "primes.toml", "correct"),
        ("mu-private-use", "four-bar", "wrong"),
        ("block-with-null-direction", "four-bar", "wrong"),
    ],
)
def test_submissions(name, task, verdict):
    assert tmm_plans.check(tmm_plans.load(task), FAULTS / f"{name}.dxf").verdict == verdict


@pytest.mark.parametrize(
    ("content", "read"),
    [
        (r"\A1;\C3\c255;{\fArial|b0|i1|c204|p34;\W0.8\T1.1;\Q15;b}", "b"),
        (r"\AX", "X"),
        (r"1^ 2^M %%c%%D%%p", "1^2 Ø°±"),
        (r"a{\H0.7x;\Sn^ CB;}", "a_{CB}^{n}"),
        (r"s{\H.6x;2}, c{\H0.6x;\A2;-1}", "s_{2}, c^{-1}"),
        (r"\S1/2/3;", "(1)/(2/3)"),
        (r"\Sм\/с#мм;", "(м/с)/(мм)"),
        (r"\S\N\;^ \P", "_{P}^{N;}"),
        (r"{\fSymbol|c2;m}v {\fSymbol;wº}", "μv ω≡"),
        ("\\U+03BC\\~\\U+F070\ue7a0", "μ π\ufffd"),
        (r"\M+18140a\\b", " a\\b"),
        (r'm = %<\AcVar Mass \f "%lu2">%', "m = \ufffd"),
    ],
)
def test_inline_codes(mtext, content, read):
    assert list(mtext(content)) == [read]


@pytest.mark.parametrize(
    ("code", "height"), [(r"\H5;", 5), (r"\H2x", 6), (r"\H1e1;", 10), (r"\H-5;", 3), (r"{\H9;}", 3)]
)
def test_a_height_hangs_from_the_top(mtext, code, height):
    piece = mtext(code + "b")["b"]
    assert (piece.at, piece.height) == near((complex(100, 50 - height), height))


@pytest.mark.parametrize("attachment", range(1, 10))
@pytest.mark.parametrize(("code", "share"), [("", None), (r"\pxql;", 0), (r"\pxqc;", 0.5), (r"\pxi0,qr,t4;", 1)])
def test_a_paragraph_is_aligned_in_its_box(mtext, attachment, code, share):
    down, across = divmod(attachment - 1, 3)
    share = across / 2 if share is None else share
    piece = mtext(code + "b", width=40, attachment_point=attachment)["b"]
    assert piece.at + share * piece.width == near(complex(100 - 20 * across + 40 * share, 47 + 1.5 * down))


def test_lines_indents_and_tabs(mtext):
    pieces = mtext(r"a\P\pi1,l2;b^J\pi*,l*;c^Id\P\pxt10;e^If", line_spacing_factor=1.2)
    places = {"a": 100 + 47j, "b": 109 + 41j, "c": 100 + 35j, "d": 112 + 35j, "e": 100 + 29j, "f": 130 + 29j}
    assert {name: piece.at for name, piece in pieces.items()} == near(places)


def test_a_wrapped_paragraph_is_whole_and_pushes_down_the_next(mtext):
    pieces = mtext(r"Acceleration polygon\Pb", width=25)
    assert (pieces["Acceleration polygon"].at, pieces["b"].at) == near((100 + 47j, 100 + 37j))


def test_width_and_direction(mtext):
    pieces = mtext(r"bb\P\W2;bb ,", rotation=10, text_direction=(0, 2, 0))
    assert (pieces["bb"].at, pieces["bb"].angle) == near((103 + 50j, math.pi / 2))
    assert pieces["bb ,"].width > 2 * pieces["bb"].width


@pytest.mark.parametrize("version", ["R2013", "R2018"])
def test_columns(tmp_path, version):
    document = ezdxf.new(version, units=4)
    document.modelspace().add_mtext_static_columns(["a", "b"], 30, 5, 60, {"insert": (0, 50), "char_height": 3})
    document.saveas(tmp_path / "a.dxf")
    assert {name: piece.at for name, piece in Seen(tmp_path / "a.dxf").pieces.items()} == near(
        {"a": 47j, "b": 35 + 47j}
    )


def test_a_style_in_the_symbol_font(document, see):
    document.styles.add("GREEK", font="symbol.ttf")
    document.modelspace().add_text("m", height=3, dxfattribs={"style": "GREEK"})
    assert see().labels == ["μ"]


def test_nested_scaled_and_mirrored_blocks(document, see):
    inner = document.blocks.new("INNER", base_point=(1, 0))
    inner.add_line((1, 0), (11, 5))
    inner.add_circle((11, 5), 0.5)
    inner.add_mtext("b", {"insert": (11, 6), "char_height": 2, "attachment_point": 7})
    document.blocks.new("OUTER").add_blockref("INNER", (10, 0), {"xscale": 2, "yscale": 2})
    document.modelspace().add_blockref("OUTER", (100, 100), {"xscale": -1}).add_attrib("N", "c", (7, 8), {"height": 4})
    seen = see()
    assert seen.ends == near([90 + 100j, 70 + 110j])
    assert (seen.ink.rounds[0].centre, seen.ink.rounds[0].radius) == near((70 + 110j, 1))
    b = seen.pieces["b"]
    assert (b.at + b.width, b.height, b.angle, seen.pieces["c"].at) == near((70 + 112j, 4, 0, 7 + 8j))


def test_a_dimension_gives_its_text_and_no_extension_lines(document, see):
    style = {"dimtxt": 3.5, "dimasz": 3, "dimblk": ""}
    document.modelspace().add_aligned_dim((0, 0), (50, 0), 10, text="h2", override=style).render()
    seen = see()
    assert seen.labels == ["h2"]
    assert [line.head for line in seen.lines if line.arrows] == near([10j, 50 + 10j])
    assert {end.imag for end in seen.ends} == {10}


def test_splines_and_ellipses_that_are_lines_and_circles(document, see):
    space = document.modelspace()
    space.add_open_spline([(0, 0), (10, 5), (20, 10), (30, 15)])
    space.add_spline([(0, 50), (20, 70), (40, 50)])
    space.add_ellipse((60, 60), (1, 0), 1)
    space.add_circle((80, 80), 1).to_spline()
    seen = see()
    assert seen.ends == near([0, 30 + 15j])
    assert [each.centre for each in seen.ink.rounds] == near([60 + 60j, 80 + 80j], 0.05)


@pytest.mark.parametrize("number", ["nan", "1e999", "7x7", "?"])
@pytest.mark.parametrize("spoilt", ["77.5", "88.5"])
def test_a_damaged_entity_loses_only_itself_and_is_reported(document, see, spoilt, number):
    space = document.modelspace()
    space.add_line((0, 0), (77.5, 0))
    space.add_text("c", height=3, dxfattribs={"insert": (88.5, 0)})
    space.add_text("b", height=3)
    seen = see(lambda text: text.replace(f"\n{spoilt}\n", f"\n{number}\n"))
    assert "Damaged objects" in seen.unjudged
    assert (seen.labels, len(seen.lines)) == ((["b", "c"], 0) if spoilt == "77.5" else (["b"], 1))


def test_a_missing_block_a_picture_and_a_cut_are_reported(document, see):
    space = document.modelspace()
    space.add_text("b", height=3)
    assert not see().unjudged
    space.add_blockref("GONE", (0, 0))
    space.add_image(document.add_image_def("plan.png", (100, 100)), (0, 0), (100, 100))
    space.add_text("the last", height=3)
    assert "INSERT" in see().unjudged and "picture" in see().unjudged
    assert "cut short" in see(lambda text: text[: text.index("the last")]).unjudged


def draw(document, name, at, times):
    """A line that is 40 mm long and a letter 3.5 mm high, when they are seen at 1:`times`."""
    document.modelspace().add_line(at, (at[0] + 40 * times, at[1]))
    document.modelspace().add_text(name, height=3.5 * times, dxfattribs={"insert": at})


@pytest.mark.parametrize("times", [2, 2.5, 10, 0.2, 0.001])
def test_a_viewport_gives_the_scale(document, see, times):
    draw(document, "b", (500 * times, 0), times)
    document.layout().add_viewport((100, 100), (180, 180), (500 * times, 0), 180 * times)
    seen = see()
    assert seen.ends == near([100 + 100j, 140 + 100j]) and "Layout1" in seen.notes


@pytest.mark.parametrize("title", ["", "Sheet 1"])
@pytest.mark.parametrize(("centre", "height"), [((0, 0), 437.3), ((0, 0), 360), ((900, 900), 180), ((-70, 0), 180)])
def test_a_layout_that_nobody_set_up_changes_nothing(document, see, centre, height, title):
    draw(document, "b", (0, 0), 1)
    document.layout().add_viewport((100, 100), (180, 180), centre, height)
    document.layout().add_text(title, height=5)
    seen = see()
    assert [line.length for line in seen.lines] == near([40]) and seen.pieces["b"].height == near(3.5)


def test_several_viewports_each_have_their_scale_and_hide_nothing(document, see):
    for name, at, times in (("b", (0, 0), 2), ("c", (1000, 0), 5), ("d", (5000, 0), 2)):
        draw(document, name, at, times)
    layout = document.layout()
    layout.add_viewport((100, 100), (100, 100), (0, 0), 200)
    layout.add_viewport((300, 100), (100, 100), (1000, 0), 500)
    layout.add_viewport((300, 300), (100, 100), (0, 0), 20)  # a detail of the first
    layout.add_text("Velocity plan", height=5, dxfattribs={"insert": (100, 130)})
    seen = see()
    assert seen.labels == ["Velocity plan", "b", "c"]
    assert seen.ends == near([100 + 100j, 140 + 100j, 300 + 100j, 340 + 100j])
    assert [piece.text for piece in seen.pages[1].pieces] == ["d"]
