PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
# Stamps, so that packages are installed once, and again when pyproject.toml changes.
INSTALLED := $(VENV)/.installed
INSTALLED_DEV := $(VENV)/.installed-dev
LOWEST := .venv-lowest
# Each process takes a run of neighbouring tests, which share fixtures, and then helps the others to finish.
PYTEST := pytest -n auto --maxprocesses 4 --dist worksteal
ROBOT := robot --outputdir .robot --console dotted tests/acceptance
# What pytest runs, such as `make test TESTS=tests/syntax`.
TESTS ?= tests
# `make test MARKED=` takes in those of `make test-corpus` too, and builds their shared fixtures once.
MARKED ?= not corpus and not slow

# Otherwise each command that a test runs would compile Ontoproof again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: build check test test-corpus test-lowest lint dev vscode

## Check the archive project, then write the merged ontology and its site into build/.
build: $(INSTALLED)
	$(BIN)/ontoproof build

check: $(INSTALLED)
	$(BIN)/ontoproof check

test: $(INSTALLED_DEV)
	$(BIN)/$(PYTEST) -m "$(MARKED)" $(TESTS)
	$(BIN)/$(ROBOT)

## The tests that `make test` leaves out: those that read the corpus, and other long runs.
test-corpus: $(INSTALLED_DEV)
	$(BIN)/$(PYTEST) -m "corpus or slow" $(TESTS)

## `make test` on the lowest version of each dependency that pyproject.toml allows.
test-lowest:
	$(MAKE) test VENV=$(LOWEST) CONSTRAINTS=$(LOWEST)/constraints.txt

lint: $(INSTALLED_DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

dev: $(INSTALLED_DEV)

## The VS Code extension, as dist/ontoproof.vsix.
vscode:
	mkdir -p dist
	cd editors/vscode && npm install --ignore-scripts --no-audit --no-fund && npm run package

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Ontoproof needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(INSTALLED_DEV): pyproject.toml $(CONSTRAINTS) | $(BIN)/pip
	$(BIN)/pip install --quiet $(addprefix --constraint ,$(CONSTRAINTS)) --editable '.[dev]'
	@touch $@ $(INSTALLED)

$(LOWEST)/constraints.txt: pyproject.toml scripts/lowest_versions.py | $(BIN)/pip
	$(BIN)/python scripts/lowest_versions.py >$@

.DELETE_ON_ERROR:
