PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
COMPILE := uv pip compile --quiet --generate-hashes --universal --no-header --no-annotate --python-version 3.11

.PHONY: serve test lint openapi pin annexes figures sweep cages fuzz bench bench-building soak clients client-csharp deploy-check image-check install-check lock

serve: $(VENV)/.runtime
	$(BIN)/rc-sections serve $(ARGS)

test: $(VENV)/.dev
	$(BIN)/rc-sections compile
	$(BIN)/pytest -q -n 2 --dist loadfile $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

openapi: $(VENV)/.runtime
	$(BIN)/rc-sections openapi > openapi/v1.json.new && mv openapi/v1.json.new openapi/v1.json
	$(BIN)/rc-sections openapi --nswag > openapi/v1.json.new && mv openapi/v1.json.new openapi/v1-nswag.json

pin: $(VENV)/.dev
	$(BIN)/python -m tools.pin_release $(ARGS)

annexes: $(VENV)/.runtime
	$(BIN)/python -m tools.annex_tables

figures: $(VENV)/.runtime
	$(BIN)/python -m tools.figures

sweep: $(VENV)/.runtime
	$(BIN)/python -m tools.sweep $(ARGS)

cages: $(VENV)/.runtime
	$(BIN)/python -m tools.exhaustive_cages $(ARGS)

fuzz: $(VENV)/.dev
	FUZZ_EXAMPLES=1000 $(BIN)/pytest -q tests/contract/test_fuzz.py $(ARGS)

bench-building: $(VENV)/.runtime
	$(BIN)/python -m benchmarks.building $(ARGS)

bench: .venv-bench/.ready
	.venv-bench/bin/python -m benchmarks $(ARGS)

soak: $(VENV)/.runtime
	$(BIN)/python -m tools.soak $(ARGS)

clients: $(VENV)/.dev
	$(BIN)/pytest -q clients/tests/test_python.py clients/tests/test_typescript.py

client-csharp: $(VENV)/.dev
	$(BIN)/pytest -q clients/tests/test_csharp.py

deploy-check: $(VENV)/.deploy
	$(BIN)/hadolint Dockerfile
	$(BIN)/pytest -q helm/tests

image-check: $(VENV)/.runtime
	$(BIN)/python -m tools.image_check $(ARGS)

install-check:
	$(PYTHON) -m tools.install_check $(ARGS)

lock:
	$(COMPILE) pyproject.toml --extra dev -o requirements/dev.txt
	$(COMPILE) pyproject.toml -c requirements/dev.txt -o requirements/runtime.txt
	$(COMPILE) requirements/build.in -c requirements/dev.txt -o requirements/build.txt
	$(COMPILE) pyproject.toml --extra deploy -c requirements/dev.txt -o requirements/deploy.txt
	$(COMPILE) pyproject.toml benchmarks/peers.in -c requirements/runtime.txt -o requirements/bench.txt

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: set PYTHON")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runtime: requirements/runtime.txt requirements/build.txt pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --require-hashes -r $< -r requirements/build.txt
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

$(VENV)/.dev: requirements/dev.txt $(VENV)/.runtime
	$(BIN)/pip install --quiet --no-compile --require-hashes -r $<
	touch $@

$(VENV)/.deploy: requirements/deploy.txt $(VENV)/.dev
	$(BIN)/pip install --quiet --no-compile --require-hashes -r $<
	touch $@

.venv-bench/.ready: requirements/bench.txt
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --require-hashes -r $< -r requirements/build.txt
	.venv-bench/bin/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@
