"""Reads and marks a file of Cloze questions by Moodle's rules. It shares nothing with the code that writes one.

The rules are those of question/format/xml/format.php, and of multianswer, numerical, shortanswer and multichoice in
question/type. It takes only whole percentages, as older releases do.
"""

import base64
import html
import re
from dataclasses import dataclass
from xml.etree import ElementTree

_OPENING = re.compile(r"\{(\d*):(NUMERICAL|NM|SHORTANSWER|SA|MULTICHOICE|MC|MULTIRESPONSE_H|MULTIRESPONSE):")
_NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Box:
    weight: int
    kind: str
    alternatives: list[tuple[float, str]]
    feedback: dict[str, str]

    @property
    def labels(self):
        return [html.unescape(text) for _, text in self.alternatives]

    def mark(self, response):
        """Of what is typed, the label that is picked, or the labels that are ticked."""
        if self.kind.startswith("MULTIRESPONSE"):
            total = sum(share for share, _ in self.alternatives if share > 0)
            shares = (self.alternatives[self.labels.index(label)][0] for label in response)
            return max(sum(share / total if share > 0 else share for share in shares), 0)
        if self.kind == "MULTICHOICE":
            return self.alternatives[self.labels.index(response)][0]
        fits = _is_near if self.kind == "NUMERICAL" else _is_spelt
        return next((share for share, text in self.alternatives if fits(str(response), text)), 0)


@dataclass
class Cloze:
    category: list[str]
    name: str
    text: str
    feedback: str
    boxes: list[Box]
    files: dict[str, bytes]

    def mark(self, *responses):
        earned = sum(box.weight * box.mark(each) for box, each in zip(self.boxes, responses, strict=True))
        return earned / sum(box.weight for box in self.boxes)


def read_quiz(path):
    questions, category = [], []
    for node in ElementTree.parse(path).getroot():
        if node.get("type") == "category":
            category = [part.replace("//", "/") for part in re.split("(?<!/)/(?!/)", node.findtext("category/text"))]
            continue
        assert node.get("type") == "cloze"
        files = {}
        for field in node.find("questiontext"), node.find("generalfeedback"):
            own = {file.get("name"): base64.b64decode(file.text, validate=True) for file in field.findall("file")}
            assert field.get("format") == "html"
            assert set(re.findall(r'@@PLUGINFILE@@/([^"]*)', field.findtext("text"))) == own.keys()
            files |= own
        text, boxes = _take_boxes(node.findtext("questiontext/text"))
        assert boxes
        assert len(re.findall(r"\{#[^}]*\}", text)) == len(boxes)
        name = node.findtext("name/text")
        assert len(name) <= 255
        questions.append(Cloze(category, name, text, node.findtext("generalfeedback/text"), boxes, files))
    return questions


def _take_boxes(text):
    boxes = []
    while opening := _OPENING.search(text):
        alternatives, feedback, place = [], {}, opening.end() - 1
        while text[place] != "}":
            credit = re.match(r"=|%(-?\d+)%|", text[place + 1 :])
            start = place + 1 + credit.end()
            place = next(at for at in range(start + 1, len(text)) if _ends_an_answer(text, at))
            answer = html.unescape(text[start:place]).replace("\\}", "}").replace("\\#", "#").strip()
            alternatives.append((1 if credit[0] == "=" else int(credit[1] or 0) / 100, answer))
            if said := re.match(r"#(.*?)(?<!\\)(?=[~}])", text[place:]):
                feedback[answer], place = html.unescape(said[1]), place + said.end()
        boxes.append(box := Box(int(opening[1] or 1), opening[2], alternatives, feedback))
        assert any(share == 1 for share, _ in alternatives)
        assert sum(bool(answer) for _, answer in alternatives) >= 1 + box.kind.startswith("MULTI")
        assert box.kind != "NUMERICAL" or all(re.fullmatch(f"{_NUMBER}(:{_NUMBER})?", a) for _, a in alternatives)
        text = f"{text[: opening.start()]}{{#{len(boxes)}}}{text[place + 1 :]}"
    return text, boxes


def _ends_an_answer(text, place):
    return text[place] in "~#}" and not text.endswith(("\\", "&", "&amp;"), 0, place)


def _is_near(response, alternative):
    centre, _, room = alternative.partition(":")
    return abs(float(response.replace(",", ".")) - float(centre)) <= float(room or 0) + 1e-14


def _is_spelt(response, pattern):
    literal = (re.escape(part.replace("\\*", "*")) for part in re.split(r"(?<!\\)\*+", pattern))
    return bool(re.fullmatch(".*".join(literal), response.strip(), re.IGNORECASE))
