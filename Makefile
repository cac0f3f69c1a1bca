PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder
# The tests start Python some hundreds of times.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install run test test-all quick lint bench lock stubs translations

install: .venv/installed

.venv/installed: pyproject.toml requirements/dev.txt
	@$(PYTHON) -c 'import sys; sys.exit("SobeSobe needs Python 3.11 or later." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --requirement requirements/dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --editable .
	@touch $@

run: install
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
