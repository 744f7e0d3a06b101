import os

import pytest
from hypothesis import settings

from tests.classroom import PULLEY_TASK, Classroom

os.environ["LANGUAGE"] = "en"
settings.register_profile("seeded", derandomize=True, max_examples=150, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def room(tmp_path):
    """Three students and the rod problem, whose three answers are worth 3 points each. Nothing is issued."""
    return Classroom.create(tmp_path / "course")


@pytest.fixture
def issued(room):
    room.issue()
    return room


@pytest.fixture
def pulleys(tmp_path):
    """Three students who have pulley-shaft, at a point an answer."""
    room = Classroom.create(tmp_path / "course", PULLEY_TASK)
    room.issue()
    return room
