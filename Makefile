PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint benchmark screenshots

run: $(VENV)/.has-run  ## Start the dashboard
	$(BIN)/ilpitp app $(ARGS)

test: $(VENV)/.has-test  ## Run the tests; those in a browser need Chromium or Chrome
	$(BIN)/pytest $(ARGS)

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: $(VENV)/.has-benchmark  ## All of them, or those named in ARGS
	$(BIN)/python -m benchmarks $(ARGS)

screenshots: $(VENV)/.has-test  ## Take the README's pictures again
	$(BIN)/python -m docs.screenshots

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ilpitp needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-run: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --editable .
	touch $@

$(VENV)/.has-%: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --editable '.[$*]'
	touch $@ $(VENV)/.has-run
