"""Names the files of a batch, so that no text from the table can leave the folder or take another file's place."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ..._export.files import SUFFIXES

ANSWER_KEY = "answers.xlsx"
REPORT_SUFFIX, NOTE_SUFFIX = ".json", ".docx"
FORMATS = (*SUFFIXES, NOTE_SUFFIX, REPORT_SUFFIX)
_LONGEST_NAME = 40
_MOST_PAGES = 40  # more than a whole project takes on the smallest paper


def file_stems(names: Sequence[str]) -> list[str]:
    """A stem for each variant, all different even where the disk ignores case.

    The prefix rules out Windows' device names (CON, NUL). A name keeps no hyphen, since variant-1-2.svg is the
    second sheet of variant 1.
    """
    plain = [_plain(name) for name in names]
    reserved = {_folded(stem) for stem in plain}
    taken: set[str] = set()
    stems = []
    for first_choice in plain:
        stem, copy = first_choice, 1
        while _folded(stem) in taken or (copy > 1 and _folded(stem) in reserved):
            copy += 1
            stem = f"{first_choice}_{copy}"
        taken.add(_folded(stem))
        stems.append(f"variant-{stem}")
    return stems


def further_pages(path: Path) -> list[Path]:
    """The files that are there already under the names of a drawing's further pages: name-2.svg and so on."""
    pages: list[Path] = []
    if path.suffix in SUFFIXES and path.suffix != ".pdf":
        pages = [path.with_stem(f"{path.stem}-{number}") for number in range(2, _MOST_PAGES)]
    return list(filter(os.path.isfile, pages))


def _plain(name: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name)))[:_LONGEST_NAME] or "_"


def _folded(stem: str) -> str:
    return stem.upper().casefold()
