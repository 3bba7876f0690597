"""What was written against the first release still works."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import tmm_plans

PROGRAM = Path(__file__).parents[1] / "released" / "program.py"


@pytest.mark.slow
@pytest.mark.parametrize("part", ["library", "commands", "workbench"])
def test_a_program_of_the_first_release_runs(part, tmp_path):
    environment = os.environ | {"PYTHONPATH": str(Path(tmm_plans.__file__).parents[1]), "LC_ALL": "C.UTF-8"}
    done = subprocess.run([sys.executable, PROGRAM, part], cwd=tmp_path, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
