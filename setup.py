"""Build the compiled loops. Nothing here imports Sage or NumPy, so one build serves any Sage."""

import os
from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup


def extension(source: str) -> Extension:
    """A folder's loops use its own headers, and the shared ones of the two lowest floors."""
    folders = {os.path.dirname(source), "hull_embeddings/_algebra", "hull_embeddings/_ground"}
    return Extension(
        source[: -len(".pyx")].replace("/", "."),
        [source],
        depends=sorted(header for folder in folders for header in glob(f"{folder}/native/*")),
        include_dirs=["hull_embeddings"],
        language="c++",
        extra_compile_args=["-std=c++17", "-O3", "-g0", "-pthread"],
        extra_link_args=["-pthread"],
    )


extensions = [extension(source) for source in sorted(glob("hull_embeddings/*/*.pyx"))]
setup(ext_modules=cythonize(extensions, build_dir="build"), options={"build_ext": {"parallel": 2}})
