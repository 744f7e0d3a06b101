"""A class on the student's page, over loopback: python benchmarks/portal.py [--students 1000] [--at-once 50]

Simulated students open their task. Then each saves, checks, mends, saves, checks again and hands in. The host is
then killed, and the records must hold every receipt with the answers that were sent.

A check is compared with a bare Flask route that commits one SQLite row. That runs in a process of its own, with the
same server, threads and form, and one open connection with SQLite's default settings. For information it is also
timed with a write-ahead log and no wait for the disk, as drafts are stored. The class goes through
in rounds, and in each the students' work and the bare requests are timed one after the other, under the same load.
"""

import argparse
import csv
import http.client
import json
import random
import re
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from urllib.parse import urlencode, urljoin, urlsplit

import epura
from epura.course.folder.workspace import open_workspace
from epura.gradebook.records.submissions import Submissions

MOST_TIMES_BARE = 5
ROUND = 250
BARE = {"bare route": "default", "bare, no sync": "hasty"}
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def serve_bare(path):
    import logging

    from flask import Flask, request
    from waitress.server import create_server

    from epura.portal.server import listening_options

    app, turn = Flask(__name__), threading.Lock()
    databases = {mode: sqlite3.connect(f"{path}-{mode}", check_same_thread=False) for mode in BARE.values()}
    databases["hasty"].executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;")
    for database in databases.values():
        database.execute("CREATE TABLE rows (form)")

    @app.post("/<mode>")
    def commit(mode):
        with turn, databases[mode] as database:
            database.execute("INSERT INTO rows VALUES (?)", (request.get_data(),))
        return {}

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(app, host="127.0.0.1", port=0, **listening_options())
    print(f"http://127.0.0.1:{server.effective_port}/", flush=True)
    server.run()


@contextmanager
def running(*arguments):
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


class Client:
    """Each thread keeps one connection to each server, as a proxy would."""

    def __init__(self):
        self._own = threading.local()

    def request(self, address, form=None, expected=200, accept="text/html"):
        parts = urlsplit(address)
        connection, last = vars(self._own).get(parts.netloc) or (http.client.HTTPConnection(parts.netloc), 0)
        if time.monotonic() - last > 20:
            connection.close()
        body = None if form is None else urlencode(form).encode()
        start = time.perf_counter()
        connection.request("GET" if form is None else "POST", parts.path, body, {"Accept": accept, **FORM})
        response = connection.getresponse()
        text, seconds = response.read().decode(), time.perf_counter() - start
        vars(self._own)[parts.netloc] = connection, time.monotonic()
        if response.status != expected:
            raise RuntimeError(f"{response.status}: {text[:500]}")
        return urljoin(address, response.headers["Location"]) if expected == 303 else text, seconds


class Student:
    """At the first check, half have a slip in one answer and a tenth have two. At the second, a fifth keep one."""

    def __init__(self, name, link, key, client):
        self.name, self.link, self.key, self.client, rng = name, link, key, client, random.Random(name)
        numbers = [question for question, value in key.items() if re.fullmatch(r"-?[\d.]*[1-9][\d.]*", value)]
        slips = [
            (q, f"{float(key[q]) * rng.choice([-1, 10, 2, rng.uniform(1.2, 3)]):.4g}") for q in rng.sample(numbers, 2)
        ]
        luck = rng.random()
        first, second = 2 if luck < 0.1 else 1 if luck < 0.6 else 0, 1 if luck < 0.2 else 0
        rounded = {question: f"{float(key[question]):.4g}" for question in numbers}
        self.tries = [key | rounded | dict(slips[:first]), key | dict(slips[:second])]
        self.is_flawless, self.times = not second, {}

    def _timed(self, kind, *arguments, **options):
        answer, seconds = self.client.request(*arguments, **options)
        self.times.setdefault(kind, []).append(seconds)
        return answer

    def _form(self, action, answers):
        return {"action": action, "numbers": self.numbers, **answers}

    def open_task(self):
        page = self._timed("task's page", f"{self.link}hw1/task/1")
        self.numbers = re.search(r'name="numbers" value="(\w+)"', page)[1]

    def work(self):
        """As the page's script does, a save sends what has changed, and a check the whole form."""
        task, saved = f"{self.link}hw1/task/1", {}
        for answers in self.tries:
            changed = {question: text for question, text in answers.items() if saved.get(question) != text}
            self._timed("save", task, self._form("save", changed), accept="application/json")
            reply, saved = self._timed("check", task, self._form("check", answers), accept="application/json"), answers
        self.receipt = self._timed("hand in", f"{self.link}hw1/hand-in", {}, expected=303).rpartition("/")[2]
        found = json.loads(reply)
        is_all_correct = {note[2] for note in found["notes"].values()} == {"correct"}
        if len(found["notes"]) != len(self.key) or (self.is_flawless and not is_all_correct):
            raise RuntimeError(f"{self.name} got the wrong verdicts: {reply}")

    def ask_bare(self, kind, address):
        for answers in self.tries:
            self._timed(kind, address + BARE[kind], self._form("check", answers))


def make_course(folder, count):
    course = epura.Course.create(folder, assignments=["hw1"])
    (folder / "roster.csv").write_text("id,name\n" + "".join(f"s{n},Simulated Student {n}\n" for n in range(count)))
    course.generate("hw1", pdf=False)
    course.put_online("hw1", "open")
    keys = {}
    with (folder / "out/hw1/instructor/key.csv").open(encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            keys.setdefault(row["student"], {})[row["question"]] = row["value"]
    return course, keys


def count_lost(course, students):
    results = course.status("hw1").results
    with open_workspace(course.folder) as workspace:
        recorded = {each.name: Submissions(workspace.records, "hw1").of(each.name) for each in students}

    def is_kept(student):
        sent = [(each.file, {entry.question: entry.cell for entry in each.entries}) for each in recorded[student.name]]
        result = results.get(student.name)
        is_marked = result and (result.score == result.max_score or not student.is_flawless)
        return sent == [(f"{student.receipt}/answers.csv", student.tries[-1])] and is_marked

    return sum(not is_kept(student) for student in students)


def measure(folder, count, at_once):
    """Returns the seconds of each request by its kind, and the number of students whose work was lost."""
    course, keys = make_course(folder / "course", count)
    with (
        running("-m", "epura", "-C", course.folder, "host", "--port", 0) as address,
        running(__file__, "--bare", folder / "bare.sqlite") as bare,
        ThreadPoolExecutor(at_once) as pool,
    ):
        client = Client()
        students = [Student(name, link, keys[name], client) for name, link in course.links(address).items()]
        compared = [partial(Student.ask_bare, kind=kind, address=bare) for kind in BARE]
        for start in range(0, count, ROUND):
            for step in (Student.open_task, Student.work, *compared):
                list(pool.map(step, students[start : start + ROUND]))
    times = {kind: [seconds for each in students for seconds in each.times[kind]] for kind in students[0].times}
    return times, count_lost(course, students)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--at-once", type=int, default=50)
    parser.add_argument("--bare", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.bare:
        return serve_bare(options.bare)
    with tempfile.TemporaryDirectory() as folder:
        times, lost = measure(Path(folder), options.students, options.at_once)
    slow = {kind: statistics.quantiles(seconds, n=20)[-1] for kind, seconds in times.items()}
    print(f"{options.students} simulated students, {options.at_once} at a time. Errors: 0. Lost: {lost}.")
    for kind, seconds in times.items():
        median = statistics.median(seconds)
        print(f"{kind:13} {len(seconds):5} requests   median {1000 * median:6.0f} ms   95% {1000 * slow[kind]:6.0f} ms")
    for kind in BARE:
        print(f"check / {kind}, at the 95th percentile: {slow['check'] / slow[kind]:.1f}")
    sys.exit(bool(lost) or slow["check"] > MOST_TIMES_BARE * slow["bare route"])


if __name__ == "__main__":
    main()
