PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
# Stamps, so that packages are installed once, and again when pyproject.toml changes.
INSTALLED := $(VENV)/.installed
INSTALLED_DEV := $(VENV)/.installed-dev

.PHONY: build check test lint dev

## Check the archive project, then write the merged ontology and its site into build/.
build: $(INSTALLED)
	$(BIN)/ontoproof build

check: $(INSTALLED)
	$(BIN)/ontoproof check

test: $(INSTALLED_DEV)
	$(BIN)/pytest -n auto --maxprocesses 4
	$(BIN)/robot --outputdir .robot --console dotted tests/acceptance

lint: $(INSTALLED_DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

dev: $(INSTALLED_DEV)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Ontoproof needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(INSTALLED_DEV): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@ $(INSTALLED)
