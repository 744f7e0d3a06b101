"""The instructor's page without a browser."""

import html
import re
import time

from epura.web.app import create_app


class Visitor:
    def __init__(self, room):
        app = create_app(room.folder)
        self.client, self.desk = app.test_client(), app.extensions["desk"]

    def get(self, address):
        return html.unescape(self.client.get(address).text)

    def post(self, address, fields=None):
        """Sends a form and waits for its job. Returns what the page then says, by tone."""
        form = {"form_token": self.desk.form_token, **(fields or {})}
        self.client.post(address, data=form, headers={"Referer": "http://localhost/"})
        while self.desk.job:
            time.sleep(0.01)
        said = {}
        for tone, text in re.findall(r'class="message (\w+)">(.*?)</p>', self.get("/records"), re.S):
            said[tone] = f"{said.get(tone, '')} {text}".strip()
        return said

    def fields(self, address):
        """The page's inputs as a browser would send them untouched."""
        inputs = [
            dict(re.findall(r'([\w-]+)(?:="([^"]*)")?', tag)) for tag in re.findall("<input[^>]*>", self.get(address))
        ]
        sent = (each for each in inputs if "name" in each and (each.get("type") != "checkbox" or "checked" in each))
        return {each["name"]: each.get("value", "") for each in sent}
