# Each target installs what it needs, in a virtual environment of its own:
#   .venv         the small set of passagemath, and the development tools
#   .venv-full    all of passagemath, which has GAP, extension fields and the Jupyter kernel
#   .venv-debian  Debian's Sage 9.5
PYTHON ?= python3

SOURCES := pyproject.toml setup.py $(wildcard sage_hl/_kernel/*.pyx sage_hl/_kernel/*.pxi sage_hl/_kernel/c/*)
PUBLIC = $(shell find sage_hl -name '*.py' -not -path '*/_*')
SMALL := PATH="$(CURDIR)/.venv/bin:$$PATH"
FULL := PATH="$(CURDIR)/.venv-full/bin:$$PATH"
# Debian's sage command and its Jupyter kernel run the system's Python, so they are shown where things are.
DEBIAN = PYTHONPATH="$(CURDIR):$$(echo $(CURDIR)/.venv-debian/lib/python3*/site-packages)" PATH="/usr/bin:$$PATH"
AS_ROOT := $(if $(filter 0,$(shell id -u)),,sudo)
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: demo test lint doctest test-small test-full test-debian sanitize bench bench-m12 notebook reproduce clean
.NOTPARALLEL:

demo: .venv/installed
	.venv/bin/sage-hl demo

test: lint doctest test-small test-full

lint: .venv/tools
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy

doctest: .venv/tools
	$(SMALL) sage -t -p 2 --environment=sage.all__sagemath_modules sage_hl
	$(SMALL) sage -coverage $(PUBLIC) | awk '/^SCORE/ && /100.0%|\(0 of 0\)/ { n++; next } /[a-z]/ { print; bad = 1 } \
		END { print n " modules fully documented and tested"; exit bad || n != $(words $(PUBLIC)) }'

test-small: .venv/tools
	.venv/bin/pytest -q -m 'not notebooks and not all_of_sage'

test-full: .venv-full/installed
	$(FULL) pytest -q -m 'notebooks or all_of_sage'

test-debian: .venv-debian/installed
	$(DEBIAN) sage -t -p 2 --optional=sage sage_hl
	$(DEBIAN) .venv-debian/bin/python -m pytest -q -m 'not install'

sanitize: .venv/tools
	CFLAGS="$(SANITIZERS)" LDFLAGS="$(SANITIZERS)" \
		.venv/bin/python setup.py -q build --build-lib build/sanitize --build-temp build/sanitize-objects
	cp -r tests data build/sanitize
	cd build/sanitize && LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0 \
		PYTHONMALLOC=malloc ../../.venv/bin/python -m pytest -q -s -c /dev/null --rootdir . tests/kernel

bench: .venv/tools
	.venv/bin/python -m benchmarks $(ARGS)

bench-m12: .venv/tools
	.venv/bin/python -m benchmarks $(ARGS) message12 key12

notebook: .venv-full/installed
	.venv-full/bin/pip install -q notebook
	$(FULL) jupyter notebook notebooks

reproduce: .venv-full/installed
	$(FULL) python -m benchmarks.reproduce

clean:
	rm -rf .venv .venv-full .venv-debian build dist *.egg-info sage_hl/_kernel/*.so

.venv/installed: $(SOURCES)
	$(PYTHON) -m venv .venv
	.venv/bin/pip install -q -e '.[passagemath]'
	touch $@

.venv/tools: .venv/installed
	.venv/bin/pip install -q -e '.[dev]'
	touch $@

.venv-full/installed: $(SOURCES)
	$(PYTHON) -m venv .venv-full
	.venv-full/bin/pip install -q -e '.[passagemath-standard,test]'
	touch $@

DEBIAN_PACKAGES := sagemath sagemath-jupyter python3-venv python3-dev
.venv-debian/installed: $(SOURCES)
	dpkg -s $(DEBIAN_PACKAGES) >/dev/null 2>&1 || { $(AS_ROOT) apt-get update -q && \
		$(AS_ROOT) env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $(DEBIAN_PACKAGES); }
	/usr/bin/python3 -m venv --system-site-packages .venv-debian
	.venv-debian/bin/pip install -q -e '.[test]'
	@# Installing the package must have left Debian's Sage and NumPy alone.
	! .venv-debian/bin/pip list --local | grep -i -E '^(numpy|passagemath|sagemath)'
	touch $@
