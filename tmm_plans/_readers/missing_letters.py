"""Warns of users' text that the drawings' font cannot letter."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from tmm_plans._drawing.alphabet import can_letter
from tmm_plans._drawing.display import Page, Text, plain
from tmm_plans._task.model import TaskFile
from tmm_plans._words.problems import Problem

_NAMED = 12  # letters in a warning


def letter_warnings(task: TaskFile, pages: Iterable[Page]) -> list[Problem]:
    """One warning for all the pages, or none. It reads what is drawn, so it holds wherever the text came from."""
    views = (view for page in pages for view in page.views)
    lines = dict.fromkeys(item.words for view in views for item in view.items if isinstance(item, Text))
    letters = dict.fromkeys(unicodedata.normalize("NFC", " ".join(map(plain, lines))))
    missing = [letter for letter in letters if not can_letter(letter)]
    if not missing:
        return []
    named = [_named(letter) for letter in missing[:_NAMED]]
    if len(missing) > _NAMED:
        named.append("…")
    return [task.source.problem(_key_with(task, missing[0]), "sheet.no_letters", letters=named)]


def _named(letter: str) -> str:
    """With its code, since the console may lack the letter too."""
    code = f"U+{ord(letter):04X}"
    return f"{letter} ({code})" if letter.isprintable() else code


def _key_with(task: TaskFile, letter: str) -> tuple[str, ...]:
    """The key of the task whose text has the letter; none, if it came from elsewhere."""
    texts: dict[tuple[str, ...], str] = {("title_block", key): text for key, text in task.sheet.title_block.items()}
    texts["title",] = task.title
    texts |= {("notation", key): str(text) for key, text in vars(task.sheet.notation).items()}
    if task.mechanism:
        texts |= {("links", name, "points"): " ".join(link.points) for name, link in task.mechanism.links.items()}
    return next((path for path, text in texts.items() if letter in text), ())
