"""Opens a DXF file, whatever its encoding, and without the entities that are damaged."""

from __future__ import annotations

import io
import math
import re
from contextlib import suppress
from dataclasses import dataclass, field

from ezdxf import recover
from ezdxf.audit import AuditError
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import POINT_CODES, TYPE_TABLE

from ..drawing.ink.model import MOST_OBJECTS, MOST_TEXTS, Refusal

_BINARY = b"AutoCAD Binary DXF"
_DRAWN = re.compile(
    rb"M?TEXT|ATTRIB|LINE|LWPOLYLINE|VERTEX|(MULTI|M)?LEADER|SOLID|TRACE|HATCH|POINT|CIRCLE|ARC|INSERT|SPLINE|ELLIPSE"
    rb"|DIMENSION|VIEWPORT|ATTDEF|IMAGE|WIPEOUT|XLINE|RAY"
)


@dataclass
class Loaded:
    document: Drawing
    repaired: bool = False
    cut_short: bool = False  # before the end of its entities
    lost: list[str] = field(default_factory=list)  # the types of the entities that were left out


def loaded(data: bytes) -> Loaded:
    if data.startswith(_BINARY):
        return Loaded(Drawing.load(binary_tags_loader(data)))
    # Unicode is often saved under a code page's name; DXF's own escapes read the same under any.
    with suppress(UnicodeDecodeError):
        text = data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
        data = re.sub(r"[^\0-\x7f]", lambda letter: f"\\U+{min(ord(letter[0]), 0xFFFD):04X}", text).encode()
    lines = [line.rstrip() for line in data.lstrip().rstrip(b"\x1a\0 \t\r\n").splitlines()]
    if b"ENTITIES" not in lines:
        raise Refusal("damaged", format="DXF")
    ended = b"EOF" in lines[-40:]
    cut_short = not ended and b"ENDSEC" not in lines[lines.index(b"ENTITIES") :]
    lines, lost = _sound(lines, ended)
    ending = [] if ended else [b"0", b"ENDSEC", b"0", b"EOF"]
    document, auditor = recover.read(io.BytesIO(b"\n".join([*lines, *ending, b""])))
    lost += ["INSERT" for fix in auditor.fixes if fix.code == AuditError.UNDEFINED_BLOCK and "INSERT" in fix.message]
    return Loaded(document, auditor.has_errors or not ended, cut_short, lost)


def _sound(lines: list[bytes], ended: bool) -> tuple[list[bytes], list[str]]:
    """The lines but for the entities with a number that is none, which ezdxf would refuse or guess at.

    The last entity of a file that has not `ended` may be cut anywhere, and is left out too.
    """
    starts = [at for at in range(0, len(lines) - 1, 2) if lines[at].strip() == b"0"]
    if len(starts) > MOST_OBJECTS:
        raise Refusal("too_many", objects=MOST_OBJECTS, texts=MOST_TEXTS)
    kept, lost = lines[: starts[0]] if starts else lines, []
    for start, end in zip(starts, [*starts[1:], *([len(lines) // 2 * 2] if ended else [])], strict=False):
        entity = lines[start:end]
        if not _DRAWN.fullmatch(entity[1]) or _mend(entity):
            kept += entity
        else:
            lost.append(entity[1].decode())
    return kept, lost


def _mend(entity: list[bytes]) -> bool:
    """Puts points for decimal commas, and says whether all its numbers can then be read."""
    try:
        codes = [int(code) for code in entity[::2]]
        for at, code in enumerate(codes):
            if code in TYPE_TABLE:
                entity[2 * at + 1] = entity[2 * at + 1].replace(b",", b".")
                if not math.isfinite(float(entity[2 * at + 1])):
                    return False
    except ValueError:
        return False
    return all(code + 10 in codes for code in codes if code in POINT_CODES and code < 20)
