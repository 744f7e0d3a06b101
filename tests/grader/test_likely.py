from fractions import Fraction

import pytest

from epura.authoring.catalog import find_problem
from epura.grader.likely import likely_readings
from epura.grader.marks import Mark
from tests.library.torsion.test_pulley_shaft import EXAMPLE


@pytest.mark.parametrize(
    ("typed", "key", "likely", "others"),
    [
        ("3,145", 3100, 3145, [3.145]),
        ("3,145", 3.1, 3.145, [3145]),
        ("5·5", 5.4, 5.5, [25]),
        ("1.4*103", 1400, 1400, []),
        ("52,,2", 52, 52.2, []),
        ("1O5", 105, 105, []),
        ("2027-12-05", 5.1, 5.12, [12.05]),
        ("42.8 in my opinion", 40, 42.8, []),
        ("55 or 58", 58, None, [58, 55]),
        ("50-55", 51, None, [50, 55]),
        ("#DIV/0!", 1, None, []),
        ("?", 1, None, []),
    ],
)
def test_what_may_have_been_meant(typed, key, likely, others):
    step = find_problem("pulley-shaft", None).solution(EXAMPLE).questions["tau1"]
    mark = Mark("1.tau1", "review", Fraction(0), Fraction(1), typed, None, float(key))
    assert likely_readings(mark, step) == (likely, others)
