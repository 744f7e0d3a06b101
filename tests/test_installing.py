"""Epura outside its checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.classroom import run_epura

ROOT = Path(__file__).parents[1]


@pytest.mark.tex
def test_the_wheel_has_every_file_and_runs_the_demo(tmp_path):
    site = tmp_path / "site"
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--quiet"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT], check=True)

    def files(root):
        return {path.relative_to(root) for path in (root / "epura").rglob("*.*") if path.suffix != ".pyc"}

    assert files(site) == files(ROOT)
    script = f"import epura; assert epura.__file__.startswith({str(site)!r}); assert not epura.demo('d', 'ru').failures"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}, check=True)
    assert (tmp_path / "d" / "gradebook.xlsx").exists()
    ukrainian = os.environ | {"PYTHONPATH": str(site), "LANGUAGE": "uk"}
    assert run_epura("--help", cwd=tmp_path, env=ukrainian).stdout.startswith("Використання:")
