"""What a running workbench knows of its browser: the task that a page is to open with, and whether one is open."""

from __future__ import annotations

import secrets
import threading

from .._record import record

_BEAT_SECONDS = 2.0  # an open page calls every second


@record
class Start:
    """The task that the page opens with, unless the browser has kept a changed one."""

    name: str
    text: str
    language: str
    asked: bool = False  # the language was named on the command line, and so outweighs the browser's last


class Presence:
    def __init__(self, start: Start) -> None:
        self.secret = secrets.token_hex(16)  # shown by a later `serve` that hands its task over
        self._called = threading.Event()
        self.begin(start)

    def begin(self, start: Start) -> None:
        """An open page sees that `run` has changed, and asks for the start again."""
        self.start, self.run = start, secrets.token_hex(4)

    def page_called(self) -> None:
        self._called.set()

    def has_page(self) -> bool:
        """Waits for the next call, since a page that called a moment ago may have been closed."""
        self._called.clear()
        return self._called.wait(_BEAT_SECONDS)
