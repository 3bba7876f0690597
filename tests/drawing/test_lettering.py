"""Lettering is measured from its ink, against the proportions of GOST 2.304 type B."""

import cmath
import math
import string
import subprocess
import sys
from itertools import combinations, product

import pytest
import shapely
from pytest import approx

from tmm_plans._drawing.display import Span, Text, words
from tmm_plans._drawing.lettering import bars, extent, hull, ink, runs, width

CYRILLIC = "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
GREEK = "αβγδεζηθικλμνξοπρσςτυφχψωΔΣΦΩ"
SIGNS = "⊥∥°·×−–—≈′″²³¹⁻№«»%√→±≤≥∞…’"
LETTERS = string.ascii_letters + CYRILLIC + CYRILLIC.upper() + GREEK
OURS = LETTERS + string.digits + string.punctuation + SIGNS


def inked(line, height=10):
    return ink(Text(words(line), 0j, height))


def points(contour):
    return [(point.real, point.imag) for point in contour]


def path(inks):
    return shapely.MultiLineString([points(contour) for part in inks for contour in part.contours])


def blot(inks):
    return shapely.union_all([path([part]).buffer(part.pen / 2) for part in inks])


def test_our_own_characters_are_strokes_a_tenth_of_the_height_wide():
    missing = inked("\U0010fffd")
    for character in OURS:
        assert [part.pen for part in inked(character)] == [1], character
        assert inked(character) != missing, character


def test_our_own_characters_need_no_matplotlib():
    code = (
        "import sys; from tmm_plans._drawing.display import words; from tmm_plans._drawing.lettering import hull;"
        f"hull(words({OURS!a}), 5); sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("characters", "bottom", "top"),
    [("ABEHMOSTZБЖФЯΔΣΩ0123456789bdhklбвд", 0, 10), ("acensvжмшπωετα", 0, 7), ("pqgyруμφ", -3, 7)],
)
def test_heights_follow_the_standard(characters, bottom, top):
    for character in characters:
        assert blot(inked(character)).bounds[1::2] == approx((bottom, top), abs=0.1), character


def test_a_stem_leans_at_75_degrees_and_the_perpendicular_sign_does_not():
    ((foot, head),) = inked("I")[0].contours
    assert math.degrees(cmath.phase(head - foot)) == approx(75, abs=0.01)
    _, (foot, head) = inked("⊥")[0].contours
    assert math.degrees(cmath.phase(head - foot)) == approx(90, abs=0.1)


@pytest.mark.parametrize("alike", ["l1I|", "vνυu", "aαo", "pρ", "tτ", "O0", "З3", "nπη", "бδ6", "εєe", "ωw"])
def test_similar_characters_differ_by_most_of_a_pen_width(alike):
    for first, second in combinations(alike, 2):
        assert shapely.hausdorff_distance(path(inked(first)), path(inked(second)), densify=0.2) > 0.55, first + second


def test_no_two_neighbours_come_closer_than_a_pen_width():
    alone = {character: path(inked(character)) for character in OURS}
    for first, second in product("AFLPTVYГУДТfrtvyгτπ(/.,'17²⊥", OURS):
        shift = width(words(first + second), 10) - width(words(second), 10)
        moved = shapely.transform(alone[second], lambda xy, shift=shift: xy + (shift, 0))  # noqa: RUF005
        assert alone[first].distance(moved) - 1 > 0.95, first + second


def test_gaps_between_letters_and_words():
    def stems(text):
        return [contour[0].real for contour in inked(text)[0].contours]

    first, second, third = stems("II I")
    assert second - first - 1 == approx(2)
    assert 6 <= third - second - 1 < 7


@pytest.mark.parametrize("pair", ["ГА", "Т.", "AV", "Гр", "LT"])
def test_open_pairs_are_kerned(pair):
    assert width(words(pair), 10) <= sum(width(words(character), 10) for character in pair) - 1


@pytest.mark.parametrize("letter", "FVPT")
def test_a_subscript_goes_under_an_overhang(letter):
    _, index = runs(Text(words(Span(letter, "2")), 0j, 10))
    _, after_stem = runs(Text(words(Span("H", "2")), 0j, 10))
    assert width(words(letter), 10) - index.at.real > width(words("H"), 10) - after_stem.at.real + 0.5


@pytest.mark.parametrize(("height", "small"), [(10, 7), (5, 3.5), (3.5, 2.5), (2.5, 2.5)])
def test_indices_are_one_size_down_and_start_on_one_slanted_line(height, small):
    base, sub, sup = runs(Text(words(Span("a", "BA", "n")), 0j, height))
    assert [(run.string, run.height) for run in (base, sub, sup)] == [
        ("a", height),
        ("BA", approx(small)),
        ("n", approx(small)),
    ]
    assert sub.at.imag < -0.29 * height
    assert sup.at.imag > 0.59 * height
    assert math.degrees(cmath.phase(sup.at - sub.at)) == approx(75, abs=0.01)


@pytest.mark.parametrize("height", [2.5, 3.5, 5])
def test_base_indices_and_bar_keep_apart(height):
    for base, sub, sup, bar in product("avlFVPAμ", ["", "BA", "12", "ур"], ["", "n", "τ", "φ", "−1"], [False, True]):
        text = Text(words(Span(base, sub, sup, bar)), 0j, height)
        parts = [ink(Text(words(run.string), run.at, run.height)) for run in runs(text)] + [bars(text)] * bar
        for first, second in combinations(parts, 2):
            gap = path(first).distance(path(second)) - (first[0].pen + second[0].pen) / 2
            assert gap > 0.09 * height, text


@pytest.mark.parametrize(("base", "top"), [("v", 7), ("F", 10), ("AB", 10)])
def test_a_bar_sits_over_its_base_alone(base, top):
    left, bottom, right, _ = blot(bars(Text(words(Span(base, "BAC", bar=True)), 0j, 10))).bounds
    assert top + 1 < bottom < top + 2
    assert right - left == approx(width(words(base), 10) - 2, abs=0.1)


@pytest.mark.parametrize("line", ["I", ".", "План сил", "é漢", Span("a", "BA", "τ", bar=True)])
def test_the_hull_holds_the_ink_and_little_more(line):
    outline = shapely.Polygon(points(hull(words(line), 5)))
    true = shapely.union_all([path([part]).convex_hull.buffer(part.pen / 2) for part in inked(line, 5)]).convex_hull
    assert outline.exterior.is_ccw
    assert outline.buffer(1e-6).covers(true)
    assert true.buffer(0.03).covers(outline)
    assert extent(words(line), 5) == approx(true.bounds, abs=1e-3)


def test_text_is_squeezed_then_turned_then_moved():
    line = words(Span("F", "12", "n", bar=True), " = 5")
    flat, placed = Text(line, 0j, 5), Text(line, 30 + 40j, 5, angle=math.pi / 2, squeeze=0.5)

    def expected(point):
        return complex(30 - point.imag, 40 + point.real / 2)

    def every_point(text):
        return [point for part in ink(text) for contour in part.contours for point in contour]

    assert every_point(placed) == approx([expected(point) for point in every_point(flat)])
    assert [run.at for run in runs(placed)] == approx([expected(run.at) for run in runs(flat)])
    assert [run.width for run in runs(placed)] == approx([run.width / 2 for run in runs(flat)])


def test_a_foreign_letter_is_a_filled_outline_of_the_same_height():
    (letter,) = inked("Đ")
    assert (letter.pen, len(letter.contours)) == (0, 2)
    assert path([letter]).bounds[1::2] == approx((0, 10), abs=0.05)


@pytest.mark.parametrize("character", ["漢", "\U0010fffd", "\ud800"])
def test_an_unknown_character_is_a_box(character):
    ((box,),) = [part.contours for part in inked(character)]
    assert len(box) == 5
    assert shapely.Polygon(points(box)).area > 30


def test_other_spellings_look_the_same():
    assert [inked(character) for character in "ϕ∑⋅ʼµ"] == [inked(character) for character in "φΣ·’μ"]
    assert inked("и\u0306\u00a0a\u2009b\nc") == inked("й a b c")


@pytest.mark.parametrize("line", [(), words(""), words(" "), words(Span("", bar=True))])
def test_a_blank_line_has_no_ink(line):
    assert ink(Text(line, 0j, 5)) == []
    assert extent(line, 5) == (0, 0, 0, 0)
