from collections import Counter
from fractions import Fraction

import pytest

from epura.generator.documents import Documents
from epura.handout.tasks import Cover
from epura.problem.text import plain
from epura.templates import Templates
from epura.variants.space import VariantSpace
from tests.authoring.written import answers, givens_of, handout_of, marks, verdicts, written

METALS = ["iron", "copper", "zinc"]
OTHERS = ["glass", "oak", "wool", "chalk"]


def choice(right, wrong, more=""):
    options = [f"{{ say = '{each}', right = true }}" for each in right] + [f"{{ say = '{each}' }}" for each in wrong]
    return f"[[step]]\nname = 'q'\nask = 'Which?'\n{more}\noption = [{', '.join(options)}]"


def letters(problem, givens):
    return {plain(words, "en"): letter for letter, words in problem.solution(givens).questions["q"].options}


def test_the_right_option_stands_under_every_letter_about_as_often(tmp_path):
    problem = written(tmp_path, choice(METALS, OTHERS, "show = 4"))
    keys = Counter()
    for variant in VariantSpace(problem).sample(400):
        shown = letters(problem, variant.givens)
        (metal,) = shown.keys() & METALS
        assert (len(shown), answers(problem, variant.givens)["q"]) == (4, shown[metal])
        keys[shown[metal]] += 1
    assert sorted(keys) == list("ABCD") and min(keys.values()) > 70


def test_ways_to_give_a_letter(tmp_path):
    problem = written(tmp_path, choice(["iron"], ["oak", "glass"], "shuffle = false"))
    typed = ["A", "a)", "(А)", "Iron", "B", "В", "oak", "D", "Б", "A, B"]
    assert [verdicts(problem, {"q": each})[0] for each in typed] == ["correct"] * 4 + ["wrong"] * 3 + ["review"] * 3


@pytest.mark.parametrize(
    ("typed", "verdict", "share"),
    [
        *[(typed, "correct", 1) for typed in ("A, B", "ba", "А і В", "a and b")],
        *[("A", "wrong", Fraction(1, 2)), ("A B C", "wrong", Fraction(2, 3)), ("ABCDE", "wrong", 0), ("C", "wrong", 0)],
        *[(typed, "review", 0) for typed in ("A, F", "AA", "iron")],
    ],
)
def test_several_right_options(tmp_path, typed, verdict, share):
    problem = written(tmp_path, choice(METALS[:2], OTHERS[:3], "several = true\nshuffle = false"))
    mark = marks(problem, {"q": typed})["q"]
    assert (mark.verdict, mark.points) == (verdict, 10 * share)


@pytest.mark.parametrize(
    ("right", "wrong", "renamed"),
    [(["iron"], OTHERS[::-1], {}), (["iron"], ["cork", *OTHERS], {}), (["cast iron"], OTHERS, {"iron": "cast iron"})],
)
def test_editing_the_options_moves_no_letter_of_work_that_is_out(tmp_path, right, wrong, renamed):
    before = written(tmp_path, choice(["iron"], OTHERS))
    issued = [variant.givens for variant in VariantSpace(before).sample(10)]
    after = written(tmp_path, choice(right, wrong))
    for givens in issued:
        assert letters(after, givens) == {
            renamed.get(word, word): each for word, each in letters(before, givens).items()
        }


def test_computed_options_that_coincide_are_not_dealt(tmp_path):
    options = "option = [{ formula = 'n^2', right = true }, { formula = '2 * n' }, { formula = 'n + 6' }]"
    problem = written(
        tmp_path, f"[given]\nn = {{ range = [1, 7], step = 1 }}\n[[step]]\nname = 'q'\nask = 'Square'\n{options}"
    )
    assert {variant.givens["n"] for variant in VariantSpace(problem).sample(80)} == {1, 4, 5, 7}
    givens = givens_of(problem, "5")
    assert letters(problem, givens)["25"] == answers(problem, givens)["q"]
    assert verdicts(problem, {"q": 25.0}, givens) == ["correct"]


def test_a_long_option_is_printed_with_the_name_to_type(tmp_path):
    options = (
        "option = [{ name = 'ok', say = 'The rod will hold', right = true }, { name = 'no', say = 'It will yield' }]"
    )
    problem = written(tmp_path, f"[[step]]\nname = 'q'\nask = 'Verdict'\n{options}")
    assert "ok) The rod will hold" in Documents(Cover("", "", "", "", "en"), Templates()).sheet(handout_of(problem))
    assert verdicts(problem, {"q": "OK"}) == ["correct"]
