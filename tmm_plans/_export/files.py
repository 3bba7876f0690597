"""Turns pages into the files that a name's suffix asks for, and writes files whole or not at all."""

from __future__ import annotations

import errno
import math
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from numbers import Real
from pathlib import Path

from .._drawing.display import Page
from .._record import record
from .._words.problems import Place, Problem, TaskError

SUFFIXES = (".svg", ".pdf", ".png", ".dxf")

_LEAST_DPI = 10
_PIXELS = 300e6  # A1 at 600 dpi fits, and takes under 2 GB to paint
_LONGEST_SIDE = 32000  # pixels

_CAUSES = {
    errno.EACCES: "locked",
    errno.EPERM: "locked",
    errno.EBUSY: "locked",
    errno.EROFS: "locked",
    errno.EISDIR: "is_folder",
    errno.ENOTDIR: "not_folder",
    errno.EEXIST: "not_folder",
    errno.ENOSPC: "disk_full",
    errno.EDQUOT: "disk_full",
    errno.EINVAL: "bad_name",
    errno.ENAMETOOLONG: "bad_name",
}


@record
class Options:
    tiles: bool = False  # PDF: on A4 sheets, to be glued together
    strokes: bool = False  # DXF: lettering as polylines
    dpi: int = 150  # PNG
    language: str = "en"


def check_suffix(path: Path, language: str, suffixes: Sequence[str] = SUFFIXES) -> str:
    """The suffix of `path` in lower case, if it names a format."""
    suffix = path.suffix.lower()
    if suffix not in suffixes:
        usual = ".pdf" if ".pdf" in suffixes else suffixes[0]
        raise _error(path, "suffix", language, suffixes=suffixes, example=f"{path.stem or 'sheet'}{usual}")
    return suffix


def render(pages: Sequence[Page], path: Path, options: Options) -> dict[Path, bytes]:
    """One PDF of all the pages, or else a file for each: name.svg, name-2.svg and so on."""
    suffix = check_suffix(path, options.language)
    if suffix == ".pdf":
        from .pdf import pdf_bytes

        return {path: pdf_bytes(pages, options.tiles, options.language)}
    if suffix == ".png":
        check_dpi(pages, path, options)
    return {
        path if number == 1 else path.with_stem(f"{path.stem}-{number}"): _page_bytes(page, suffix, options)
        for number, page in enumerate(pages, 1)
    }


def check_dpi(pages: Sequence[Page], path: Path, options: Options, together: bool = False) -> None:
    """The frames of a film are all in memory `together`."""
    pixels = _PIXELS / len(pages) if together else _PIXELS
    most = min(min(_LONGEST_SIDE / max(p.width, p.height), math.sqrt(pixels / (p.width * p.height))) for p in pages)
    most_dpi = math.floor(most * 25.4)
    if not isinstance(options.dpi, Real) or not _LEAST_DPI <= options.dpi <= most_dpi:
        raise _error(path, "dpi", options.language, dpi=repr(options.dpi), least=_LEAST_DPI, most=most_dpi)


def _page_bytes(page: Page, suffix: str, options: Options) -> bytes:
    if suffix == ".png":
        from .png import png_bytes

        return png_bytes(page, options.dpi)
    if suffix == ".dxf":
        from .dxf import dxf_bytes

        return dxf_bytes(page, options.strokes)
    from .svg import svg_text

    return svg_text(page).encode("utf-8")


def write_all(files: Mapping[Path, bytes], language: str) -> None:
    """Writes every file, or leaves the disk as it was, whether an error stops it or Ctrl-C."""
    staged: list[tuple[Path, Path, Path]] = []
    displaced: list[Path] = []
    with ExitStack() as undo:
        for path, content in files.items():
            with _reported(path, language):
                target = Path(os.path.realpath(path))  # a link stays a link
                staged.append((path, target, _stage(target, content, undo)))
        for number, (path, target, temporary) in enumerate(staged, 1):
            with _reported(path, language):
                # The last replacement completes the job in one step; the earlier ones may have to be taken back.
                if number < len(staged):
                    displaced += _set_aside(target, undo)
                temporary.replace(target)
        undo.pop_all()
    for old in displaced:
        _quietly(old.unlink)


def _stage(target: Path, content: bytes, undo: ExitStack) -> Path:
    """A complete temporary file beside `target`: on the same disk, so that renaming it cannot stop halfway."""
    if target.is_dir():
        raise OSError(errno.EISDIR, "")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "")
    for folder in reversed([parent for parent in target.parents if not parent.is_dir()]):
        undo.callback(_quietly, folder.rmdir)
        folder.mkdir(exist_ok=True)
    temporary = _spare_name(target)
    undo.callback(_quietly, temporary.unlink)
    temporary.write_bytes(content)
    if target.exists():
        _quietly(temporary.chmod, target.stat().st_mode)
    return temporary


def _set_aside(target: Path, undo: ExitStack) -> list[Path]:
    """Frees the name `target` in a way that can be undone, and tells where an old file went."""
    if not target.exists():
        undo.callback(_quietly, target.unlink)
        return []
    old = _spare_name(target)
    undo.callback(_quietly, old.replace, target)
    target.replace(old)
    return [old]


def _spare_name(beside: Path) -> Path:
    return beside.with_name(f".tmm-{os.urandom(6).hex()}.tmp")


def _quietly(action: Callable[..., object], *arguments: object) -> None:
    with suppress(OSError):
        action(*arguments)


@contextmanager
def _reported(path: Path, language: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, "failed")
        raise _error(path, cause, language, reason=error.strerror or str(error)) from error
    except ValueError as error:  # a NUL, or a character that the file system cannot encode
        raise _error(path, "bad_name", language) from error


def _error(path: Path, key: str, language: str, **values: object) -> TaskError:
    return TaskError(Problem(Place(str(path)), f"export.{key}", values), language)
