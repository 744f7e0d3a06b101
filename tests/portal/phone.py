"""A simulated student on their page, without a browser."""

import html
import io
import re
from urllib.parse import urljoin, urlsplit

from epura.course.hosting.site import Site
from epura.portal.app import create_app

ADDRESS = "http://localhost"
JSON = {"Accept": "application/json"}


class Host:
    def __init__(self, room):
        self.room, self.links = room, room.course.links(ADDRESS)
        self.site = Site(room.folder, pause=0)
        self.app = create_app(self.site)

    def phone(self, student):
        return Phone(self.app, self.links[student])


class Phone:
    def __init__(self, app, link):
        self.app, self.link = app, urlsplit(link).path

    def get(self, path=""):
        return self.app.test_client().get(self.link + path)

    def read(self, path=""):
        """The words on a page."""
        response = self.get(path)
        assert response.status_code == 200, response.text
        return words(response)

    def post(self, path, form=None, **options):
        return self.app.test_client().post(self.link + path, data=form or {}, **options)

    def numbers(self, path="hw1/task/1"):
        return re.search(r'name="numbers" value="([^"]+)"', self.get(path).text)[1]

    def save(self, answers, path="hw1/task/1", action="save", **more):
        form = {"action": action, "numbers": more.pop("numbers", None) or self.numbers(path), **answers, **more}
        return self.post(path, form, headers=JSON)

    def check(self, answers, path="hw1/task/1", **more):
        return self.save(answers, path, "check", **more)

    def hand_in(self, answers=None):
        """Returns the address of the receipt."""
        assert answers is None or self.save(answers).status_code == 200
        return self._receipt(self.post("hw1/hand-in"))

    def send_files(self, files):
        return self.post("hw1/upload", {"files": [(io.BytesIO(content), name) for name, content in files.items()]})

    def upload(self, files):
        return self._receipt(self.send_files(files))

    def _receipt(self, response):
        assert response.status_code == 303, words(response)
        return urljoin(f"{self.link}hw1/", response.location).removeprefix(self.link)


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def verdicts(response):
    return {key: note[2] for key, note in response.json["notes"].items() if note[2]}


def rod_key(force, diameter, length):
    """From kN, mm and m, with E = 200 GPa."""
    area = 3.14159265 * diameter**2 / 4
    stress = 1000 * force / area
    return {"1.A": f"{area:.5g}", "1.sigma": f"{stress:.5g}", "1.dl": f"{stress * length / 200:.5g}"}


def rod_answers(room, student):
    givens = {row["name"]: float(row["value"]) for row in room.table("givens.csv") if row["student"] == student}
    return rod_key(givens["F"], givens["d"], givens["l"])
