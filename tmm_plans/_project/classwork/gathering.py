"""Finds the files that a class handed in, in folders and in ZIP archives.

An archive is unpacked under names of our own making, so nothing that it says can lead out of the scratch folder.
"""

from __future__ import annotations

import os
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path, PurePosixPath

from tmm_plans._record import record
from tmm_plans._words.problems import Place, Problem, TaskError

ARCHIVE = ".zip"
MOST_FILES = 5000
MOST_BYTES = 1_000_000_000  # of all that is unpacked
MOST_FILE_BYTES = 100_000_000
_MOST_INNER_FILES = 200  # in a student's own archive, which must not use up the allowance of the class
_MOST_INNER_BYTES = 200_000_000
_DEEPEST_ARCHIVE = 3
_DEEPEST_FOLDER = 12
_LONGEST_NAME = 100  # bytes
_UTF8_FLAG = 0x800
_LEFT_BY_PROGRAMS = re.compile(
    r"\.(?!\.?$).*|~\$.*|thumbs\.db|desktop\.ini|__macosx|.*\.(?:toml|bak|tmp|dwl2?|lnk)", re.IGNORECASE
)
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)\s*(?:\.|$)", re.IGNORECASE)  # no file on Windows is so named
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)

Parts = tuple[str, ...]


@record
class HandedFile:
    parts: Parts  # the folders and archives round it, from the class's own downwards, and then its own name
    content: Path | Problem  # where it can be read, or why it cannot

    @property
    def name(self) -> str:
        return self.parts[-1]


def is_archive(name: str) -> bool:
    return name.lower().endswith(ARCHIVE)


def parts_of(name: str) -> Parts:
    """The parts of a path in an archive or an upload, fit to print."""
    return tuple(_printable(part) for part in re.split(r"[/\\]", name) if part.strip(". ")) or ("?",)


def shown_name(path: Path) -> str:
    """Fit to print, even if an archive was unpacked in the wrong encoding."""
    return _printable(_decoded(os.fsencode(path.name)))


def safe_name(name: str) -> str:
    """A name that any disk takes, with the same suffix."""
    plain = PurePosixPath(re.sub(r'[<>:"/\\|?*]', "_", _printable(name)).strip(". ") or "_")
    stem, suffix = (plain.stem, plain.suffix) if len(plain.suffix) <= 8 else (plain.name, "")
    stem = stem.encode()[:_LONGEST_NAME].decode(errors="ignore").rstrip(". ")
    return ("_" if _DEVICE.match(stem) else "") + stem + suffix


class Gatherer:
    """Whatever cannot be opened is still given, with its reason, so that no student goes missing."""

    def __init__(self, scratch: Path, language: str) -> None:
        self._scratch, self._language = scratch, language
        self._numbers = count()
        self._bytes_left, self._files_left = MOST_BYTES, MOST_FILES

    def of_path(self, path: Path, is_other: Callable[[Path], bool] = lambda _: False) -> list[HandedFile]:
        """A class's folder or archive. `is_other` tells what lies there that is no student's."""
        if os.path.isdir(path):  # noqa: PTH112 (pathlib raises for a name that cannot be looked up)
            files = list(self._folder(path, (), is_other))
        elif os.path.isfile(path):  # noqa: PTH113
            files = list(self._archive(path, (), 1))
        else:
            raise self._error(str(path), "check.no_file")
        if not any(file.parts for file in files):
            reason = next((file.content for file in files if isinstance(file.content, Problem)), None)
            if reason and reason.key != "classwork.empty":
                raise self._error(str(path), reason.key, **reason.values)
            raise self._error(str(path), "classwork.no_answers")
        return files

    def of_file(self, path: Path, parts: Parts, depth: int = 0) -> Iterator[HandedFile]:
        """The file itself or, if it is an archive, those in it."""
        if any(map(_LEFT_BY_PROGRAMS.fullmatch, parts)):
            return
        self._files_left -= 1
        if self._files_left < 0:
            raise self._error(parts[0], "classwork.too_many_files", limit=MOST_FILES)
        if is_archive(parts[-1]):
            yield from self._archive(path, parts, depth + 1)
        else:
            yield HandedFile(parts, path)

    def _folder(self, folder: Path, parts: Parts, is_other: Callable[[Path], bool]) -> Iterator[HandedFile]:
        try:
            paths = sorted(path for path in folder.iterdir() if not _LEFT_BY_PROGRAMS.fullmatch(path.name))
        except OSError:
            paths = []
        if not paths or len(parts) > _DEEPEST_FOLDER:
            yield _unread(parts, "empty")
            return
        for path in paths:
            own = (*parts, shown_name(path))
            if is_other(path):
                continue
            if os.path.isfile(path):  # noqa: PTH113
                yield from self.of_file(path, own)
            elif os.path.isdir(path) and not folder.resolve().is_relative_to(path.resolve()):  # noqa: PTH112
                yield from self._folder(path, own, is_other)
            else:
                yield _unread(own, "not_file")

    def _archive(self, path: Path, parts: Parts, depth: int) -> Iterator[HandedFile]:
        if depth > _DEEPEST_ARCHIVE:
            yield _unread(parts, "too_deep", limit=_DEEPEST_ARCHIVE)
            return
        try:
            archive = zipfile.ZipFile(path)
        except _DAMAGE:
            yield _unread(parts, "damaged")
            return
        with archive:
            named = [(parts_of(_entry_name(entry)), entry) for entry in archive.infolist() if not _is_folder(entry)]
            entries = [(own, entry) for own, entry in named if not any(map(_LEFT_BY_PROGRAMS.fullmatch, own))]
            files, size = (_MOST_INNER_FILES, _MOST_INNER_BYTES) if depth > 1 else (MOST_FILES, MOST_BYTES)
            # An entry never gives more bytes than it declares, so the sum is a true bound.
            total = sum(entry.file_size for _, entry in entries if entry.file_size <= MOST_FILE_BYTES)
            if len(entries) > files or total > min(size, self._bytes_left):
                yield _unread(parts, "too_large", files=files, megabytes=min(size, self._bytes_left) // 10**6)
                return
            self._bytes_left -= total
            if not entries:
                yield _unread(parts, "empty")
            for own, entry in entries:
                yield from self._entry(archive, entry, (*parts, *own), depth)

    def _entry(
        self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, parts: Parts, depth: int
    ) -> Iterator[HandedFile]:
        if entry.file_size > MOST_FILE_BYTES:
            yield _unread(parts, "file_too_large", megabytes=MOST_FILE_BYTES // 10**6)
            return
        # The other methods are unpacked whole into memory, whatever size is declared.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            yield _unread(parts, "damaged")
            return
        try:
            with archive.open(entry) as packed:
                content = packed.read(entry.file_size + 1)
        except _DAMAGE:
            yield _unread(parts, "damaged")
            return
        path = self._scratch / str(next(self._numbers)) / safe_name(parts[-1])
        path.parent.mkdir()
        path.write_bytes(content)
        yield from self.of_file(path, parts, depth)

    def _error(self, file: str, key: str, /, **values: object) -> TaskError:
        return TaskError(Problem(Place(file), key, values), self._language)


def _unread(parts: Parts, key: str, /, **values: object) -> HandedFile:
    return HandedFile(parts, Problem(Place("/".join(parts)), f"classwork.{key}", values))


def _is_folder(entry: zipfile.ZipInfo) -> bool:
    return entry.filename.endswith(("/", "\\"))


def _entry_name(entry: zipfile.ZipInfo) -> str:
    """A name that is not flagged as UTF-8 has been read as cp437, which gives its bytes back."""
    if entry.flag_bits & _UTF8_FLAG:
        return entry.filename
    try:
        return _decoded(entry.filename.encode("cp437"))
    except UnicodeEncodeError:  # it was taken from the entry's further field of Unicode
        return entry.filename


def _decoded(name: bytes) -> str:
    """macOS writes UTF-8 and does not say so. Windows' own archiver writes cp866, and some others cp1251."""
    try:
        return name.decode("utf-8")
    except UnicodeDecodeError:
        readings = [name.decode(code_page, "replace") for code_page in ("cp866", "cp1251")]
        return max(readings, key=lambda text: len(re.findall("[а-я]", text, re.IGNORECASE)))


def _printable(name: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", name))
