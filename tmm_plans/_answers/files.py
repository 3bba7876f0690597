"""Picks the reader for a file of answers."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from .._marking.answers import Answers
from .._solution.topic import Topic
from .._task.model import TaskFile
from .._words.problems import Source
from .table.reader import read_answer_table

_DRAWINGS = (".dxf", ".svg", ".pdf")
# What students hand in that cannot be read: by the catalogue's entry, its suffixes and its first bytes.
_REFUSED = {
    "photograph": (".jpg .jpeg .png .gif .bmp .tif .tiff .webp .heic", (b"\xff\xd8\xff", b"\x89PNG", b"GIF8")),
    "native_drawing": (".dwg .cdw .frw .cdr .vsd .vsdx .svgz", (b"AC10",)),
    "document": (".doc .docx .odt .rtf", (b"{\\rtf",)),
    "archive": (".zip .rar .7z", (b"Rar!", b"7z\xbc\xaf")),
}


def read_answers(path: Path, task: TaskFile, topics: Sequence[Topic]) -> Answers:
    """A table may give results of the `topics`, beside the plans."""
    source, suffix = Source(str(path), language=task.language), path.suffix.lower()
    try:
        with path.open("rb") as file:
            start = file.read(8)
    except (OSError, ValueError):
        raise source.error((), "check.no_file") from None
    for key, (suffixes, signatures) in _REFUSED.items():
        if suffix in suffixes.split() or start.startswith(signatures):
            raise source.error((), f"check.{key}")
    if suffix in _DRAWINGS or start.startswith(b"%PDF"):
        from .drawing.reader import read_drawing

        return read_drawing(path, task)
    return read_answer_table(path, task, topics)
