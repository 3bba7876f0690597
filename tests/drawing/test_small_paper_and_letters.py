"""A sheet that cannot be drawn as asked: letters that the font lacks, and paper that is too small."""

import re
from pathlib import Path

import pytest
from svg_sheet import Page
from task_samples import SLIDER_CRANK

pytestmark = pytest.mark.slow

SCHEME = SLIDER_CRANK + '[sheet]\nviews = "mechanism"\n'
NAMED_POINT = SLIDER_CRANK.replace('C = "BC" }', 'C = "BC", "点" = [200, 50] }')


@pytest.mark.parametrize("suffix", ["svg", "pdf", "png", "dxf"])
def test_a_title_that_cannot_be_lettered_is_warned_of_at_its_line(run, suffix):
    status, _, err = run(f"sheet task.toml --paper A3 -o a.{suffix}", SCHEME.replace("Насос", "压力机"))
    assert status == 0 and re.search(r"task.toml:2: .*cannot letter.*: 压 \(U\+538B\), 力 \(U\+529B\), 机 ", err)


@pytest.mark.parametrize(
    ("line", "text", "letter"),
    [
        ("sheet task.toml -o a.svg", SCHEME + '[title_block]\nauthor = "김"', "김"),
        ("sheet task.toml -o a.svg", SCHEME + '[title_block]\nauthor = "דן"', "ד"),
        ("figure task.toml velocity -o a.svg", SLIDER_CRANK + '[notation]\nvelocity_pole = "极"', "极"),
        ("figure task.toml mechanism -o a.gif --dpi 10", NAMED_POINT, "点"),
        ("note task.toml -o a.docx", NAMED_POINT + '[sheet]\nviews = "mechanism"', "点"),
        ("check task.toml answers.csv -o a.svg", SLIDER_CRANK + '[notation]\nvelocity_pole = "极"', "极"),
        ("batch task.toml table.csv -o out --format svg", SCHEME, "王"),
    ],
    ids=["title block", "right to left", "notation", "film", "note", "marking", "variant"],
)
def test_so_is_any_other_text_that_is_lettered(run, line, text, letter):
    Path("table.csv").write_text("name;AB\n王;80\n", encoding="utf-8")
    Path("answers.csv").write_text("plan,item,value,x,y\nvelocity,mu,0.01,,\nvelocity,p,,0,0\nvelocity,b,,-62.8,0\n")
    status, _, err = run(line, text)
    assert status == 0 and f"{letter} (U+{ord(letter):04X})" in err


def test_letters_that_the_font_has_are_not_warned_of(run):
    assert run("sheet task.toml -o a.svg", SCHEME.replace("Насос", "Їжак Әлі Müller Łódź Ω №5 ё"))[2] == ""


@pytest.mark.parametrize("name", ["v-compressor", "opposed-engine"])
def test_a_machine_with_two_diagrams_is_drawn_on_a4_large_enough_to_read(run, name):
    status, _, err = run(f"sheet {name} --paper A4 -o a.svg")
    assert (status, err) == (0, "")
    points = Page(Path("a.svg").read_text(encoding="utf-8")).views[0].points
    assert abs(points["B"] - points["A"]) > 12  # millimetres of the crank


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ("[scales]\nlength = 0.0005", "[scales]"),
        ('[[sheet.pin]]\nview = "mechanism"\nscale = 0.0005', "[[sheet.pin]]"),
    ],
)
def test_a_view_that_is_too_large_is_blamed_on_what_fixes_it(run, settings, named):
    status, _, err = run("sheet task.toml --paper A4 -o a.svg", SCHEME + settings)
    assert status == 2 and set(re.findall(r"\[+[a-z.]+\]+", err)) == {named}
    assert int(err.split(":")[1]) > SCHEME.count("\n")
