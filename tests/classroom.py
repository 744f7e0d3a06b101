"""A course to try things on, and the things that its simulated students and instructor do."""

import csv
import io
import os
import signal
import subprocess
import sys
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

import openpyxl

import epura
from epura.generator.installation import find_xelatex

IS_WINDOWS = sys.platform == "win32"
ROD = r"""
title = "Rod in tension"
statement = 'A rod of diameter \VAR{d} and length \VAR{l} carries \VAR{F}.'

[given]
F = { unit = "kN", range = [10, 50], step = 2 }
d = { unit = "mm", choices = [12, 16, 20] }
E = { unit = "GPa", value = 200 }
l = { unit = "m" }

[variants]
table = "rod.csv"

[[step]]
name = "A"
formula = "pi * d**2 / 4"
unit = "mm^2"
ask = "Area of the section"

[[step]]
name = "sigma"
formula = "F / A"
unit = "MPa"
ask = "Normal stress"

[[step]]
name = "dl"
formula = "sigma * l / E"
unit = "mm"
ask = "Elongation"
"""
ROSTER = """id,name,group,email
s1,Simulated One,G1,s1@example.edu
s2,Simulated Two,G1,s2@example.edu
s3,Simulated Three,G2,s3@example.edu
"""
ROD_TASK = '[[task]]\nproblem = "rod"\npoints = 9\n'
PULLEY_TASK = '[[task]]\nproblem = "pulley-shaft"\npoints = 23\n'


@dataclass
class Classroom:
    folder: Path

    @classmethod
    def create(cls, folder, tasks=ROD_TASK, roster=ROSTER, language="en"):
        room = cls(folder)
        room.write("course.toml", f'title = "Course"\nlanguage = "{language}"\nseed = "test"\n')
        room.write("roster.csv", roster)
        room.write("problems/rod.toml", ROD)
        room.write("problems/rod.csv", "variant,l [m]\n1,1.0\n2,1.5\n3,2.0\n4,2.5\n")
        room.set_assignment(tasks=tasks)
        return room

    @property
    def course(self):
        return epura.Course(self.folder)

    @property
    def out(self):
        return self.folder / "out" / "hw1"

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def set_assignment(self, settings="", tasks=ROD_TASK, name="hw1"):
        self.write(f"assignments/{name}.toml", f'title = "Homework"\n{settings}\n{tasks}')

    def issue(self, name="hw1", **options):
        """Without TeX, `pdf=True` gives web pages, which do for a test that never looks inside."""
        report = self.course.generate(name, **{"pdf": False, **options})
        assert but_for_tex(report.failures) == []
        return report

    def table(self, name, assignment="hw1"):
        return read_csv(self.folder / "out" / assignment / "instructor" / name)

    def key(self, student, assignment="hw1"):
        return {row["question"]: row["value"] for row in self.table("key.csv", assignment) if row["student"] == student}

    def workbook(self, student, changes=None, answers=None, assignment="hw1"):
        """The student's workbook with the key, or `answers`, typed in, and `changes` on top."""
        typed = {**(self.key(student, assignment) if answers is None else answers), **(changes or {})}
        return filled((self.folder / "out" / assignment / "students" / student / "answers.xlsx").read_bytes(), typed)

    def submit(self, student, changes=None, name=None, **options):
        path = self.write(f"inbox/{name or student + '.xlsx'}", self.workbook(student, changes))
        return self.course.grade("hw1", [path], **options)

    def run(self, *arguments, **options):
        return run_epura("-C", self.folder, *arguments, **options)


def filled(blank, answers):
    book = openpyxl.load_workbook(io.BytesIO(blank))
    for row in book.worksheets[0].iter_rows():
        if row[0].value in answers:
            row[3].value = answers[row[0].value]
    return saved(book)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def photo(kind="JPEG", pages=1):
    """A simulated student's diagram."""
    from PIL import Image, ImageDraw

    content, page = io.BytesIO(), Image.new("RGB", (900, 1200), "ivory")
    ImageDraw.Draw(page).line(
        [(100, 500), (100, 300), (400, 300), (400, 700), (800, 700), (800, 500), (100, 500)], "navy", 5
    )
    page.save(content, kind, **({"save_all": True, "append_images": [page] * (pages - 1)} if kind == "PDF" else {}))
    return content.getvalue()


def read_csv(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))


def simulated_roster(count):
    return "id,name\n" + "".join(f"s{n},Simulated Student {n}\n" for n in range(1, count + 1))


def scores(report):
    return {result.id: result.score for result in report.students}


def flags(report):
    return {result.id: [flag.kind for flag in result.flags] for result in report.students if result.flags}


def epura_command(*arguments):
    return [sys.executable, "-m", "epura", *map(str, arguments)]


def run_epura(*arguments, **options):
    done = subprocess.run(epura_command(*arguments), capture_output=True, encoding="utf-8", check=False, **options)
    assert "Traceback" not in done.stderr
    return done


def start_epura(room, *arguments):
    command = epura_command("-C", room.folder, *arguments)
    scratch = room.folder.parent / "scratch"
    scratch.mkdir(exist_ok=True)
    environment = {**os.environ, "TMPDIR": str(scratch)}
    return subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        env=environment,
        # Tests that run in the background would hand down an ignored Ctrl-C.
        preexec_fn=None if IS_WINDOWS else lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def stop_when(process, has_happened, how="SIGKILL"):
    while not has_happened():
        assert process.poll() is None, process.communicate()
        time.sleep(0.002)
    if IS_WINDOWS:
        process.kill()
    else:
        os.killpg(process.pid, signal.Signals[how])
    return process.communicate()[1]


def limited(**most):
    """For `preexec_fn`: the kernel's limits, such as FSIZE, beyond which it refuses a write as on a full disk."""
    import resource

    return lambda: [resource.setrlimit(getattr(resource, f"RLIMIT_{kind}"), (n, n)) for kind, n in most.items()]


def but_for_tex(messages):
    """Without those that say no more than that this computer has no TeX."""
    return [each for each in messages if "because XeLaTeX is not" not in each and "In place of each PDF" not in each]


def document(name):
    """A sheet, a solution or feedback, as this computer makes it."""
    return f"{name}.pdf" if find_xelatex() else f"{name}.html"


def pdf_text(path):
    return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, encoding="utf-8", check=True).stdout


def libreoffice(kind, paths, folder):
    """The files as LibreOffice saves them in this format."""
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths]
    subprocess.run(command, capture_output=True, check=True, timeout=120)
    return [folder / f"{path.stem}.{kind.partition(':')[0]}" for path in paths]
