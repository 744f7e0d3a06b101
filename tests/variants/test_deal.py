from collections import Counter

import pytest

from epura.authoring.catalog import find_problem
from epura.errors import EpuraError
from epura.problem import Choices, Cipher, Given, Lookup, Problem, Table
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.space import VariantSpace


def space_of(givens, *sources, allows=None):
    problem = Problem(name="p", title="", statement="", givens=givens, solve=print, variants=sources, allows=allows)
    return VariantSpace(problem)


def roster(count, first=0):
    return [Student(f"s{n}", "") for n in range(first, first + count)]


def names(dealt):
    return [variant.name for variant in dealt.variants.values()]


def test_rows_are_spread_evenly_and_the_roster_order_does_not_matter():
    space = VariantSpace(find_problem("pulley-shaft", None))
    dealt = deal(space, roster(60), [], "seed")
    assert len(set(names(dealt))) == 60
    assert set(Counter(name.partition("-")[0] for name in names(dealt)).values()) == {2, 3}
    assert deal(space, roster(60)[::-1], [], "seed").variants == dealt.variants
    assert deal(space, roster(60), [], "other").variants != dealt.variants


def test_nobody_shares_until_all_are_used_even_across_runs(tmp_path):
    (tmp_path / "t.csv").write_text("variant,a\n1,1\n2,2\n3,5\n")
    givens = [Given("a"), Given("b")]
    space = space_of(givens, Table(tmp_path / "t.csv"), Choices("b", [2, 3, 4, 6]), allows=lambda g: g["a"] < g["b"])
    first = names(deal(space, roster(5), [], "seed"))
    second = names(deal(space, roster(3, 5), first, "seed"))
    assert len(set(first + second)) == 8
    third = deal(space, roster(9, 8), first + second, "seed")
    assert sorted(Counter(first + second + names(third)).values()) == [2] * 7 + [3]
    assert "share their variant" in third.warnings[0]


def test_a_vast_grid_is_dealt_without_being_listed():
    space = space_of([Given(name) for name in "abcdef"], *(Choices.between(name, 0.1, 1000, 0.1) for name in "abcdef"))
    dealt = deal(space, roster(50), [], "seed")
    assert len(set(names(dealt))) == 50
    variant = dealt.variants["s0"]
    assert space.named(variant.name) == variant
    assert all(value == round(value, 1) for value in variant.givens.values())


def test_a_specimen_is_found_beyond_a_long_run_of_refused_combinations(monkeypatch):
    monkeypatch.setattr("epura.variants.space._MOST_REFUSALS", 50)
    sources = [Choices.between(name, 1, 100, 1) for name in "ab"]
    space = space_of([Given("a"), Given("b")], *sources, allows=lambda g: g["a"] > 10)
    assert space.named(None).givens["a"] > 10


def test_pinned_variants():
    space = VariantSpace(find_problem("pulley-shaft", None))
    pinned = [Student("a", "", variant="07"), Student("b", "", variant="7-L1"), *roster(23)]
    dealt = deal(space, pinned, [], "seed").variants
    assert dealt["b"].name == "7-L1"
    assert {student for student, variant in dealt.items() if variant.name.startswith("7-")} == {"a", "b"}
    with pytest.raises(EpuraError, match=r"no variant '25'\. Its variants run from 1 to 24"):
        deal(space, [Student("a", "", variant="25")], [], "seed")


def test_a_cipher_comes_from_the_id_and_a_steel_from_its_table(tmp_path):
    (tmp_path / "c.csv").write_text("digit,a [cm],steel\n" + "".join(f"{d},{d + 1},S{d % 2}\n" for d in range(10)))
    (tmp_path / "s.csv").write_text("steel,E [MPa],spare\nS0,200000,x\nS1,210000,y\n")
    givens = [Given("a", "mm"), Given("steel", text=True), Given("E", "GPa")]
    space = space_of(givens, Cipher(tmp_path / "c.csv", [["a"], ["steel"]]), Lookup(tmp_path / "s.csv", "steel"))
    assert deal(space, [Student("КН-21/07", "")], [], "seed").variants["КН-21/07"].givens == {
        "a": 10,
        "steel": "S1",
        "E": 210,
    }
    clash = deal(space, [Student("107", ""), Student("207", "")], [], "seed")
    assert "07" in names(clash)
    assert len(set(names(clash))) == 2
    assert "another cipher" in clash.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "variant,l [m],F,Remarks\n1,1.5,2,easy\n",
        "Таблиця 1\nВаріант;l, см;F (Н)\n1;150,0;2 000\n",
        "№,L,f,# note\n1,1500 mm,2,x\n",
    ],
)
def test_tables_with_units_in_headers(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    assert space_of([Given("l", "m"), Given("F", "kN")], Table(tmp_path / "t.csv")).named("1").givens == {
        "l": 1.5,
        "F": 2,
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("variant,lenght\n1,2\n", "cell B1: the column 'lenght' .* Did you mean 'length'"),
        ("variant,length [kg]\n1,2\n", "cell B2: .*'kg' cannot be converted to m"),
        ("variant,length\n1,2\n1,3\n", "cell A3: variant '1' stands twice"),
        ("variant,length\n1,\n", "cell B2: length is missing"),
        ("variant,length\n1,-2\n", "cell B2: length must be a number above 0"),
        ("variant,length\n1,2,5\n", "row 2 has more cells"),
    ],
)
def test_table_faults_name_their_cell(tmp_path, text, message):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(EpuraError, match=f"t.csv: {message}"):
        space_of([Given("length", "m", above=0)], Table(tmp_path / "t.csv"))


def test_preferred_variants_go_first_and_the_others_before_any_is_shared():
    space = space_of([Given("a")], Choices.between("a", 1, 30, 1))

    def numbers(count, taken=()):
        dealt = deal(space, roster(count), taken, "seed", prefer=lambda variant: variant.givens["a"] % 3 == 0)
        return sorted(variant.givens["a"] for variant in dealt.variants.values())

    assert numbers(10) == list(range(3, 31, 3))
    assert numbers(8, taken=["3", "6"]) == list(range(9, 31, 3))
    assert numbers(30) == list(range(1, 31))


def test_a_preference_picks_among_rows_but_keeps_them_even(tmp_path):
    (tmp_path / "t.csv").write_text("variant,a\n1,1\n2,2\n3,3\n4,4\n")
    space = space_of([Given("a"), Given("b")], Table(tmp_path / "t.csv"), Choices.between("b", 1, 20, 1))
    dealt = deal(space, roster(10), [], "seed", prefer=lambda each: each.givens["a"] > 2 and each.givens["b"] > 15)
    givens = [variant.givens for variant in dealt.variants.values()]
    assert Counter(each["a"] for each in givens) == {1: 2, 2: 2, 3: 3, 4: 3}
    assert all(each["b"] > 15 for each in givens if each["a"] > 2)


def test_a_preference_that_nothing_meets_is_soon_given_up():
    space = space_of([Given(name) for name in "abc"], *(Choices.between(name, 1, 1000, 1) for name in "abc"))
    tried = []
    dealt = deal(space, roster(50), [], "seed", prefer=tried.append)
    assert len(set(names(dealt))) == 50
    assert len(tried) < 100
