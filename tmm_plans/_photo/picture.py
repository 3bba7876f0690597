"""Reads a JPEG, a PNG, a WebP, a HEIC or a page of a PDF into upright RGB pixels."""

from __future__ import annotations

import io
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._answers.pdf import PDFIUM
from .._record import record
from .._words.problems import Place, Problem, TaskError

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PIXELS = 80_000_000  # an A1 sheet at 300 dpi has 70 million
KEPT_PIXELS = 24_000_000  # a larger picture is reduced to this
LEAST_SIDE, MOST_SIDE = 100, 30_000  # OpenCV warps nothing longer than 32,767

_PDF_PER_MM = 8.0
_SCANNER_DPI = 150  # cameras and screens write 72, 96, 120 or 144, which measure nothing
_ORIENTATION, _CAMERA, _EXPOSURE = 0x0112, 0x8769, 0x829A
# By EXIF orientation: whether the picture is mirrored, and the quarter turns anticlockwise that then set it upright.
_UPRIGHT = {2: (True, 0), 3: (False, 2), 4: (True, 2), 5: (True, 1), 6: (False, 3), 7: (True, 3), 8: (False, 1)}
_HEIF_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"mif1", b"msf1")


@dataclass(frozen=True, eq=False)
class Photograph:
    """A place in it is column + i·row, from its top left corner; the middle of the first pixel is 0.5 + 0.5i."""

    pixels: NDArray[np.uint8]  # rows, columns, RGB
    pages: int = 1  # of its file
    paper: complex | None = None  # its width and height in millimetres, if a scanner or a PDF states them

    @property
    def size(self) -> complex:
        return complex(self.pixels.shape[1], self.pixels.shape[0])

    def turned(self, quarters: int) -> Photograph:
        """Clockwise."""
        paper = complex(self.paper.imag, self.paper.real) if self.paper and quarters % 2 else self.paper
        return replace(self, pixels=np.ascontiguousarray(np.rot90(self.pixels, -quarters)), paper=paper)


def turned_place(place: complex, size: complex, quarters: int) -> complex:
    """Where a place in a picture of this size goes when the picture is turned clockwise."""
    for _ in range(quarters % 4):
        place, size = size.imag + 1j * place, complex(size.imag, size.real)
    return place


def read_picture(content: bytes, name: str, page: int = 0, language: str | None = None) -> Photograph:
    """The kind of file is told by its content; `name` is only for messages. Raises TaskError."""
    reader = _Reader(content, name, language)
    if content.startswith((b"\xff\xd8", b"\x89PNG")) or (content[:4], content[8:12]) == (b"RIFF", b"WEBP"):
        return reader.image()
    if content[4:8] == b"ftyp" and content[8:12] in _HEIF_BRANDS:
        return reader.heic()
    if b"%PDF-" in content[:1024]:
        with PDFIUM:
            return reader.pdf(page)
    raise reader.error("not_picture" if content else "empty")


def jpeg_bytes(pixels: NDArray[np.uint8]) -> bytes:
    """To be looked at: paper in poor light is brightened."""
    from PIL import Image

    stream, gain = io.BytesIO(), max(1, 240 / max(float(np.quantile(pixels[::16, ::16], 0.99)), 80))
    Image.fromarray(pixels).point([min(255, round(level * gain)) for level in range(256)] * 3).save(
        stream, "JPEG", quality=92
    )
    return stream.getvalue()


@record
class _Reader:
    content: bytes
    name: str
    language: str | None

    def error(self, key: str, **values: object) -> TaskError:
        return TaskError(Problem(Place(self.name), f"photo.{key}", {"name": self.name, **values}), self.language)

    def mind_size(self, width: int, height: int, least: int = LEAST_SIDE) -> None:
        if width * height > MOST_PIXELS or max(width, height) > MOST_SIDE:
            raise self.error("many_pixels", width=width, height=height, millions=MOST_PIXELS // 10**6, side=MOST_SIDE)
        if min(width, height) < least:
            raise self.error("few_pixels", width=width, height=height, side=least)

    def image(self) -> Photograph:
        from PIL import JpegImagePlugin, PngImagePlugin, WebPImagePlugin

        # `Image.open` would try other decoders too, and has a limit of its own that does not tell the size.
        kinds: dict[bytes, Callable[[io.BytesIO], Image]] = {
            b"\xff": JpegImagePlugin.JpegImageFile,
            b"\x89": PngImagePlugin.PngImageFile,
            b"R": WebPImagePlugin.WebPImageFile,
        }
        try:
            with kinds[self.content[:1]](io.BytesIO(self.content)) as image:
                self.mind_size(*image.size)
                image.load()
                orientation, by_camera = _exif(image)
                paper, pixels = None if by_camera else _scanned_size(image), _kept(_rgb(image))
        except TaskError:
            raise
        except (OSError, SyntaxError, ValueError, EOFError) as error:
            raise self.error("damaged") from error
        mirrored, quarters = _UPRIGHT.get(orientation, (False, 0))
        return Photograph(pixels[:, ::-1] if mirrored else pixels, 1, paper).turned(-quarters)

    def heic(self) -> Photograph:
        """The decoder turns the picture as the container says. EXIF only repeats that, and must not be applied too."""
        import pi_heif

        try:
            file = pi_heif.open_heif(io.BytesIO(self.content))
            self.mind_size(*file.size)
            return Photograph(_kept(_rgb(file.to_pillow())))
        except TaskError:
            raise
        except (OSError, SyntaxError, ValueError, EOFError, RuntimeError) as error:
            raise self.error("damaged") from error

    def pdf(self, number: int) -> Photograph:
        import pypdfium2

        try:
            document = pypdfium2.PdfDocument(self.content)
        except pypdfium2.PdfiumError as error:
            raise self.error("locked" if "password" in str(error).lower() else "damaged") from error
        try:
            if not 0 <= number < len(document):
                raise self.error("no_page", page=number + 1, pages=len(document))
            return replace(self.pdf_page(document[number]), pages=len(document))
        except pypdfium2.PdfiumError as error:
            raise self.error("damaged") from error
        finally:
            document.close()  # and its pages, which the garbage collector would close outside the lock

    def pdf_page(self, page: Any) -> Photograph:
        import ctypes

        from pypdfium2 import raw

        for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]):
            width, height = ctypes.c_uint(), ctypes.c_uint()
            raw.FPDFImageObj_GetImagePixelSize(image, width, height)
            self.mind_size(width.value, height.value, least=0)
        paper = complex(*page.get_size()) * 25.4 / 72
        # Some programs make a point of each pixel, and so a page metres wide.
        per_mm = min(_PDF_PER_MM, math.sqrt(KEPT_PIXELS / max(paper.real * paper.imag, 1)))
        self.mind_size(math.ceil(paper.real * per_mm), math.ceil(paper.imag * per_mm))
        bitmap = page.render(scale=per_mm * 25.4 / 72)
        try:
            return Photograph(np.array(bitmap.to_pil().convert("RGB")), 1, paper)
        finally:
            bitmap.close()


def _exif(image: Image) -> tuple[int, bool]:
    """The orientation, and whether a camera took it. Editors often spoil these notes and leave the picture whole."""
    try:
        exif = image.getexif()
        return int(exif.get(_ORIENTATION, 1)), _EXPOSURE in exif.get_ifd(_CAMERA)
    except Exception:
        return 1, False


def _scanned_size(image: Image) -> complex | None:
    across, down = (round(float(dots), 1) for dots in image.info.get("dpi", (0, 0)))
    if not (across >= _SCANNER_DPI and down >= _SCANNER_DPI):
        return None
    return complex(image.width / across, image.height / down) * 25.4


def _rgb(image: Image) -> Image:
    """What is transparent is paper."""
    from PIL import Image

    if image.mode.startswith("I"):  # 16 bits of grey, which `convert` would clip at 255
        levels = np.asarray(image)
        clear = levels == image.info.get("transparency", -1)
        image = Image.fromarray(np.where(clear, 255, levels >> 8).astype(np.uint8))
    elif image.mode in ("RGBA", "LA") or "transparency" in image.info:
        layer, image = image.convert("RGBA"), Image.new("RGB", image.size, "white")
        image.paste(layer, mask=layer)
    return image if image.mode == "RGB" else image.convert("RGB")


def _kept(image: Image) -> NDArray[np.uint8]:
    from PIL import Image

    share = math.sqrt(KEPT_PIXELS / (image.width * image.height))
    if share < 1:
        image = image.resize((int(image.width * share), int(image.height * share)), Image.Resampling.HAMMING)
    return np.array(image)
