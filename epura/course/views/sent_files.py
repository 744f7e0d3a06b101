"""What students sent, written out to be looked at."""

from pathlib import Path

from epura.atomic import write_atomically
from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace, open_workspace
from epura.course.taking_in.pictures import draw_pages, drawn_pages
from epura.course.taking_in.recorded import recorded_content, recorded_files
from epura.errors import EpuraError
from epura.gradebook.records.submissions import SetAside
from epura.messages import msg
from epura.tabular.reader import picture_ending


def copy_of_submission(folder: Path, name: str, code: str) -> Path:
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(name)
        item = _find(workspace, assignment, code)
        path = workspace.out(assignment) / "instructor" / "submissions" / item.safe_name
        write_atomically(path, recorded_content(workspace, assignment, item))
        return path


def pages_of(folder: Path, name: str, code: str) -> list[Path]:
    """Those of a photo or a PDF, as pictures of Epura's own making."""
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(name)
        item = _find(workspace, assignment, code)
        if pages := drawn_pages(drawn := folder / "out" / "previews" / item.digest[:20]):
            return pages
        content = recorded_content(workspace, assignment, item)
    return draw_pages(content, drawn) if picture_ending(content) else []


def _find(workspace: Workspace, assignment: Assignment, code: str) -> SetAside:
    for item in recorded_files(workspace, assignment):
        if item.code == code:
            return item
    raise EpuraError(msg("No recorded file is called '{code}'.", code=code))
