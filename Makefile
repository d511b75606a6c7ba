# make test    the tests, in a virtual environment of their own
# make lint    ruff, mypy and import-linter, in the same one
# make pins    rewrite constraints.txt from that environment, after upgrading a package in it

PYTHON ?= python3
VENV ?= .venv-dev
BIN = $(VENV)/bin

.PHONY: test lint install pins

test: install
	$(BIN)/pytest

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install: $(VENV)/installed

$(VENV)/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --no-compile --constraint constraints.txt --editable ".[dev]"
	touch $@

# With no local label such as +cpu, a pin admits every build of its version.
pins:
	echo "# The versions that we develop and test with. Written by make pins." > constraints.txt
	$(BIN)/pip freeze --exclude-editable | sed 's/+.*//' >> constraints.txt
