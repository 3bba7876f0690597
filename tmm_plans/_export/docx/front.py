"""The title page and the contents."""

from __future__ import annotations

from ..._drawing.display import words
from ..._drawing.document import TitlePage
from .body import Body
from .layout import heading_text, height_of
from .markup import MM, field, field_end, field_start, only_if, paragraph, run, tab, twips
from .measure import line_count
from .pages import Slab, paginate
from .styles import CONTENTS_BOTTOM, PAPER_HEIGHT, SIZE, STYLES, TOP, WIDTH
from .tables import row_markup, table_markup

TITLE_BOTTOM = 15 * MM
_PEOPLE = 45 * MM, 42 * MM, 28 * MM, WIDTH - 115 * MM  # nothing, the role, the signature and the name
_BETWEEN_PEOPLE = 10.0
_GAPS = 0.42, 0.26, 0.32  # shares of the spare height: over the kind of document, over the people, over the foot


def title_page(page: TitlePage) -> str:
    lines = [*page.school, *page.subject, page.foot]
    used = sum(height_of(words(line), "TitlePage").most for line in lines) + height_of(words(page.kind), "Title").most
    for role, name in page.people:
        count = max(line_count(words(role), SIZE, _PEOPLE[1]).most, line_count(words(name), SIZE, _PEOPLE[3]).most)
        used += count * STYLES["TitlePage"].pitch + _BETWEEN_PEOPLE
    spare = max(0.0, PAPER_HEIGHT - TOP - TITLE_BOTTOM - used - 24)
    over_kind, over_people, over_foot = (twips(share * spare) for share in _GAPS)
    return (
        "".join(paragraph("TitlePage", run(line)) for line in page.school)
        + paragraph("Title", run(page.kind), f'<w:spacing w:before="{over_kind}"/>')
        + "".join(paragraph("TitlePage", run(line)) for line in page.subject)
        + paragraph("Normal", "", f'<w:spacing w:before="{over_people}" w:line="20" w:lineRule="exact"/>')
        + (table_markup("TableNormal", [_person(*person) for person in page.people], _PEOPLE, 0) if page.people else "")
        + paragraph("TitlePage", run(page.foot), f'<w:spacing w:before="{over_foot}"/>')
    )


def contents(title: str, body: Body) -> tuple[str, int]:
    """The markup, and the number of the page that follows it."""
    slabs = [Slab(height_of(words(title), "TOCHeading"))]
    slabs += [Slab(height_of(words(heading_text(h)), f"TOC{h.level}")) for h, _, _ in body.headings]
    slabs[-1] = Slab(slabs[-1].height.plus(1, 1), listed=True)  # with the paragraph that ends the section
    pages, fixed = paginate(slabs, PAPER_HEIGHT - TOP - CONTENTS_BOTTOM)
    following = 3 + pages[-1]
    markup = paragraph("TOCHeading", run(title))
    for number, (heading, bookmark, page) in enumerate(body.headings, 1):
        entry = run(heading_text(heading)) + tab() + field(f"PAGEREF {bookmark} \\h", following + page)
        link = f'<w:hyperlink w:anchor="{bookmark}" w:history="1">{entry}</w:hyperlink>'
        opening = only_if(number == 1, field_start('TOC \\o "1-2" \\h \\z \\u'))
        closing = only_if(number == len(body.headings), field_end())
        markup += paragraph(
            f"TOC{heading.level}", opening + link + closing, only_if(number in fixed, "<w:pageBreakBefore/>")
        )
    gallery = '<w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj>'
    # The wrapper gives Word's "Update table" tab.
    wrapped = f"<w:sdt><w:sdtPr>{gallery}</w:sdtPr><w:sdtContent>{markup}</w:sdtContent></w:sdt>"
    return wrapped, following


def _person(role: str, name: str) -> str:
    settings = f'<w:spacing w:before="{twips(_BETWEEN_PEOPLE)}"/><w:jc w:val="left"/>'
    cells = [paragraph("TitlePage", run(text), settings) for text in ("", role, "_" * 10, name or "_" * 20)]
    return row_markup(cells, _PEOPLE, level="bottom")
