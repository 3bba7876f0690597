"""Reading pictures, finding the corners of a sheet, and undoing perspective. All the pictures are simulated."""

import cmath
import io
import struct
import zlib
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps
from pypdf import PdfWriter
from pypdf.generic import NameObject, NumberObject
from pytest import approx
from simulated_photographs import photograph

from tmm_plans._photo import picture as reader
from tmm_plans._photo.corners import propose_corners
from tmm_plans._photo.picture import Photograph, read_picture, turned_place
from tmm_plans._photo.rectify import Rectification, is_quadrangle
from tmm_plans._words.problems import TaskError

pytestmark = pytest.mark.slow

HEIC = Path(__file__).parent / "heic"
FRAME = 1600 + 1200j
photograph = cache(photograph)


def saved(image, kind="PNG", **options):
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


def read(content, page=0):
    return read_picture(content, "plan.jpg", page, "en")


def card():
    """White, with a black patch at the top left and a grey one at the top right."""
    image = Image.new("L", (240, 160), 255)
    image.paste(0, (0, 0, 80, 80))
    image.paste(128, (160, 0, 240, 80))
    return image


def is_card(picture):
    return picture.pixels.shape == (160, 240, 3) and abs(picture.pixels - np.int16(card())[..., None]).mean() < 2


def two_pages():
    return saved(card(), "PDF", save_all=True, append_images=[card().rotate(90, expand=True)], resolution=50.8)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
@pytest.mark.parametrize("orientation", range(10))
def test_the_cameras_orientation_is_honoured(kind, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    content = saved(card(), kind, exif=exif)
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(content))).convert("RGB")
    assert np.array_equal(read(content).pixels, upright)


@pytest.mark.parametrize("name", ["upright", "turned-3", "turned-6", "turned-8", "ten-bits"])
def test_a_heic_is_turned_once(name):
    """Each is `card()`, written by pillow-heif. A turned one says so in its container and its EXIF, as phones do."""
    assert is_card(read((HEIC / f"{name}.heic").read_bytes()))


def test_a_heic_is_held_to_the_limit_of_pixels(monkeypatch):
    monkeypatch.setattr(reader, "MOST_PIXELS", 30_000)
    with pytest.raises(TaskError, match="240 × 160 pixels"):
        read((HEIC / "upright.heic").read_bytes())


def clear_paper(mode):
    """As a drawing program saves it: the paper is black, and transparent."""
    paper = card().point(lambda level: 255 * (level < 255))
    return Image.merge("LA", (card().point(lambda level: level % 255), paper)).convert(mode)


FORMS = {
    "16 bits": lambda: saved(Image.fromarray(np.uint16(card()) * 257)),
    "CMYK": lambda: saved(card().convert("CMYK"), "JPEG"),
    "progressive": lambda: saved(card().convert("RGB"), "JPEG", progressive=True),
    "two frames": lambda: saved(card().convert("RGB"), "MPO", save_all=True, append_images=[card().rotate(180)]),
    "spoilt EXIF": lambda: saved(card(), "JPEG", exif=b"Exif\0\0no directory here"),
    "a film after it": lambda: saved(card(), "JPEG") + b"\0\0\0\x18ftypmp42" * 50,
    "palette": lambda: saved(card().convert("RGB").quantize(3)),
    "clear index": lambda: saved(card().point(lambda level: level % 254).convert("P"), transparency=1),
    "RGBA": lambda: saved(clear_paper("RGBA")),
    "clear WebP": lambda: saved(clear_paper("RGBA"), "WEBP", lossless=True),
    "grey and alpha": lambda: saved(clear_paper("LA")),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_picture(form):
    assert is_card(read(FORMS[form]()))


def test_a_scan_of_one_bit_is_read():
    pixels = read(saved(card().convert("1", dither=Image.Dither.NONE))).pixels
    assert (pixels[40, 40].tolist(), pixels[120, 40].tolist()) == ([0] * 3, [255] * 3)


def test_a_pdf_gives_each_page_at_its_own_size_even_to_several_threads():
    content = two_pages()
    with ThreadPoolExecutor(4) as pool:
        pages = list(pool.map(lambda number: read(content, number % 2), range(8)))
    assert [(page.pages, page.paper) for page in pages] == [(2, approx(120 + 80j)), (2, approx(80 + 120j))] * 4
    assert (pages[0].pixels[50, 50, 0], pages[1].pixels[50, 50, 0]) == approx((0, 128), abs=3)


def test_only_a_scanner_is_trusted_about_size():
    camera = Image.Exif()
    camera[0x8769] = {0x829A: 0.01}
    assert read(saved(card(), dpi=(254, 254))).turned(1).paper == approx(16 + 24j)
    assert read(saved(card(), "JPEG", dpi=(300, 300), exif=camera)).paper is None
    assert read(saved(card(), "JPEG", dpi=(96, 96))).paper is None


def test_a_large_picture_is_reduced_and_keeps_its_size_on_paper(monkeypatch):
    monkeypatch.setattr(reader, "KEPT_PIXELS", 240 * 160)
    picture = read(saved(card().resize((960, 640), Image.Resampling.NEAREST), dpi=(254, 254)))
    assert is_card(picture)
    assert picture.paper == approx(96 + 64j)


def png_claiming(width, height):
    """Its data are far too few, so any attempt to decode it would call it damaged."""
    content = saved(card())
    header = b"IHDR" + struct.pack(">II", width, height) + content[24:29]
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


def altered_pdf(change):
    writer, stream = PdfWriter(clone_from=io.BytesIO(two_pages())), io.BytesIO()
    change(writer)
    writer.write(stream)
    return stream.getvalue()


def claim_a_huge_scan(writer):
    (image,) = writer.pages[0]["/Resources"]["/XObject"].values()
    image.get_object().update({NameObject(side): NumberObject(20_000) for side in ("/Width", "/Height")})


BAD = {
    "empty": (lambda: b"", "is empty"),
    "text": (lambda: b"format = 1", "not a JPEG, PNG, HEIC, WebP or PDF"),
    "GIF": (lambda: saved(card(), "GIF"), "not a JPEG, PNG, HEIC, WebP or PDF"),
    "bare HEIC": (lambda: b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "damaged"),
    "cut HEIC": (lambda: (HEIC / "upright.heic").read_bytes()[:-60], "damaged"),
    "cut WebP": (lambda: saved(card(), "WEBP")[:-40], "damaged"),
    "cut JPEG": (lambda: saved(card(), "JPEG")[:-200], "damaged"),
    "cut PNG": (lambda: saved(card())[:-100], "damaged"),
    "bare signature": (lambda: b"\xff\xd8", "damaged"),
    "cut PDF": (lambda: two_pages()[:300], "damaged"),
    "password": (lambda: altered_pdf(lambda writer: writer.encrypt("secret")), "password"),
    "many pixels": (lambda: png_claiming(9000, 9000), "9000 × 9000 pixels. The limit is 80 megapixels"),
    "a ribbon": (lambda: png_claiming(40_000, 200), "30000 pixels a side"),
    "many pixels in a PDF": (lambda: altered_pdf(claim_a_huge_scan), "20000 × 20000 pixels"),
    "thumbnail": (lambda: saved(card().reduce(4)), "only 60 × 40 pixels"),
}


@pytest.mark.parametrize("kind", BAD)
def test_a_bad_file_is_refused_by_name_and_cause(kind):
    make, cause = BAD[kind]
    with pytest.raises(TaskError, match=f"“plan.jpg”.*{cause}"):
        read(make())


def test_a_page_that_is_not_there_is_refused():
    with pytest.raises(TaskError, match=r"no page 3.\nChoose a page from 1 to 2"):
        read(two_pages(), 2)


@pytest.mark.parametrize("quarters", [-1, 1, 2])
def test_a_place_turns_with_its_pixel(quarters):
    pixels = np.zeros((4, 6, 3), np.uint8)
    pixels[1, 4] = 255
    ((row, column),) = np.argwhere(Photograph(pixels).turned(quarters).pixels[..., 0])
    assert turned_place(4.5 + 1.5j, 6 + 4j, quarters) == complex(column + 0.5, row + 0.5)
    assert Photograph(pixels).turned(1).pixels[4, 2, 0] == 255  # clockwise


def seen(place, turn=0.1, lean=0.0007 + 0.0004j):
    """Where a pinhole camera sees a place of an A4 sheet that is given from its top left corner, with y down."""
    offset = place - (148.5 + 105j)
    return FRAME / 2 + 3.2 * offset * cmath.rect(1, turn) / (1 + (offset * lean).real)


def rectangle(low, high):
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def scene(*polygons, desk=(120, 85, 50)):
    """Painted three times too large, so that an edge may lie inside a pixel."""
    image = Image.new("RGB", (4800, 3600), desk)
    for corners, colour in polygons:
        ImageDraw.Draw(image).polygon([(3 * at.real, 3 * at.imag) for at in corners], colour)
    return Photograph(np.array(image.reduce(3)))


def sheet(turn=0.1, shift=0):
    return [seen(at, turn) + shift for at in rectangle(0j, 297 + 210j)], (235, 232, 225)


def patch(low, high, colour):
    return [seen(at) for at in rectangle(low, high)], colour


@pytest.mark.parametrize("seed", [0, 6, 13])
def test_the_corners_of_a_photographed_sheet_are_found_within_a_pixel(seed):
    found = propose_corners(read(photograph(seed).jpeg))
    assert found.kind == "sheet"
    assert found.corners == approx(photograph(seed).corners, abs=1)


CLUTTER = {
    "a thumb on an edge": ([], [patch(120 + 195j, 150 + 260j, (200, 150, 130))]),
    "a dog's ear": ([], [([seen(at) for at in (-1 - 1j, 14 - 1j, -1 + 14j)], (120, 85, 50))]),
    "a folder under it": ([patch(-25 - 25j, 325 + 240j, (150, 160, 170))], []),
    "a ruler beside it": ([patch(-10 - 40j, 310 - 12j, (250, 250, 250))], []),
    "a pencil on it": ([], [patch(200 + 100j, 340 + 107j, (30, 60, 30))]),
}


@pytest.mark.parametrize("clutter", CLUTTER)
def test_things_on_the_desk_do_not_move_the_corners(clutter):
    under, over = CLUTTER[clutter]
    assert propose_corners(scene(*under, sheet(), *over)).corners == approx(tuple(sheet()[0]), abs=1)


@pytest.mark.parametrize(("turn", "desk"), [(0.6, (120, 85, 50)), (-0.6, (120, 85, 50)), (0, (200, 200, 200))])
def test_a_sheet_is_found_askew_and_on_a_pale_desk(turn, desk):
    assert propose_corners(scene(sheet(turn), desk=desk)).corners == approx(tuple(sheet(turn)[0]), abs=1)


@pytest.mark.parametrize(("shift", "desk"), [(0, (233, 231, 226)), (500, (120, 85, 50))], ids=["white desk", "cut off"])
def test_no_corners_are_made_up(shift, desk):
    assert propose_corners(scene(sheet(shift=shift), desk=desk)).kind == "none"


@pytest.mark.parametrize(("size", "kind"), [((1188, 840), "whole"), ((1200, 900), "none")], ids=["scan", "close-up"])
def test_a_frame_drawn_on_the_paper_is_not_taken_for_the_sheet(size, kind):
    image = Image.new("RGB", size, "white")
    ImageDraw.Draw(image).rectangle((80, 20, size[0] - 20, size[1] - 20), outline="black", width=4)
    found = propose_corners(Photograph(np.array(image)))
    assert (found.kind, found.corners) == (kind, tuple(rectangle(0j, complex(*size))) if kind == "whole" else ())


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (2, 0, 3, 1)])
def test_a_small_rectangle_measures_the_whole_sheet(order):
    dots = [20 + 20j, 280 + 30j, 150 + 190j]
    picture = scene(sheet(), *(patch(at - 1 - 1j, at + 1 + 1j, (0, 0, 0)) for at in dots), desk=(235, 232, 225))
    corners = [seen(at) for at in rectangle(100 + 60j, 185 + 115j)]
    mapping = Rectification(FRAME, [corners[k] for k in order], 85 + 55j)
    flat = mapping.flat(picture)
    rows, columns = np.nonzero(flat.pixels[..., 0] < 118)
    dark = np.array([flat.on_paper(pixel) for pixel in columns + 1j * rows + 0.5 + 0.5j])
    dark -= flat.on_paper(mapping.origin)
    for at in dots:
        true = (at - (100 + 115j)).conjugate()
        assert dark[abs(dark - true) < 5].mean() == approx(true, abs=0.15)
        assert mapping.in_picture(mapping.in_flat(seen(at))) == approx(seen(at))


def test_a_horizon_in_the_picture_or_a_tiny_rectangle_gives_a_bounded_copy():
    steep = [700 + 700j, 900 + 700j, 1200 + 1100j, 400 + 1100j]
    for corners, size in ((steep, 297 + 210j), (rectangle(0j, 30 + 30j), 1500 + 20j)):
        mapping = Rectification(FRAME, corners, size)
        assert mapping.frame.real * mapping.frame.imag < 24.1e6
        inside = [mapping.in_flat(at) for at in corners]
        assert all(-1 < at.real < mapping.frame.real + 1 and -1 < at.imag < mapping.frame.imag + 1 for at in inside)


@pytest.mark.parametrize(
    "corners", [[0, 500, 200 + 100j, 400j], [0, 300, 600, 400j], [0, 0, 500 + 400j, 400j], [0, 9, 9 + 9j, 9j], [0, 500]]
)
def test_four_places_that_no_rectangle_has_are_refused(corners):
    assert not is_quadrangle([complex(at) for at in corners])
