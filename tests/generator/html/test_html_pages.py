"""Tasks and solutions as HTML."""

import base64
import html
import io
import math
import re
import shutil
import threading
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import sync_playwright

import epura
from epura.authoring.catalog import find_problem, library_names
from epura.authoring.toml_problem import load_toml_problem
from epura.generator.html import STYLESHEET, Tikz, figure_svg, solution_page, task_page, words_html
from epura.generator.html.mathml import mathml
from epura.handout.listing import listed_questions
from epura.handout.tasks import Issued, PersonalTask, Task
from epura.problem.figure import Figure
from epura.variants.space import VariantSpace

EXAMPLES = Path(epura.__file__).parent / "authoring" / "examples"
OWN = r"""
title = "Own"
statement = 'Load \VAR{F} is <b>"here"</b> & \emph{there}. \PICTURE{dot.png}'
[given]
F = { unit = "kN", value = 12.5 }
[table.rods]
title = "Rods"
columns = ["name", "A [cm^2]"]
rows = [["thin", 2], ["thick", 7]]
[[step]]
name = "R"
formula = "F * 3.17"
unit = "kN"
ask = "Reaction"
[[step]]
name = "word"
text = ["secretword"]
ask = "A word"
[[step]]
name = "pick"
option = [{ say = "$x^2$", right = true }, { say = "other" }]
lettered = true
shuffle = false
ask = "A choice"
"""


def personal(problem):
    variant = VariantSpace(problem).named(None)
    return PersonalTask(Task(problem), Issued("", 2, variant.name, variant.givens, {}))


def whole(page):
    asked = (
        part for q in page.questions for part in (q.symbol, q.description, q.unit, q.ask, *dict(q.options).values())
    )
    parts = (page.title, page.statement, page.drawing, page.data, page.tables, *page.conventions, *asked, page.working)
    return "".join(f"<div>{part}</div>" for part in parts)


def tree(markup):
    """Fails unless every element is closed."""
    closed = re.sub(r"<((?:br|wbr|img)[^>]*)>", r"<\1/>", str(markup))
    return ElementTree.fromstring(f"<div>{closed}</div>")


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", str(markup))).split())


def picture_in(markup):
    return Image.open(io.BytesIO(base64.b64decode(re.search('base64,([^"]*)', markup)[1])))


@pytest.fixture
def own(tmp_path):
    Image.new("RGBA", (40, 20), (0, 0, 0, 0)).save(tmp_path / "dot.png")
    (tmp_path / "own.toml").write_text(OWN, "utf-8")
    return personal(load_toml_problem(tmp_path / "own.toml"))


@pytest.fixture(scope="module")
def everything():
    problems = [*(find_problem(name, None) for name in library_names())]
    problems += [replace(load_toml_problem(path), tikz=None) for path in sorted(EXAMPLES.glob("*.toml"))]
    pages = {}
    for place, task in enumerate(map(personal, problems)):
        language = ("uk", "en", "ru")[place % 3]
        pages[task.task.problem.name] = task, task_page(task, language), solution_page(task, language)
    return pages


def test_every_problem_is_shown_in_full_with_nothing_that_a_strict_page_forbids(everything):
    for name, (task, page, solved) in everything.items():
        markup = whole(page) + whole(solved)
        assert not re.search(r'\\|\$|class="(unread|missing)"| style=|<script|\0', markup), name
        assert tree(markup).find(".//math") is not None
        assert [view.key for view in page.questions] == [question.key for question in listed_questions(task.worked())]
        assert (page.working, bool(solved.working)) == ("", True)
        assert bool(page.drawing) == bool(task.task.problem.sketch or task.task.problem.picture)


def test_no_page_scrolls_sideways_on_a_phone(everything):
    long = words_html(r"So $\frac{" + "+".join("a" * 60) + "}{2}$, and $$" + r"\sqrt{" + "b" * 80 + "}$$", "en")
    body = str(long) + "".join(f"{whole(page)}{solved.working}" for _, page, solved in everything.values())
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium") or shutil.which("chromium-browser")
        )
        tab = browser.new_page(viewport={"width": 360, "height": 640})
        tab.set_content(f"<!doctype html><style>{STYLESHEET.read_text('utf-8')}</style>{body}")
        assert tab.evaluate("document.documentElement.scrollWidth") == 360
        scrolling = tab.evaluate("[...document.querySelectorAll('.step')].map(e => e.scrollWidth > e.clientWidth)")
        assert sum(scrolling) < len(scrolling) / 20


def test_a_task_has_its_text_as_text_and_none_of_its_answers(own):
    page, solved = task_page(own, "uk"), solution_page(own, "uk")
    assert words(page.statement) == 'Load 12,5 кН is <b>"here"</b> & there.'
    assert tree(page.statement).findtext("em") == "there"
    assert picture_in(page.statement).convert("RGB").getcolors() == [(800, (255, 255, 255))]
    assert [words("".join(row.itertext())) for row in tree(page.tables).iter("tr")][1:] == ["thin2", "thick7"]
    assert [(view.number, view.key) for view in page.questions] == [
        ("2.1", "2.R"),
        ("2.2", "2.word"),
        ("2.3", "2.pick"),
    ]
    assert [(name, words(text)) for name, text in page.questions[2].options] == [("A", "x2"), ("B", "other")]
    for answer in "39,6", "secretword":
        assert answer in words(solved.working)
        assert answer not in words(whole(page))


def test_a_damaged_picture_is_said_to_be_missing(own, tmp_path):
    (tmp_path / "dot.png").write_bytes(b"not a picture")
    page = task_page(own, "en")
    assert "cannot be shown here" in page.statement
    assert "dot.png cannot be read" in page.faults[0]
    assert str(tmp_path) not in whole(page)


@pytest.mark.tex
def test_tikz_is_drawn_once_and_its_lack_is_said(tmp_path, monkeypatch):
    problem = replace(load_toml_problem(EXAMPLES / "sliding-crate.toml"), tikz=r"\fill (0, 0) rectangle (4, 1);")
    task = personal(problem)
    drawn = task_page(task, "en", Tikz(folder=tmp_path / "kept")).drawing
    picture = picture_in(drawn).convert("L")
    assert picture.width / picture.height == pytest.approx(42 / 12, rel=0.02)
    assert (picture.getpixel((2, 2)), picture.getpixel((picture.width - 15, picture.height - 15))) == (255, 0)
    monkeypatch.setenv("PATH", "")
    assert task_page(task, "en", Tikz(folder=tmp_path / "kept")).drawing == drawn
    assert "TeX is not installed" in task_page(task, "en", Tikz(folder=tmp_path / "empty")).drawing


@pytest.mark.parametrize(
    "tex",
    [
        r"\text{</math><script>alert(1)</script>}",
        r"\href{javascript:alert(1)}{x}",
        r"\color{red}x\label{a}\eqref{a}",
        r"\begin{align}a\label{b}\\c\tag{<i>}\end{align}",
        r'\hspace{1em" onclick="x}',
        r"\operatorname{<img src=x>}\mbox{\Inset{0}\Picture{/etc/passwd}}",
        "}{ x &nbsp; &#60;",
    ],
)
def test_an_authors_mathematics_gives_only_mathml(tex):
    for node in tree(words_html(f"${tex}$ and $${tex}$$", "en")).iter():
        assert node.tag in ("div", "span", "code") or re.fullmatch("m[a-z]+", node.tag)
        assert not {"style", "href", "id", "src", "onclick"} & set(node.keys())


def test_endless_nesting_is_shown_as_typed_even_on_a_small_stack():
    deep = [
        "{" * 9000 + "}" * 9000,
        r"\sqrt" * 299 + " x",
        r"\sqrt[2]" * 490 + "x",
        r"\frac1" * 299 + "x",
        r"\def\a{\a}\a",
    ]
    shown, usual = [], threading.stack_size(512 * 1024)
    thread = threading.Thread(target=lambda: shown.extend(map(mathml, deep)))
    thread.start()
    threading.stack_size(usual)
    thread.join()
    assert [words(each) for each in shown] == deep


def test_a_long_equation_breaks_between_its_terms_and_never_inside_a_number():
    pieces = tree(mathml(r"x=-1{,}25\cdot10^{3}+(-22{,}5)\cdot 333{,}5-4444{,}5=5\mbox{ m$^{2}$ 5\% off}", True))
    assert [words("".join(piece.itertext())) for piece in pieces.iter("math")] == [
        *("x", "=−1,25⋅103+", "(−22,5)⋅", "333,5−", "4444,5", "=5 m2 5% off"),
    ]


def test_a_mean_keeps_its_bar():
    for tex in r"\bar x", r"\overline{x}":
        assert tree(mathml(tex)).findtext(".//*[@class='overlined']/mi") == "x"


def test_hatching_leaves_a_hole_and_a_label_is_inside_the_drawing():
    figure = Figure()
    figure.hatch([(0, 0), (30, 0), (30, 30), (0, 30)], [(10, 10), (20, 10), (20, 20), (10, 20)], spacing=0.5)
    figure.label((30, 15), r"$\sigma_{max}$ < 5", "right")
    path, text = (svg := tree(figure_svg(figure, {}, "en"))[0])[1:]
    strokes = [[tuple(map(float, p.split(","))) for p in each.split()] for each in path.get("d").split("M")[1:]]
    assert 0.5 * sum(math.dist(*stroke) for stroke in strokes) == pytest.approx(30**2 - 10**2, rel=0.01)
    assert "".join(text.itertext()) == "σmax < 5"
    left, _, width, _ = map(float, svg.get("viewBox").split())
    assert left + width > 42
