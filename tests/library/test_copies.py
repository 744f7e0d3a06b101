"""Each library problem's copies are traced. benchmarks/copies.py measures the same on far more classes."""

import pytest

from benchmarks import copies
from epura.authoring.catalog import library_names


@pytest.mark.parametrize("name", library_names())
def test_copies_are_traced_and_nobody_else_is_named(name):
    measures = copies.measure(name, classes=2)
    assert measures.share("plain") == 1, measures.examples
    disguised = measures.samples["scaled"] + measures.samples["jittered"]
    assert sum(disguised) >= 0.75 * len(disguised), measures.examples
    assert measures.share("misnamed") == 0, measures.examples
    assert measures.share("honest") == 0, measures.examples
