"""The marked-up drawing, read back from its SVG. The plans are typed in here, so no marker is involved."""

import cmath
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import svg_sheet
from pytest import approx

from tmm_plans._drawing.display import plain
from tmm_plans._export.files import SUFFIXES, Options, render
from tmm_plans._marking.overlay.ink import Role
from tmm_plans._marking.overlay.pages import overlay_pages
from tmm_plans._marking.overlay.sketch import sketch_of
from tmm_plans._marking.result import Copy, Mark, Marking
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.linkage.construction.plan_steps import Spot, Term
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.reading import read_task

RED, BLUE = "#d61e10", "#1888de"
A4 = ((210, 297), (297, 210))
MESSAGE = "The Coriolis acceleration is reversed: turn the sliding velocity through 90° the way of ω3. " * 2
B, B3 = Spot("B"), Spot("B", "3")
# The shaper in position 2, in millimetres at μ = 0.05: right, and with the Coriolis part reversed.
RIGHT = {"b": 53 - 73j, "k": 35 - 76j, "n": 2.5 - 17j, "b3": 26 - 14j, "d": 45 - 24j, "s3": 22.5 - 12j, "s5": 45}
DRAWN = RIGHT | {"k": 71 - 70j, "b3": 62 - 8j, "d": 107 - 14j, "s3": 53.5 - 7j, "s5": 107}


@cache
def shaper(language="en"):
    return Study(read_task(str(Path(__file__).parents[1] / "cases" / "course-shaper.toml"), None, language))


def by_node(places, times=1):
    def name(node):
        if isinstance(node, Term):
            return "k" if node.part == "coriolis" else "n"
        return "" if node is None else (node.point.lower() + (node.under or "")).replace("d5", "s5")

    return {node: places.get(name(node), 0j) * times for node in shaper().accelerations.image}


def plan(drawn=DRAWN, times=1, right_times=1, wrong=(B3,), **changes):
    drawn, right = by_node(drawn, times), by_node(RIGHT, right_times)
    given = frozenset(node for node in drawn if isinstance(node, Spot))
    return replace(Copy("acceleration", "2", (), 0.05, True, drawn, right, given, wrong), **changes)


def mark(copy, status="wrong", message=MESSAGE):
    return Mark(copy.plan, copy.position, "b3", status, 0j, 0j, "mm", copy.links, "unknown", message)


def pages_of(*copies, marks=None, unjudged=(), language="en"):
    marks = [mark(copy) for copy in copies if copy.wrong] if marks is None else marks
    pages = overlay_pages(shaper(language).task, Marking(tuple(marks), unjudged, copies))
    texts = (content.decode() for content in render(pages, Path("a.svg"), Options()).values())
    first, *others = (read(text, number == 0) for number, text in enumerate(texts))
    return others if others and not first.views else [first, *others]  # the verdict may have a page to itself


def read(text, is_first):
    page = svg_sheet.Page(text.replace('"heading"', '"frame"'))  # the reader expects a frame
    page.legend = [view for view in page.views if view.kind == "legend"]
    page.views = page.views[len(page.legend) :]
    page.opening = [page.views.pop(0)] if is_first else []
    return page


def from_pole(view):
    return {name: at - view.points["p"] for name, at in view.points.items()}


def prose(*pages):
    return " ".join(text for page in pages for view in (*page.opening, *page.views) for text in view.texts)


def in_colour(page, colour):
    root = ElementTree.fromstring(page.text.encode())
    group = next(g for g in root if g.get("data-scale"))
    group[:] = [e for e in group if colour in (e.get("stroke"), e.get("fill"))]
    return svg_sheet.View(group, page.height)


def assert_clean(page):
    views = [page.frame, *page.legend, *page.opening, *page.views]
    labels = [label for view in views for label in view.labels]
    lines = shapely.STRtree([line.shape for view in views for line in view.lines])
    assert [label.text for label in labels if len(lines.query(label.hull, "intersects"))] == []
    assert [(a.text, b.text) for a, b in combinations(labels, 2) if a.hull.intersects(b.hull)] == []
    printable = shapely.box(6.35, 6.35, page.width - 6.35, page.height - 6.35)
    assert all(printable.covers(view.hull) for view in views if not view.hull.is_empty)
    assert not any(a.hull.intersects(b.hull) for a, b in combinations(views, 2))


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_both_plans_are_at_full_size_from_one_pole(language):
    (page,) = pages_of(plan(), language=language)
    theirs, right = page.views
    assert (page.width, page.height) == A4[0]
    assert (theirs.kind, right.kind, theirs.position, theirs.scale) == ("acceleration", "right-acceleration", "2", 0.05)
    assert theirs.points["p"] == right.points["p"]
    for view, places in ((theirs, DRAWN), (right, RIGHT)):
        for name in ("b", "b3", "d", "s3", "s5"):
            assert from_pole(view)[name] == approx(places[name], abs=0.01)
    assert MESSAGE.strip() in prose(page)
    assert any(abs(line.points[-1] - line.points[0]) == approx(100) for line in page.legend[0].lines)
    assert_clean(page)


def test_the_wrong_step_is_ringed_and_points_to_its_place():
    (page,) = pages_of(plan())
    theirs, right = page.views
    red, blue = in_colour(page, RED), in_colour(page, BLUE)
    assert {"b3", "k3"} <= set(red.texts) and {"b3*", "k3*", "d*"} <= set(blue.texts)
    rings = [line for line in red.lines if line.pen == 0.5]
    assert [np.mean(line.points[1:]) for line in rings] == [approx(theirs.points["b3"], abs=0.01)]
    assert min(abs(tip - right.points["b3"]) for tip, _ in red.arrowheads) < 2
    assert blue.arrowheads == []  # its heads are open, which shows without colour
    assert theirs.texts.count("b") == 1 and "b*" not in theirs.texts


def test_a_right_plan_is_drawn_once_and_what_was_not_given_is_dashed():
    (page,) = pages_of(plan({name: at + 0.4j for name, at in RIGHT.items()}, wrong=()))
    assert not in_colour(page, RED).lines and not in_colour(page, BLUE).lines
    assert "This plan is correct." in prose(page)
    whole = plan(RIGHT, wrong=(), given=frozenset(by_node(RIGHT)))
    in_legend = 1
    assert pages_of(whole)[0].text.count("dasharray") == in_legend < page.text.count("dasharray")


def test_a_plan_that_only_follows_is_not_called_correct():
    copy = plan(wrong=(), mu_given=False)
    text = prose(*pages_of(copy, marks=[mark(copy, "follows")]))
    assert "only because of an earlier one" in text and "You gave no μ" in text and "correct" not in text


def test_mistakes_come_first_and_small_plans_share_a_page():
    small = [plan(RIGHT, 0.5, 0.5, (), position=name) for name in "013"]
    pages = pages_of(*small, plan())
    assert [[view.position for view in page.views[::2]] for page in pages] == [["2", "0", "1"], ["3"]]
    assert_clean(pages[0])


@pytest.mark.parametrize(("times", "paper"), [(1.4, A4[0]), (2.0j, A4[0]), (2.7, (420, 297)), (4, (594, 420))])
def test_a_large_plan_takes_the_smallest_paper_that_holds_it(times, paper):
    page = pages_of(plan(DRAWN, times, times))[0]
    assert (page.width, page.height) == paper
    assert from_pole(page.views[0])["d"] == approx(DRAWN["d"] * times, abs=0.01)
    assert_clean(page)


@pytest.mark.parametrize(("drawn", "right"), [(10, 1), (100, 1), (1, 100), (1e6, 1), (100, 100)])
def test_a_wild_plan_is_cut_off_and_says_so(drawn, right):
    (page,) = pages_of(plan(RIGHT, drawn, right, (B,)))
    assert (page.width, page.height) in A4 and "Cut off" in prose(page)
    for view, times in zip(page.views, (drawn, right), strict=True):
        assert from_pole(view).get("b") == (approx(RIGHT["b"], abs=0.01) if times == 1 else None)
    assert_clean(page)


@pytest.mark.parametrize("times", [0, 1e-3, 1e300, cmath.nan])
def test_a_senseless_plan_keeps_its_message(times):
    (page,) = pages_of(plan(DRAWN, times))
    assert MESSAGE.strip() in prose(page) and "nan" not in page.text
    assert_clean(page)


def force_plan(inertia):
    """The ram's group at 25 N/mm. `inertia` is what the ram's inertia force is multiplied by."""
    group = shaper().linkage.force_plans[0]
    known = {("weight", "5"): -31j, ("inertia", "5"): -20, ("load", "5"): -112, ("weight", "4"): -6j}
    wrong = next(action for action in group.chain if (action.kind, action.on) == ("inertia", "5"))

    def closed(factor):
        sides = {a: complex(known.get((a.kind, a.on), 0)) * (factor if a == wrong else 1) for a in group.chain}
        total = sum(sides.values())
        return sides | {group.chain[0]: -total.real + 0j, group.chain[-1]: -1j * total.imag}

    return Copy("force", "2", group.links, 25, True, closed(inertia), closed(1), frozenset(group.chain), (wrong,))


@pytest.mark.parametrize("inertia", [-1, 0])
def test_force_plans_are_chains_that_part_at_the_wrong_force(inertia):
    (page,) = pages_of(force_plan(inertia))
    for view in page.views:
        assert (view.links, view.scale) == (["4", "5"], 25)
        assert all(one[2] == approx(other[1]) for one, other in pairwise([*view.vectors, view.vectors[0]]))
    (tail, head), right = (next(ends for name, *ends in view.vectors if name == "Fi5") for view in page.views)
    assert (tail, head - tail, right[1] - tail) == approx((right[0], -20 * inertia, -20))
    assert "Fi5" in in_colour(page, RED).texts and "Fi5*" in in_colour(page, BLUE).texts
    assert_clean(page)


def test_a_wrong_couple_has_a_message_and_no_ring():
    couple = next(action for action in shaper().linkage.force_plans[0].found if action.couple)
    (page,) = pages_of(replace(force_plan(1), wrong=(couple,)))
    assert MESSAGE.strip() in prose(page) and not in_colour(page, RED).lines


def test_final_values_get_a_page_of_messages():
    (page,) = pages_of(marks=[mark(plan())], unjudged=("The sense of ω3 was not given.",))
    assert MESSAGE.strip() in prose(page) and "The sense of ω3 was not given." in prose(page)
    assert "Correct. Items checked: 1." in prose(*pages_of(marks=[mark(plan(), "ok")]))


def test_long_text_runs_on_and_stays_text():
    message = "<b>&amp; {x} $y$ " + "ш" * 200 + " word" * 600
    pages = pages_of(plan(), marks=[mark(plan(), message=message)])
    assert len(pages) == 2 and "<b>&amp; {x} $y$" in prose(pages[0])
    assert (prose(*pages).count("ш"), prose(*pages).count("word")) == (200, 600)
    for page in pages:
        assert_clean(page)


def test_it_opens_with_whose_it_is_the_verdict_and_what_is_lacking():
    marking = Marking((mark(plan(), "ok"),), ("One label.",), missing=("The lever.",), aside=("A title block.",))
    (page,) = overlay_pages(shaper().task, marking, "Adams", "7")
    text = " ".join(plain(item.words) for view in page.views[1:] for item in view.items)
    assert text.startswith("Adams, variant 7: incomplete")
    assert text.index("The lever.") < text.index("One label.") < text.index("A title block.")


def test_hints_show_only_what_the_student_placed():
    placed = frozenset(node for node in by_node(DRAWN) if node in (B, B3))
    marking = Marking((mark(plan()),), copies=(plan(placed=placed, mu_given=False),), hints_only=True)
    (text,) = render(overlay_pages(shaper().task, marking), Path("a.svg"), Options()).values()
    page = read(text.decode(), is_first=True)
    (view,) = page.views
    drawn = {name: at for name, at in from_pole(view).items() if abs(at) > 0.01}
    assert drawn == approx({"b": DRAWN["b"], "b3": DRAWN["b3"]}, abs=0.01)
    assert BLUE not in page.text and RED in page.text and "dasharray" not in page.text and "0.05" not in prose(page)
    assert "data-scale" not in page.text


def test_hints_draw_no_plan_from_lengths_alone():
    marking = Marking((mark(plan()),), copies=(plan(),), hints_only=True)
    assert {view.kind for view in overlay_pages(shaper().task, marking)[0].views} == {"heading", "remarks"}


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_every_format_takes_it(suffix):
    pages = overlay_pages(shaper().task, Marking((mark(plan()),), (), (plan(), force_plan(-1))))
    assert all(render(pages, Path("a" + suffix), Options(dpi=40)).values())


def test_symbols_in_a_message_get_their_indices():
    marking = Marking((mark(plan(), message="aᵏ_B3B2, Fi5 and (pb3) are 12 mm; omega3 my_file"),), (), ())
    line = overlay_pages(shaper().task, marking)[0].views[-1].items[-1].words
    assert [(span.base[-1], span.sub, span.sup) for span in line[:-1] if span.sub] == [
        ("a", "B3B2", "k"),
        ("F", "i5", ""),
        ("b", "3", ""),
    ]
    assert line[-1].base == ") are 12 mm; omega3 my_file"


def test_a_reversed_arrow_is_red_and_points_as_it_was_drawn():
    copy = plan(wrong=())
    copy = replace(copy, reversed=((copy.drawn[B3], 0j),))
    lines = [line for line in sketch_of(Context.of(shaper()), copy).lines if line.role is not Role.RIGHT]
    between = [(line.tail, line.head, line.role) for line in lines if {line.tail, line.head} == {0j, copy.drawn[B3]}]
    assert between == [(copy.drawn[B3], 0j, Role.WRONG)]
