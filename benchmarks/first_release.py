"""The code of the first release, taken from git, for the ratios that are against it."""

import compileall
import io
import subprocess
import sys
import zipfile
from pathlib import Path

from benchmarks.speed import Cost, run

COMMIT = "bbc65cf"


class FirstRelease:
    def __init__(self, scratch: Path) -> None:
        self.folder = scratch / COMMIT
        command = ["git", "archive", "--format=zip", COMMIT, "epura", "benchmarks"]
        archived = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, check=False)
        if archived.returncode:
            sys.exit(f"This needs a git clone that has commit {COMMIT}: {archived.stderr.decode()}")
        zipfile.ZipFile(io.BytesIO(archived.stdout)).extractall(self.folder)
        compileall.compile_dir(self.folder, quiet=1)
        self.python(f"import epura; assert epura.__file__.startswith({str(self.folder.resolve())!r})")

    def python(self, code: str, *arguments: object) -> Cost:
        """Python looks in the current folder first, so `epura` and `benchmarks` are that release's."""
        return run(sys.executable, "-c", code, *arguments, folder=self.folder)

    def epura(self, course: Path, *arguments: object) -> Cost:
        """Paths must be absolute."""
        return run(sys.executable, "-m", "epura", "-C", course, *arguments, folder=self.folder)
