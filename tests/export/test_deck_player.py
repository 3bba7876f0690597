"""The HTML player, in a real browser."""

import io
from dataclasses import replace
from itertools import pairwise

import pytest
from pypdf import PdfReader
from pytest import approx

from tmm_plans._cli.main import main
from tmm_plans._drawing.deck import Caption, Deck, Film, Slide
from tmm_plans._drawing.display import NamedPoint, Page, Pen, Stroke, Text, View, words
from tmm_plans._export.html import html_text
from tmm_plans._export.svg import svg_text

pytestmark = pytest.mark.slow

STILL = View("frame", (Stroke((5 + 5j, 315 + 175j), Pen.MAIN), Text(words("Кинематическая схема"), 20 + 150j, 7)))


def page(x, title=""):
    return Page(320, 180, (STILL, View("plan", (NamedPoint("b", x + 50j), Text(words("b"), x + 52j, 5)))), title)


def slide(x, reason):
    return Slide(page(x), (Caption("reason", words(reason), (0, 0, 320, 20), 5),))


FILM = Film(tuple(page(100 + frame, f"φ = {frame}°") for frame in range(10)), 1.0)
DECK = Deck("Pump", "en", tuple(slide(step, f"Reason {step}.") for step in range(1, 5)), FILM)


@pytest.fixture
def show(chromium, tmp_path):
    """Opens a deck or a file. The page must ask for nothing but itself, and report no error."""
    context = chromium.new_context(offline=True, has_touch=True, viewport={"width": 1000, "height": 700})
    faults = []

    def show(deck, fragment=""):
        path = deck
        if isinstance(deck, Deck):
            path = tmp_path / "deck.html"
            path.write_text(html_text(deck), encoding="utf-8")
        tab = context.new_page()
        tab.on("pageerror", lambda error: faults.append(error))
        tab.on("console", lambda message: faults.append(message.text))
        tab.on("request", lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url))
        tab.clock.install(time=0)
        tab.clock.pause_at(60)
        tab.goto(path.as_uri() + fragment)
        return tab

    yield show
    context.close()
    assert faults == []


def shown(tab):
    return int(tab.get_attribute("[data-point=b]", "cx", strict=True))


def after(tab, *keys):
    for key in keys:
        tab.keyboard.press(key)
    return shown(tab)


def test_the_shapers_velocity_plan_grows_step_by_step(show, tmp_path):
    assert main(["figure", "shaper", "velocity", "--steps", "--lang", "en", "-o", str(tmp_path / "x.html")]) == 0
    tab = show(tmp_path / "x.html")
    count, plans, reasons = int(tab.inner_text("#counter").split("/")[1]), [], set()
    marks = "all => Object.fromEntries(all.map(e => [e.dataset.point, [e.cx.baseVal.value, e.cy.baseVal.value]]))"
    for step in range(1, count + 1):
        assert tab.inner_text("#counter") == f"{step} / {count}"
        plans.append(tab.eval_on_selector_all("[data-view=velocity] [data-point]", marks))
        reasons.add(tab.text_content("#reason").split(".", 1)[1])
        tab.keyboard.press("ArrowRight")
    assert len(reasons) == count > 4 and len(plans[0]) < len(plans[-1])
    assert all(plan.items() <= later.items() for plan, later in pairwise(plans))
    mu, (p, b) = float(tab.get_attribute("[data-view=velocity]", "data-scale")), (plans[-1][name] for name in "pb")
    assert abs(complex(*b) - complex(*p)) * mu == approx(0.08 * 72 * 3.14159 / 30, rel=1e-3)


def test_keys_and_buttons_step_and_stop_at_the_ends(show):
    tab = show(DECK)
    keys = "ArrowLeft ArrowRight PageDown Space Space PageUp Shift+Space Home End ArrowUp Control+ArrowRight"
    assert [after(tab, key) for key in keys.split()] == [1, 2, 3, 4, 4, 3, 2, 1, 4, 3, 3]
    tab.get_by_role("button", name="Previous step").click()
    assert (shown(tab), tab.inner_text("#counter")) == (2, "2 / 4")
    assert tab.text_content("[aria-live]") == "Step 2 of 4. Reason 2."
    assert after(tab, "Space") == 3
    tab.get_by_role("button", name="Previous step").focus()
    assert after(tab, "Space") == 2


def test_the_address_keeps_the_step(show):
    tab = show(DECK, "#3")
    assert shown(tab) == 3
    assert after(tab, "ArrowLeft") == 2 and tab.url.endswith("#2")
    assert [shown(show(DECK, fragment)) for fragment in ("#99", "#0", "#x", "#film")] == [4, 1, 1, 100]


def test_a_swipe_steps(show):
    tab = show(DECK)
    touch = tab.context.new_cdp_session(tab)

    def swipe(*xs):
        for kind, x in zip(("touchStart", "touchMove", "touchEnd"), (*xs, None), strict=True):
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": 300}] if x else []})
        return shown(tab)

    assert [swipe(600, 400), swipe(600, 400), swipe(500, 505), swipe(400, 600)] == [2, 3, 3, 2]


def test_the_film_plays_pauses_and_is_stepped(show):
    tab = show(DECK, "#2")
    assert after(tab, "a") == 100
    tab.clock.run_for(1350)
    assert after(tab, "Space") == 103
    tab.clock.run_for(500)
    assert [shown(tab), after(tab, "ArrowRight"), after(tab, "Home", "ArrowLeft")] == [103, 104, 109]
    slider = tab.get_by_role("slider")
    slider.fill("5")
    assert after(tab, "ArrowRight") == 106
    assert (slider.input_value(), slider.get_attribute("aria-valuetext")) == ("6", "φ = 6°")
    tab.get_by_role("button", name="Play").click()
    tab.clock.run_for(250)
    assert shown(tab) == 108
    tab.get_by_role("button", name="Construction").click()
    tab.clock.run_for(250)
    assert shown(tab) == 2


def test_only_the_controls_that_a_deck_needs_are_shown(show):
    def controls(deck):
        tab = show(deck)
        return after(tab, "a", "End"), [button.get_attribute("id") for button in tab.get_by_role("button").all()]

    assert controls(replace(DECK, slides=())) == (109, ["play", "full"])
    assert controls(replace(DECK, slides=DECK.slides[:1], film=None)) == (1, ["full"])


@pytest.mark.parametrize("size", [(1600, 500), (360, 640)])
def test_the_slide_and_controls_fit_the_window(show, size):
    tab = show(DECK, "#film")
    tab.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    paper = tab.locator("#stage rect").bounding_box()
    assert paper["width"] / paper["height"] == approx(16 / 9, rel=0.01)
    assert max(paper["width"] / size[0], paper["height"] / size[1]) > 0.9
    assert tab.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == list(size)


def test_full_screen(show):
    tab = show(DECK)
    tab.keyboard.press("f")
    tab.wait_for_selector("html:fullscreen")
    assert after(tab, "ArrowRight") == 2


def test_printing_gives_a_page_for_each_slide(show):
    pages = PdfReader(io.BytesIO(show(DECK).pdf(prefer_css_page_size=True))).pages
    assert [float(page.mediabox.width / page.mediabox.height) for page in pages] == approx([16 / 9] * 4, rel=0.01)


def test_a_users_text_stays_text(show):
    text = "</script><b>A & B</b> <!-- <script> $title \u2028\"'"
    lettered = Page(320, 180, (View("plan", (Text(words(text), 5 + 5j, 5),)),), text)
    tab = show(Deck(text, "en", (replace(slide(1, text), page=lettered),)))
    plain = text.replace("\u2028", " ")
    assert tab.text_content("h1") == tab.get_attribute("[data-label]", "data-label") == plain
    assert tab.text_content("#reason") == f"{plain}." and tab.locator("b").count() == 0


@pytest.mark.parametrize(("language", "name"), [("ru", "Следующий шаг"), ("uk", "Наступний крок"), ("en", "Next step")])
def test_the_controls_speak_the_decks_language(show, language, name):
    tab = show(replace(DECK, language=language))
    tab.get_by_role("button", name=name).click()
    assert (shown(tab), tab.get_attribute("html", "lang")) == (2, language)


def test_what_pages_share_is_stored_once_and_no_address_is_named():
    one, many = (html_text(Deck("", "en", (), Film(tuple(map(page, range(count))), 1))) for count in (1, 101))
    assert (len(many) - len(one)) / 100 < len(svg_text(page(0))) / 10
    assert "//" not in many.replace("// ", "")
