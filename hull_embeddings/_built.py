"""Finding the compiled package from the top of a checkout.

There the uncompiled sources come first on Python's path, and hide the copy that pip installed.
All the modules are then taken from that copy, so that they match its extension.
"""

from __future__ import annotations

import sys
from importlib.machinery import PathFinder
from pathlib import Path


def _built_folder() -> str:
    here = Path(__file__).parent
    for folder in (here, *(Path(entry, here.name) for entry in sys.path)):
        if PathFinder.find_spec("kernels", [str(folder / "_algebra")]):
            return str(folder)
    raise ImportError(
        f"hull_embeddings is not compiled for this Python: run `pip install .` in {here.parent}, "
        f"with the pip of {sys.executable}"
    )


sys.modules[__name__.rpartition(".")[0]].__path__ = [_built_folder()]
