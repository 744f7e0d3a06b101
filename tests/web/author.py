"""A simulated lecturer at the form of a problem, without a browser, and the files that they bring."""

import html
import io
import json
import re

import openpyxl
from PIL import Image


class Author:
    def __init__(self, visitor, name):
        self.visitor, self.address = visitor, f"/own/{name}/"
        self.page = visitor.client.get(self.address).text

    @property
    def facts(self):
        return json.loads(re.search("data-facts='(.*?)'>", self.page)[1])

    @property
    def findings(self):
        """The faults, by their places."""
        found = re.findall(r"""data-tone="(?:fault|blank)" data-about='(.*?)'\s+data-says="(.*?)\"""", self.page, re.S)
        return {tuple(json.loads(place)): html.unescape(message) for place, message in found}

    def send(self, *edits, then="", files=None):
        """Returns what the form then reads."""
        form = {"form_token": self.visitor.desk.form_token, "edits": json.dumps(edits), "then": then, **self.facts}
        form["files"] = [(io.BytesIO(content), name) for name, content in (files or {}).items()]
        reply = self.visitor.client.post(self.address, data=form)
        assert reply.status_code == 200
        self.page = reply.text
        return html.unescape(self.page)

    def type(self, *place_and_text, then=""):
        return self.send(("type", place_and_text[:-1], place_and_text[-1]), then=then)


def scheme_picture(number, kind="PNG"):
    """Its width tells which it is."""
    Image.new("RGB", (100 + number, 40), "grey").save(content := io.BytesIO(), kind)
    return content.getvalue()


def variant_table():
    """Row n has scheme n, l = n + 2 m, a = 1 m and F = 10 n kN. Schemes 9 and 10 have a q too."""
    sheet = (workbook := openpyxl.Workbook()).active
    sheet.append(["№ варіанта", "№ схеми", "Довжини, м", None, "Сила F, кН", "q, кН/м", "Примітка"])
    sheet.append([None, None, "l", "а"])
    for cells in ("A1:A2", "B1:B2", "C1:D1", "E1:E2", "F1:F2", "G1:G2"):
        sheet.merge_cells(cells)
    for n in range(1, 11):
        sheet.append([n, n, n + 2, 1, 10 * n, 5 if n > 8 else "–"])
    workbook.save(content := io.BytesIO())
    return content.getvalue()
