import shutil
import subprocess
from contextlib import closing

import pytest

from tests.classroom import Classroom, epura_command
from tests.portal.phone import Host


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    room = Classroom.create(tmp_path_factory.mktemp("prepared") / "course")
    room.edit("course.toml", 'seed = "test"', 'seed = "test"\ntimezone = "Europe/Kyiv"')
    room.set_assignment('online = "open"')
    room.issue()
    return room.folder


@pytest.fixture
def room(prepared, tmp_path):
    """Three students who have the rod problem, whose three answers are worth 3 points each. It is open."""
    return Classroom(shutil.copytree(prepared, tmp_path / "course"))


@pytest.fixture
def host(room):
    with closing((started := Host(room)).site):
        yield started


@pytest.fixture
def start_host():
    """Starts `epura host` on a folder, and returns the process and the address that it prints."""
    started = []

    def start(folder):
        command = epura_command("-C", folder, "host", "--port", 0)
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        return started[-1], started[-1].stdout.readline().strip()

    yield start
    for process in started:
        if process.poll() is None:
            process.terminate()
            assert "Traceback" not in process.communicate()[1]
