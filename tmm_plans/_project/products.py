"""What a project makes for paper: drawn pages and the note, each with its warnings and its files."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from tmm_plans._record import record
from tmm_plans._words.problems import Place, Problem, TaskError

if TYPE_CHECKING:
    from tmm_plans._drawing.display import Page

NOTE_SUFFIX = ".docx"


@record
class Drawing:
    """Sheets, or a student's plans as they were marked."""

    pages: tuple[Page, ...]
    warnings: tuple[Problem, ...]
    language: str

    def files(
        self, path: Path, tiles: bool = False, strokes: bool = False, dpi: int | None = None
    ) -> dict[Path, bytes]:
        """The suffix of `path` names the format. Each page has a file of its own, except in a PDF."""
        from tmm_plans._export.files import Options, render

        return render(self.pages, path, Options(tiles, strokes, Options().dpi if dpi is None else dpi, self.language))


@record
class Gap:
    """A sheet that cannot be drawn."""

    sheet: int
    index: int  # the number of drawn pages before it
    problems: tuple[Problem, ...]


@record
class Note:
    content: bytes
    warnings: tuple[Problem, ...]
    language: str

    def files(self, path: Path) -> dict[Path, bytes]:
        check_note_suffix(path, self.language)
        return {path: self.content}


def check_note_suffix(path: Path, language: str) -> None:
    if path.suffix.lower() != NOTE_SUFFIX:
        example = (path.stem or "note") + NOTE_SUFFIX
        raise TaskError(Problem(Place(str(path)), "note.suffix", {"example": example}), language)
