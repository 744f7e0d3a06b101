"""What the instructor marks: parts, whole tasks, photos and work on paper."""

import io
import math
import zipfile
from datetime import datetime

import pytest
from PIL import Image

from epura import EpuraError
from epura.course.views.sent_files import pages_of
from tests.classroom import ROD_TASK, flags, pdf_text, photo, scores, zipped

PARTS = '[[part]]\nname = "diagrams"\npoints = 4\n[[part]]\nname = "defence"\ntitle = "Oral defence"\npoints = 7\n'


@pytest.fixture
def with_parts(room):
    room.set_assignment('due = 2027-03-01\nlate_penalty = "50%"\npass_mark = 0.6', ROD_TASK + PARTS)
    room.issue()
    return room


def test_parts_add_to_the_score_and_lateness_does_not_touch_them(with_parts):
    course = with_parts.course
    (result,) = with_parts.submit("s1", submitted_at=datetime(2027, 3, 2)).students
    assert (result.score, result.max_score, result.outcome) == (4.5, 20, None)
    assert course.status("hw1").state("s1") == "review"
    assert with_parts.run("override", "hw1", "s1", "diagrams", "3,5").returncode == 0
    result = course.override("hw1", "s1", "defence", 7, why="Well argued")
    assert (result.score, result.outcome, course.status("hw1").state("s1")) == (15, "accepted", "marked")
    assert scores(course.grade("hw1")) == {"s1": 15}
    course.feedback("hw1")
    assert "Oral defence: 7 of 7. Well argued" in pdf_text(with_parts.out / "feedback/s1.pdf")
    with pytest.raises(EpuraError, match="Oral defence is worth from 0 to 7 points, not 8"):
        course.override("hw1", "s1", "defence", 8)


def test_the_gradebook_is_a_data_frame(with_parts):
    with_parts.submit("s1")
    with_parts.course.override("hw1", "s1", "diagrams", 2)
    with_parts.course.override("hw1", "s3", "defence", 5)
    frame = with_parts.course.gradebook("hw1").set_index("id")
    assert frame.loc["s1", ["name", "score", "max_score", "diagrams"]].tolist() == ["Simulated One", 11, 20, 2]
    assert (math.isnan(frame.score["s2"]), frame.status["s2"], frame.score["s3"]) == (True, "missing", 5)
    whole = with_parts.course.gradebook()
    assert (whole["hw1"].sum(), whole["percent"].max(), list(whole["group"])) == (16, 55, ["G1", "G1", "G2"])


def test_a_part_that_is_removed_leaves_no_mark_behind(with_parts):
    with_parts.course.override("hw1", "s3", "defence", 5)
    with_parts.set_assignment()
    assert list(with_parts.course.gradebook("hw1")["status"]) == ["missing"] * 3


@pytest.mark.parametrize("name", ["all", "1", "1.A", "two words"])
def test_a_part_cannot_be_called_like_a_question(room, name):
    room.set_assignment(tasks=f'{ROD_TASK}[[part]]\nname = "{name}"\npoints = 1')
    with pytest.raises(EpuraError, match="one word"):
        room.issue()


def test_a_task_or_the_sheet_gets_points_in_one_action(room):
    room.set_assignment(tasks=ROD_TASK * 2)
    room.issue()
    room.submit("s1")
    assert room.course.override("hw1", "s1", "2", 2.5, why="No working").score == 11.5
    assert room.course.override("hw1", "s1", "all", 0, why="Not their own").score == 0
    room.course.feedback("hw1")
    assert pdf_text(room.out / "feedback/s1.pdf").count("Not their own") == 2
    assert flags(room.submit("s1", {"1.A": 1, "1.dl": 2})) == {"s1": ["override_outdated"]}
    assert room.course.override("hw1", "s1", "all", None).score == 12
    assert room.course.override("hw1", "s2", "all", 10, why="On paper").score == 10
    with pytest.raises(EpuraError, match="needs a reason"):
        room.course.override("hw1", "s1", "all", 0)


def moodle(room, files):
    folders = {"s1": "Simulated One_501_assignsubmission_file", "s2": "Simulated Two_502_assignsubmission_file"}
    return room.write("moodle.zip", zipped({f"{folders[who]}/{name}": data for (who, name), data in files.items()}))


def test_photos_from_a_known_student_are_attachments(issued, tmp_path):
    files = {("s1", "answers.xlsx"): issued.workbook("s1"), ("s1", "q.jpg"): photo(), ("s2", "scan.pdf"): photo("PDF")}
    report = issued.course.grade("hw1", moodle(issued, files))
    assert (scores(report), flags(report), report.set_aside, len(report.attached)) == ({"s1": 9}, {}, [], 2)
    standing = issued.course.status("hw1")
    assert [standing.state(student) for student in ("s1", "s2", "s3")] == ["marked", "review", "missing"]
    assert (standing.open_reviews, issued.course.grade("hw1", issued.folder / "moodle.zip").attached) == (1, [])
    issued.course.dismiss("hw1", "s2", "attachments")
    assert issued.course.status("hw1").state("s2") == "missing"
    issued.edit("roster.csv", "s1,", "s9,")
    issued.course.rename_student("s1", "s9")
    assert sorted(issued.course.status("hw1").attachments) == ["s2", "s9"]
    issued.course.export("hw1", format="submissions-zip", output=tmp_path / "all.zip")
    with zipfile.ZipFile(tmp_path / "all.zip") as archive:
        assert set(map(archive.read, archive.namelist())) == set(files.values())


def test_an_unnamed_photo_is_attached_on_the_instructors_word_and_can_be_moved(issued):
    issued.submit("s1")
    path = issued.write("inbox/IMG_0412.jpg", photo())
    assert len(issued.course.grade("hw1", path).set_aside) == 1
    for student in ("s2", "s1"):
        assert issued.run("attach", "hw1", "IMG_0412.jpg", student).returncode == 0
        report, standing = issued.course.grade("hw1", path), issued.course.status("hw1")
        assert (list(standing.attachments), standing.set_aside, scores(report)) == ([student], [], {"s1": 9})
    with pytest.raises(EpuraError, match="neither a photo nor a PDF"):
        issued.course.attach("hw1", issued.write("page.jpg", "<svg onload='alert(1)'/>"), "s1")


def test_pictures_are_redrawn_upright_and_a_damaged_one_is_only_not_shown(issued):
    sideways, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6
    Image.new("RGB", (400, 300)).save(sideways, "JPEG", exif=exif, comment=b"<script>")
    files = {"a.jpg": sideways.getvalue(), "b.pdf": photo("PDF", pages=2), "c.png": photo("PNG")[:60]}
    issued.course.grade("hw1", moodle(issued, {("s1", name): data for name, data in files.items()}))
    upright, scan, damaged = (
        pages_of(issued.folder, "hw1", a.code) for a in issued.course.status("hw1").attachments["s1"]
    )
    assert (Image.open(upright[0]).size, len(scan), damaged) == ((300, 400), 2, [])
    assert b"<script>" not in upright[0].read_bytes()


def test_work_on_paper_is_marked_like_any_other(issued):
    course, key = issued.course, {question: float(value) for question, value in issued.key("s2").items()}
    course.grade("hw1", issued.write("IMG.jpg", photo()))
    course.assign("hw1", "IMG.jpg", "s2")
    assert course.status("hw1").open_reviews == 1
    slipped = {"1.A": key["1.A"] * 1.5, "1.sigma": f"{key['1.sigma'] / 1.5:.1f}".replace(".", ","), "1.dl": " "}
    result = course.enter("hw1", "s2", slipped)
    assert ([mark.verdict for mark in result.answers], result.attempts) == (["wrong", "carried", "blank"], 1)
    result = course.enter("hw1", "s2", key, corrects=True)
    assert (result.score, result.attempts, course.status("hw1").open_reviews) == (9, 1, 0)
    assert course.enter("hw1", "s2", slipped).attempts == 2
    with pytest.raises(EpuraError, match=r"no question '1\.B'"):
        course.enter("hw1", "s2", {"1.B": 1})


def test_work_that_is_still_a_photo_has_no_outcome_and_no_grade(with_parts):
    with_parts.edit("course.toml", "seed =", 'grade_scale = "ects"\nseed =')
    with_parts.course.grade("hw1", with_parts.write("s1.jpg", photo()))
    for part in ("diagrams", "defence"):
        with_parts.course.override("hw1", "s1", part, 1)
    assert with_parts.course.gradebook("hw1").loc[0, ["status", "grade", "outcome"]].tolist() == ["review", "", ""]
