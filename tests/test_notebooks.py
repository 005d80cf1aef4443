import re

import nbformat
import pytest
from nbclient import NotebookClient

from .plain import ROOT

notebooks = pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.stem)


def assert_reads_well(notebook):
    assert notebook.metadata.kernelspec.name == "sagemath"
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert outputs
    for output in outputs:
        assert output.output_type != "error" and output.get("name") != "stderr", output
        text = output.get("text") or output.get("data", {}).get("text/plain", "")
        assert not re.search(r"Warning|(^|[\s'\"])/\w+/|object at 0x", text), text


@notebooks
def test_it_is_committed_with_clean_outputs(path):
    assert_reads_well(notebook := nbformat.read(path, 4))
    streams = [output.get("text", "") for cell in notebook.cells for output in cell.get("outputs", [])]
    assert "\r" not in "".join(streams), "a progress bar was stored"


@pytest.mark.notebooks
@notebooks
def test_it_runs_on_the_sage_kernel(path):
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": path.parent}}).execute()
    assert_reads_well(notebook)
