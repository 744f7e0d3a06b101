"""What the search for copies has to solve a task for. Each such thing follows from one student's own case."""

from collections.abc import Callable
from typing import Any, TypeVar

from epura.handout.tasks import PersonalTask

Found = TypeVar("Found")


class Notes(dict[str, dict[str, Any]]):
    """By student, as JSON can hold them. They stay true while that student's numbers and marks do."""

    def recall(self, student: str, task: PersonalTask, what: str, work_out: Callable[[], Found]) -> Found:
        own, name = self.setdefault(student, {}), f"{task.issued.slot}/{what}"
        if name not in own:
            own[name] = work_out()
        found: Found = own[name]
        return found
