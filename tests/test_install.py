"""The package, installed as users install it, runs the main job away from the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from .plain import ROOT

pytestmark = pytest.mark.install


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel_from_sdist(folder):
    # By default, build makes the sdist and then the wheel from that.
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel_from_sdist, git_url])
def test_the_main_job(source, tmp_path):
    target, requirement = tmp_path / "site", source(tmp_path)
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, requirement)
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}}
    location = run(sys.executable, "-c", "from sage_hl._kernel import core; print(core.__file__)", **options)
    assert Path(location.strip()).is_relative_to(target)
    assert run(target / "bin" / "sage-hl", "demo", **options).count("round trips gave the message back") == 2

    (metadata,) = target.glob("*.dist-info/METADATA")
    lines = metadata.read_text().splitlines()
    required = [line.split()[1] for line in lines if line.startswith("Requires-Dist") and "extra ==" not in line]
    assert sorted(required) == ["cryptography>=38", "numpy>=1.24", "tqdm>=4.60"]
