"""Every address on a page is relative. So no page holds its link, and a proxy may serve them under any name."""

from urllib.parse import quote

from flask import request
from werkzeug import Response

from epura.course.hosting.homework import Homework


def static(name: str) -> str:
    return f"{'../' * (request.path.count('/') - 1)}static/{name}"


def own(homework: Homework | None = None, *parts: object) -> str:
    """The student's front page, an assignment, or something in it."""
    front = "../" * (request.path.count("/") - 3) or "./"
    # The stamp stays when the assignment is renamed, so a page that is open goes on working.
    return f"{front}{quote(homework.cover.stamped_as, safe='')}/{'/'.join(map(str, parts))}" if homework else front


def see(address: str) -> Response:
    return Response(status=303, headers={"Location": address})


def last_part() -> str:
    return quote(request.path.rpartition("/")[2], safe="")
