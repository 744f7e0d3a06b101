import pytest

import epura


@pytest.mark.parametrize(
    "words", ["PULLEYS five", "pulley-shaft", "шківами п'ятьма", "П’ЯТЬМА шків вали", "пятью шкивами"]
)
def test_words_are_found_in_any_order_case_and_language(words):
    found = [info.name for info in epura.problems("uk", words=words)]
    assert ("pulley-shaft" in found, "beam" in found) == (True, False)


def test_the_command_searches_statements_too(room):
    assert room.run("problems", "carries", "ROD", "tension").stdout.split()[-4:] == ["rod", "Rod", "in", "tension"]
    assert "No problem has all" in room.run("problems", "rod", "zebra").stdout
