PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: run test test-all compiled networks lint benchmark screenshots release

run: $(VENV)/.has-run  ## Start the dashboard
	$(BIN)/ilpitp app $(ARGS)

test: compiled  ## The usual tests; the few in a browser need Chromium or Chrome
	$(PYTEST) -m 'not long' $(ARGS)

test-all: compiled  ## Every test, with the long ones in a browser, on a cluster or from a cold start
	$(PYTEST) $(ARGS)

compiled: $(VENV)/.has-test  ## Compile the engine once, so that no test's process has to
	$(BIN)/python -m compileall -q ilpitp
	$(BIN)/python -c 'from ilpitp.dashboard.warming import compile_all; compile_all()'

networks: $(VENV)/.has-run  ## Fetch the public networks that tests and benchmarks use
	$(BIN)/python -m tests.public_networks

lint: $(VENV)/.has-lint  ## Needs Node.js, for the JavaScript
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	npx --yes oxlint@~1.89 --deny-warnings ilpitp tests/scripts
	npx --yes --package typescript@~5.9 tsc

benchmark: $(VENV)/.has-benchmark  ## All of them, or those named in ARGS
	$(BIN)/python -m benchmarks $(ARGS)

screenshots: $(VENV)/.has-test  ## Take the README's pictures again
	$(BIN)/python -m docs.screenshots

release: $(VENV)/.has-test  ## Record what this commit promises, and raise the version
	$(BIN)/python -m tests.released.record

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ilpitp needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-run: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --editable .
	touch $@

$(VENV)/.has-%: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --editable '.[$*]'
	touch $@ $(VENV)/.has-run
