"""Freeing the labels that a figure has placed itself from the lines that run through them."""

import re
from typing import Any

from epura.library.kit.drawing.polar import polar
from epura.library.kit.drawing.room import Room, meeting, width_of
from epura.problem import Figure

_HALF_HEIGHT, _FARTHEST = 1.6, 7
_SHIFTS = [(0.0, 0.0), *(polar((0, 0), gap / 2, turn) for gap in range(1, 2 * _FARTHEST) for turn in range(0, 360, 30))]


def move_labels_off_lines(figure: Figure) -> None:
    """In a finished figure, shifts each short label that a line or another label touches to the nearest free place."""
    strokes = Room(figure).boxes
    labels: list[Any] = [shape for shape in figure.shapes if hasattr(shape, "side")]
    boxes = [_box_of(label) for label in labels]
    for index, label in enumerate(labels):
        if (box := boxes[index]) is None:
            continue
        x, y, across, up = box
        near = meeting(strokes, (x, y), across + _FARTHEST, up + _FARTHEST)
        others = [other for other in boxes if other and other is not box]
        for dx, dy in _SHIFTS:
            at = x + dx, y + dy
            is_crowded = any(abs(at[0] - u) < across + a and abs(at[1] - v) < up + b for u, v, a, b in others)
            if not (is_crowded or meeting(near, at, across, up)):
                label.at, boxes[index] = (label.at[0] + dx, label.at[1] + dy), (*at, across, up)
                break


def _box_of(label: Any) -> tuple[float, float, float, float] | None:
    """Its centre and half-sides, unless it has values or words that are filled in later."""
    content = label.content
    text = content.wording("uk") if hasattr(content, "wording") else content
    if isinstance(text, str) and re.search("VAR|UNIT|=", text):
        return None
    across = width_of(text) / 2 + 0.35
    shifts = {"left": (-across - 0.45, 0), "right": (across + 0.45, 0), "above": (0, 1.9), "below": (0, -2.1)}
    dx, dy = shifts.get(label.side, (0, 0))
    return label.at[0] + dx, label.at[1] + dy, across, _HALF_HEIGHT
