"""Decks as PPTX, films as GIF, and pages on matplotlib axes."""

import io
import zipfile
from dataclasses import replace

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image, ImageSequence
from pptx import Presentation
from pytest import approx

from tmm_plans._drawing.deck import Caption, Deck, Film, Slide
from tmm_plans._drawing.display import Colour, Page, Pen, Span, Stroke, Text, View, words
from tmm_plans._export.axes import draw_on
from tmm_plans._export.gif import gif_bytes
from tmm_plans._export.png import painted
from tmm_plans._export.pptx.package import pptx_bytes

pytestmark = pytest.mark.slow

ORANGE = Colour(213, 94, 0)
STILL = View("frame", (Stroke((10 + 60j, 300 + 70j), Pen.MAIN), Text(words("Ab"), 20 + 100j, 7)))
REASON = words("Ускорение ", Span("a", "BA", "n", bar=True), " направлено от B к A <&>.")


def page(step=0):
    moving = View("link", (Stroke((100 + 90j, 150 + 10 * step + 140j), Pen.MAIN, colour=ORANGE, weight=2),))
    return Page(320, 180, (STILL, moving), "План")


def deck(reason=REASON, language="ru"):
    captions = (Caption("title", words("Шаг"), (10, 160, 310, 175), 7), Caption("reason", reason, (10, 5, 310, 35), 5))
    lettered = View("title", (Text(words("Шаг"), 10 + 165j, 7),)), View("reason", (Text(REASON, 10 + 25j, 5),))
    slides = (Slide(replace(page(step), views=page(step).views + lettered), captions) for step in range(3))
    return Deck("Насос", language, tuple(slides))


def opened(deck):
    return Presentation(io.BytesIO(pptx_bytes(deck)))


def test_a_slide_is_a_picture_under_a_real_title_and_real_text():
    show = opened(deck())
    assert len(show.slides) == 3 and show.slide_width / show.slide_height == approx(16 / 9)
    slide = show.slides[1]
    picture, title, reason = slide.shapes
    assert title == slide.shapes.title and title.text == "Шаг"
    mm = show.slide_width / 320
    assert np.array([reason.left, reason.top, reason.width, reason.height]) / mm == approx([10, 145, 300, 30])
    runs = reason.text_frame.paragraphs[0].runs
    rises = {run.text: np.sign(int(run.font._element.get("baseline", 0))) for run in runs}
    assert {text: rise for text, rise in rises.items() if rise} == {"BA": -1, "n": 1}
    assert "".join(run.text for run in runs) == "Ускорение a\u0304nBA направлено от B к A <&>."
    assert [run.text for run in runs if run.font.italic] == ["a\u0304", "n", "BA", "B", "A"]
    assert "от B к A" in slide.notes_slide.notes_text_frame.text
    assert "от B к A" in picture.element.nvPicPr.cNvPr.get("descr")
    image = Image.open(io.BytesIO(picture.image.blob))
    assert image.width >= 1920
    assert np.array_equal(image, painted(page(1), round(image.width / 320 * 25.4)))


@pytest.mark.parametrize(("language", "locale"), [("ru", "ru-RU"), ("uk", "uk-UA"), ("en", "en-GB")])
def test_slides_are_spell_checked_in_their_language(language, locale):
    reason = opened(deck(language=language)).slides[0].placeholders[1]
    assert {run.font._element.get("lang") for run in reason.text_frame.paragraphs[0].runs} == {locale}


def test_a_long_reason_is_set_small_enough_for_its_box():
    def size(reason):
        return opened(deck(reason)).slides[0].placeholders[1].text_frame.paragraphs[0].runs[0].font.size.pt

    long = "Через точку b проводим прямую, перпендикулярную звену. " * 14
    assert size(REASON) == approx(21, abs=0.5)
    # Russian in Arial averages 0.55 em a letter and 1.15 em a line; the box is 900 by 90 points.
    small = size(words(long))
    assert small > 8 and np.ceil(len(long) * 0.55 * small / 900) * 1.15 * small < 90


@pytest.mark.parametrize("size", [(100, 300), (2000, 20), (30, 20)])
def test_a_lone_figure_keeps_its_shape_on_a_slide_that_powerpoint_opens(size):
    show = opened(Deck("", "en", (Slide(Page(*size, (STILL,))),)))
    (picture,) = show.slides[0].shapes
    assert picture.width / picture.height == approx(size[0] / size[1], rel=1e-4)
    assert all(914_400 <= side <= 51_206_400 for side in (show.slide_width, show.slide_height))


def test_a_pptx_holds_no_date():
    content = pptx_bytes(deck())
    assert content == pptx_bytes(deck())
    assert {entry.date_time[0] for entry in zipfile.ZipFile(io.BytesIO(content)).infolist()} == {1980}
    assert opened(deck()).core_properties.modified.year == 1980


def test_a_gif_loops_through_the_pages_in_their_time():
    pages = tuple(map(page, range(7)))
    gif = Image.open(io.BytesIO(gif_bytes(Film(pages, 1.0), 72)))
    assert gif.info["loop"] == 0
    frames = [(np.array(frame.convert("RGB"), int), frame.info["duration"]) for frame in ImageSequence.Iterator(gif)]
    assert sum(duration for _, duration in frames) == 1000
    for (frame, _), source in zip(frames, pages, strict=True):
        assert abs(frame - np.array(painted(source, 72))).max() < 40  # edges keep their tints
        assert tuple(frame[0, 0]) == (255, 255, 255) and (frame == ORANGE).all(axis=2).any()
        assert np.array_equal(frame[280:], frames[0][0][280:])  # what stands still does not shimmer


def test_a_gif_of_one_black_frame():
    gif = Image.open(io.BytesIO(gif_bytes(Film((Page(320, 180, (STILL,)),), 1.0), 50)))
    assert gif.convert("L").getextrema() == (0, 255)


def on_axes(inches, box=(0, 0, 1, 1)):
    figure = Figure(figsize=(inches, inches * 9 / 16))
    axes = figure.add_axes(box)
    axes.set_axis_off()
    draw_on(page(), axes)
    return figure, axes


def pixels(figure, **options):
    figure.savefig(stream := io.BytesIO(), format="png", **options)
    return np.array(Image.open(stream).convert("RGB"), int)


@pytest.mark.parametrize(("inches", "dpi"), [(4, 200), (16, 50)])
def test_axes_show_the_same_picture_at_any_size(inches, dpi):
    before = dict(matplotlib.rcParams)
    figure, axes = on_axes(inches)
    assert (axes.get_xlim(), axes.get_ylim(), axes.get_aspect()) == ((0, 320), (0, 180), 1)
    assert abs(pixels(figure, dpi=dpi) - np.array(painted(page(), 63.5))).max() < 30
    assert dict(matplotlib.rcParams) == before


def test_zooming_widens_the_lines_and_cuts_them_at_the_axes():
    figure, axes = on_axes(8, (0.25, 0.25, 0.5, 0.5))
    axes.set(xlim=(139, 171), ylim=(56, 74))
    ink = 1 - pixels(figure, dpi=100)[..., 0] / 255
    assert ink[:, 400].sum() == approx(0.7 * 400 / 32, rel=0.02)
    assert not ink[:, :199].any() and not ink[:, 601:].any()


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_axes_are_saved_tightly(suffix, start):
    figure, _ = on_axes(8, (0.25, 0.25, 0.5, 0.5))
    figure.savefig(stream := io.BytesIO(), format=suffix, bbox_inches="tight")
    assert stream.getvalue().startswith(start)
    assert figure.get_tightbbox().bounds == approx((2, 1.125, 4, 2.25))
    if suffix == "svg":  # 320 mm on 4 inches
        assert b"stroke-width: 0.63" in stream.getvalue()
