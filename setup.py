"""Build the compiled kernel. Everything else is in pyproject.toml."""

from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup

kernel = Extension(
    "sage_hl._kernel.core",
    sources=["sage_hl/_kernel/core.pyx", *sorted(glob("sage_hl/_kernel/c/*.c"))],
    depends=sorted(glob("sage_hl/_kernel/c/*.h")),
    include_dirs=["sage_hl/_kernel/c"],
    extra_compile_args=["-O3", "-g1", "-Wno-psabi"],
)

setup(ext_modules=cythonize([kernel], build_dir="build", language_level=3))
