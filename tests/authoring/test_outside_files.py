import re

import pytest
from PIL import Image

import epura
from epura.course.views.overview import preview
from epura.errors import EpuraError
from tests.classroom import ROD, pdf_text

STREAM = r"\special{pdf:fstream @m (marker.txt)}"


def fault(room):
    with pytest.raises(EpuraError) as refusal:
        epura.solve("rod", folder=room.folder)
    return str(refusal.value)


def set_tikz(room, tikz):
    room.write("problems/rod.toml", f"tikz = '''{tikz}\n'''\n{ROD}")


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("A rod", f"${STREAM}$", "statement"),
        ("A rod", rf"\emph{{$${STREAM}$$}}", "statement"),
        ('"Rod in tension"', f"{{ en = 'Rod', uk = '${STREAM}$' }}", "title, uk"),
        ('unit = "kN"', f"unit = 'kN', symbol = '{STREAM}'", "given, F, symbol"),
        ('unit = "MPa"', f"unit = 'MPa'\nnote = '${STREAM}$'", "step 2, note"),
        ('formula = "F / A"', f"option = [{{ name = '${STREAM}$', when = 'd < l' }}]", "step 2, option 1, name"),
    ],
)
def test_each_place_that_reaches_tex_is_named(room, old, new, place):
    room.edit("problems/rod.toml", old, new)
    assert rf"rod.toml: in {place}: \special can bring any file" in fault(room)


@pytest.mark.parametrize(
    ("tikz", "cause"),
    [
        (r"\begin {special}{x}", r"\begin {special} can bring"),
        (r"\csname special\endcsname{x}", r"\csname can disguise"),
        (r"\csname spe\rest\endcsname{x}", r"\csname can disguise"),
        (r"\csname tex_special:D\endcsname{x}", r"\csname can disguise"),
        (r"\begin{\name}", r"\begin can disguise"),
        (r"\^^73pecial{x}", "^^ can disguise"),
        (r"^^5cspecial{x}", "^^ can disguise"),
        (r"\catcode`!=0", r"\catcode can disguise"),
        (r"\@@input x", r"\@@input can disguise"),
        (r"\Picture{x}", r"\Picture can bring"),
        (r"\Geometry{x}", r"\Geometry can bring"),
        (r'\font\x="[/marker.otf]"', "can bring"),
        (r"\fontspec[Path=../]{marker}", "can bring"),
        (r'\XeTeXpdffile "../marker.pdf"', "asks for '../marker.pdf'"),
        (r"\node{\includegraphics[width=1cm]{/marker.png}};", "asks for '/marker.png'"),
        (r"\pgfdeclareimage[width=1cm]{logo}{../marker}", "asks for '../marker'"),
        (r"\draw plot[smooth] file {../course.toml};", "asks for '../course.toml'"),
        (r"\input\name", r"asks for '\name'"),
    ],
)
def test_other_spellings_are_refused_too(room, tikz, cause):
    room.write("templates/logo.png", "")
    set_tikz(room, tikz)
    assert re.search(f"rod.toml: in tikz: .*{re.escape(cause)}", fault(room))


def test_a_link_among_the_templates_is_refused(room):
    (room.folder / "templates").mkdir()
    (room.folder / "templates" / "link.tex").symlink_to(room.write("marker.txt", "MARKER"))
    set_tikz(room, r"\input{link}")
    assert re.search(r"rod.toml: in tikz: .*leads outside", fault(room))


@pytest.mark.parametrize("name", ["../marker", "sub/../../marker", "HERE/marker", "link", "linked/marker"])
@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("title =", "picture = 'NAME.png'\ntitle =", "picture"),
        ('"rod.csv"', "'NAME.csv'", "variants"),
        ('"rod.csv"', "'rod.csv'\nlookup = { d = 'NAME.csv' }", "variants"),
    ],
)
def test_pictures_and_tables_must_lie_inside(room, name, old, new, place):
    for kind in ("png", "csv"):
        (room.folder / f"problems/link.{kind}").symlink_to(room.write(f"marker.{kind}", "variant,l\n1,1\n"))
    (room.folder / "problems/linked").symlink_to(room.folder)
    room.edit("problems/rod.toml", old, new.replace("NAME", name.replace("HERE", str(room.folder))))
    assert re.search(f"rod.toml: in {place}: '.*' leads outside problems/", fault(room))


def test_check_generate_and_the_preview_refuse_it(room):
    set_tikz(room, STREAM)
    done = room.run("check", "rod")
    assert done.returncode == 1
    assert r"in tikz: \special" in done.stdout + done.stderr
    for attempt in (room.issue, lambda: preview(room.folder, "sheet", problem="rod")):
        with pytest.raises(EpuraError, match="in tikz"):
            attempt()


@pytest.mark.tex
def test_a_spelling_that_loads_is_stopped_before_any_pdf(room):
    (room.folder / "templates").mkdir()
    (room.folder / "templates" / "tikzlibrarymarker.code.tex").symlink_to(room.write("marker.txt", r"\node{MARKER};"))
    set_tikz(room, r"\usetikzlibrary{marker}")
    (failure,) = room.course.generate("hw1").failures
    assert "tikzlibrarymarker.code.tex, which is outside" in failure
    assert list(room.out.rglob("*.pdf")) == []


def test_ordinary_mathematics_tikz_and_pictures_pass(room):
    room.write("templates/curve.dat", "0 0\n1 1\n")
    Image.new("RGB", (20, 20)).save(room.folder / "templates" / "logo.png")
    set_tikz(
        room,
        r"""\usetikzlibrary{shadings, fadings, angles}  % was \input{../old}
        \expandafter\def\csname x1\endcsname{Named}
        \begin{scope}[font=\fontsize{8}{9}\selectfont, transparency group, opacity=.5]
        \fill[pattern=north east lines] (0,0) rectangle (1,1/2); \shade[ball color=red] (2,0) circle (.3);
        \end{scope}
        \fill[path fading=south] (0,0) circle (.2);
        \draw plot file {curve.dat} node {\includegraphics[width=5mm]{logo}};
        \foreach \i in {1} \node[rotate=30] at (4,0) {\csname x\i\endcsname};""",
    )
    room.edit("problems/rod.toml", "A rod", r"See C:\input. $\begin{cases} a^{b^2} & 5\% \end{cases}$ A rod")
    epura.solve("rod", folder=room.folder, sheet=room.folder / "a.pdf")
    assert r"C:\input" in pdf_text(room.folder / "a.pdf")

    (room.folder / "problems" / "drawings").mkdir()
    Image.new("RGB", (20, 20)).save(room.folder / "problems" / "drawings" / "rod.pdf")
    for picture in ("drawings/rod.pdf", "../templates/logo.png"):
        room.write("problems/rod.toml", f"picture = '{picture}'\n{ROD}")
        epura.solve("rod", folder=room.folder, sheet=room.folder / "b.pdf")
        assert b"/Image" in (room.folder / "b.pdf").read_bytes()
