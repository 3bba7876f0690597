"""The page, the styles and the settings of a text document, after GOST 2.105. Sizes are points."""

from __future__ import annotations

from ..._drawing.document import TEXT_WIDTH
from ..._record import record
from .markup import MM, only_if, part, twips, type_size

PAPER_WIDTH, PAPER_HEIGHT = 210 * MM, 297 * MM
WIDTH = TEXT_WIDTH * MM
LEFT = (20 + (185 - TEXT_WIDTH) / 2) * MM  # the text stands in the middle of the frame
TOP = 17 * MM
BOTTOM = 30 * MM  # 10 mm above form 2a
CONTENTS_BOTTOM = 55 * MM  # and above form 2
HEIGHT = PAPER_HEIGHT - TOP - BOTTOM
INDENT = 12.5 * MM
SIZE = 14.0
SINGLE = 1.15  # the line pitch of Times New Roman over its size

_FONT = "Times New Roman"
_LOCALES = {"ru": "ru-RU", "uk": "uk-UA", "en": "en-GB"}
_DASH = '<w:numPr><w:numId w:val="1"/></w:numPr>'
_LEADER = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(WIDTH)}"/></w:tabs>'


@record
class Style:
    """`pitch` is a least height, not a multiple: a line with an index is then as high as one without."""

    name: str
    align: str = "left"
    size: float = SIZE
    pitch: float = 21.0
    before: float = 0.0
    after: float = 0.0
    first: float = 0.0
    left: float = 0.0
    bold: bool = False
    with_next: bool = False
    level: int = 0  # of a heading
    extra: str = ""
    built_in: bool = True


STYLES = {
    "BodyText": Style("Body Text", "both", first=INDENT),
    "Continuation": Style("Text after Equation", "both", built_in=False),
    "ListBullet": Style("List Bullet", "both", first=INDENT, extra=_DASH),
    "Heading1": Style("heading 1", size=16, after=12, first=INDENT, bold=True, with_next=True, level=1),
    "Heading2": Style("heading 2", before=14, after=8, first=INDENT, bold=True, with_next=True, level=2),
    "Caption": Style("caption", "center", pitch=18, before=4, after=10),
    "TOCHeading": Style("TOC Heading", "center", size=16, after=12, bold=True),
    "TOC1": Style("toc 1", pitch=19, before=3, extra=_LEADER),
    "TOC2": Style("toc 2", pitch=19, left=5 * MM, extra=_LEADER),
    "Title": Style("Title", "center", size=20, after=12, bold=True),
    "Header": Style("header", size=12, pitch=0),
    "Footer": Style("footer", "center", size=12, pitch=0),
    "TitlePage": Style("Title Page", "center", built_in=False),
    "Equation": Style("Equation", "center", before=6, built_in=False),
    "Figure": Style("Figure", "center", pitch=0, before=8, with_next=True, built_in=False),
    "TableCaption": Style("Table Caption", pitch=18, before=8, after=4, with_next=True, built_in=False),
    "TableText": Style("Table Text", "center", size=12, pitch=0, built_in=False),
    "FrameText": Style("Frame Text", "center", size=9, pitch=0, built_in=False),
}
_PARENTS = {"TableCaption": "Caption", "Continuation": "BodyText"}


def locale(language: str) -> str:
    return _LOCALES[language]


def styles_part(language: str) -> bytes:
    fonts = f'<w:rFonts w:ascii="{_FONT}" w:hAnsi="{_FONT}" w:eastAsia="{_FONT}" w:cs="{_FONT}"/>'
    sides = "".join(
        f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="auto"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    return part(
        "styles",
        f'<w:docDefaults><w:rPrDefault><w:rPr>{fonts}{type_size(SIZE)}<w:lang w:val="{locale(language)}"/></w:rPr>'
        "</w:rPrDefault><w:pPrDefault/></w:docDefaults>"
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
        "<w:pPr><w:widowControl/></w:pPr></w:style>"
        '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>'
        '<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/><w:basedOn w:val="TableNormal"/>'
        f"<w:tblPr><w:tblBorders>{sides}</w:tblBorders></w:tblPr></w:style>"
        + "".join(_style(key, style) for key, style in STYLES.items()),
    )


def numbering_part() -> bytes:
    """The dash before an item of a list."""
    return part(
        "numbering",
        '<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="singleLevel"/><w:lvl w:ilvl="0">'
        '<w:start w:val="1"/><w:numFmt w:val="bullet"/><w:pStyle w:val="ListBullet"/><w:suff w:val="space"/>'
        f'<w:lvlText w:val="–"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="0" w:firstLine="{twips(INDENT)}"/></w:pPr>'
        f'<w:rPr><w:rFonts w:ascii="{_FONT}" w:hAnsi="{_FONT}" w:cs="{_FONT}"/></w:rPr></w:lvl></w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    )


def settings_part() -> bytes:
    """With no `updateFields`, which makes Word ask a question on opening. Mode 15 is that of Word 2013 and later."""
    return part(
        "settings",
        f'<w:defaultTabStop w:val="{twips(INDENT)}"/><w:characterSpacingControl w:val="doNotCompress"/><w:compat>'
        '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
        '</w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/><m:brkBinSub m:val="--"/>'
        '<m:smallFrac m:val="0"/><m:dispDef/><m:lMargin m:val="0"/><m:rMargin m:val="0"/><m:defJc m:val="center"/>'
        '<m:wrapIndent m:val="1440"/></m:mathPr>',
    )


def _style(key: str, style: Style) -> str:
    pitch = f'w:line="{twips(style.pitch)}" w:lineRule="atLeast"' if style.pitch else 'w:line="240" w:lineRule="auto"'
    custom = "" if style.built_in else ' w:customStyle="1"'
    return (
        f'<w:style w:type="paragraph"{custom} w:styleId="{key}">'
        f'<w:name w:val="{style.name}"/><w:basedOn w:val="{_PARENTS.get(key, "Normal")}"/>'
        + only_if(style.level > 0 or key in ("Caption", "Equation"), '<w:next w:val="BodyText"/>')
        + "<w:qFormat/><w:pPr>"
        + only_if(style.with_next, "<w:keepNext/>")
        + "<w:keepLines/>"
        + only_if(style.level == 1, "<w:pageBreakBefore/>")
        + f'{style.extra}<w:spacing w:before="{twips(style.before)}" w:after="{twips(style.after)}" {pitch}/>'
        f'<w:ind w:left="{twips(style.left)}" w:firstLine="{twips(style.first)}"/>'
        f'<w:jc w:val="{style.align}"/>'
        + only_if(style.level > 0, f'<w:outlineLvl w:val="{style.level - 1}"/>')
        + "</w:pPr><w:rPr>"
        + only_if(style.bold, "<w:b/><w:bCs/>")
        + f"{type_size(style.size)}</w:rPr></w:style>"
    )
