"""An external spur pair with shifted involute teeth: its sizes, the profiles that a rack cuts, and their mesh."""

from .report import findings

__all__ = ["findings"]
