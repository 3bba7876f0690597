"""The files that the page has sent, kept in a temporary folder. It sends them again when they are forgotten here."""

from __future__ import annotations

import hashlib
import shutil
import tempfile
import threading
import weakref
from functools import cache
from pathlib import Path

from ..._project.classwork.gathering import MOST_BYTES, MOST_FILES, parts_of, safe_name
from ..asking import refusal


class Scratch:
    """A temporary folder, which goes when this is dropped or the program ends."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="tmm-plans-"))
        weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)


class Uploads:
    def __init__(self) -> None:
        self._scratch, self._lock = Scratch(), threading.Lock()
        self._kept: dict[str, tuple[Path, int]] = {}  # each with its size, the oldest first

    def receive(self, content: bytes, name: str) -> str:
        """The file keeps only a harmless form of its last name, by whose suffix it is read."""
        own_name = safe_name(parts_of(name)[-1])
        upload = hashlib.sha256(own_name.encode() + b"\0" + content).hexdigest()[:32]
        path = self._scratch.path / upload / own_name
        with self._lock:
            if not self._kept.pop(upload, None) or not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            self._kept[upload] = (path, len(content))
            while len(self._kept) > 2 * MOST_FILES or sum(size for _, size in self._kept.values()) > 2 * MOST_BYTES:
                oldest, _ = self._kept.pop(next(iter(self._kept)))
                shutil.rmtree(oldest.parent, ignore_errors=True)
        return upload

    def path_of(self, upload: str) -> Path:
        kept = self._kept.get(upload)
        if not kept or not kept[0].exists():
            raise refusal("checking.page.forgotten")
        return kept[0]


@cache
def uploads() -> Uploads:
    return Uploads()
