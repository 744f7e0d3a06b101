"""A figure's geometry, from Python to the page."""

import subprocess

from epura.generator.documents import Documents
from epura.generator.picture import picture
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover
from epura.problem import Figure
from epura.templates import Templates


def triangle(corners):
    figure = Figure()
    figure.polygon(corners, fill=0)
    figure.hatch(corners)
    return picture(figure, {}, "en")


def test_a_point_may_be_a_list():
    assert triangle([[0, 0], [30, 0], [0, 20]]) == triangle([(0, 0), (30, 0), (0, 20)])


def test_each_classmate_with_the_same_figure_has_it_in_their_own_file(tmp_path):
    sides = [30, 60, 30, 60]
    bodies = [triangle([(0, 0), (side, 0), (0, 20)]) + r"\Footer{}" for side in sides]
    documents = [Document("", tmp_path / f"{n}.pdf", body.__str__) for n, body in enumerate(bodies)]
    with Press(Documents(Cover("", "", "", "", "en"), Templates()).preamble([])) as press:
        assert press.typeset([documents], lambda *_: None).failures == []
    for side, document in zip(sides, documents, strict=True):
        page = subprocess.run(["pdftoppm", "-gray", "-r", "127", document.path], capture_output=True, check=True).stdout
        # Five dots to a millimetre. The outline adds a little.
        assert 1 < sum(page.count(grey) for grey in range(128)) / 25 / (side * 20 / 2) < 1.12
