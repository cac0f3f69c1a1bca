PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps
PYTEST := $(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder
# The tests start Python some hundreds of times.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install run test test-all quick lint bench lock stubs translations

install: .venv/installed

.venv/serving: pyproject.toml requirements/run.txt
	@$(PYTHON) requirements/check_python.py
	@echo "Making a Python environment in .venv"
	@$(PYTHON) -m venv .venv
	@echo "Installing what the site needs. This takes a minute or two, the first time only."
	@$(PIP) --requirement requirements/run.txt
	@$(PIP) --editable .
	@touch $@

.venv/installed: .venv/serving requirements/dev.txt
	@echo "Installing the development tools"
	@$(PIP) --requirement requirements/dev.txt
	@touch $@

run: .venv/serving
	$(BIN)/sobesobe serve $(ARGS)

test: install
	$(PYTEST) -m "not slow" $(ARGS)

test-all: install
	$(PYTEST) $(ARGS)

quick: install
	$(PYTEST) --numprocesses 2 tests/games/*/test_rules.py tests/games/test_properties.py tests/games/runtime/test_referee.py \
		tests/lobby tests/chat tests/accounts/test_ratings.py $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy

bench: install
	$(BIN)/python -m tests.benchmarks $(ARGS)

stubs: install
	PATH=$(BIN):$$PATH $(BIN)/python -m grpc_tools.protoc -I. --python_out=. --grpc_python_out=. --mypy_out=. \
		--mypy_grpc_out=. games/sobesobe/contract/rpc/game_events.proto

# Needs GNU gettext.
translations: install
	$(BIN)/python -m tests.site.catalogs

# Needs uv. The versions in dev.txt stay as they are unless ARGS=--upgrade.
COMPILE := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --extra uvicorn
lock:
	$(COMPILE) --extra dev pyproject.toml --output-file requirements/dev.txt $(ARGS)
	cp requirements/dev.txt requirements/run.txt
	$(COMPILE) pyproject.toml --output-file requirements/run.txt
