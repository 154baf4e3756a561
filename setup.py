"""Build the compiled loops. Nothing here imports Sage or NumPy, so one build serves any Sage."""

from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup

kernels = Extension(
    "hull_embeddings._algebra.kernels",
    ["hull_embeddings/_algebra/kernels.pyx"],
    depends=sorted(glob("hull_embeddings/_algebra/native/*")),
    include_dirs=["hull_embeddings/_algebra"],
    language="c++",
    extra_compile_args=["-std=c++17", "-O3", "-g0", "-pthread"],
    extra_link_args=["-pthread"],
)

setup(ext_modules=cythonize([kernels], build_dir="build"))
