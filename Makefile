# make demo: set everything up and run the main job.   make test: set everything up and run the tests.

PYTHON ?= python3
BIN := .venv/bin
RUN_LIBRARIES := libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libxrender1 libgomp1
TEST_PROGRAMS := calculix-ccx chromium git

# Installs those of the Debian packages $(1) that are missing. Does nothing where there is no apt-get.
define install_packages
	@if command -v apt-get >/dev/null; then \
	    missing=$$(for name in $(1); do \
	        dpkg-query -W -f='$${Status}' $$name 2>/dev/null | grep -q 'ok installed' || echo $$name; done); \
	    if [ -n "$$missing" ]; then \
	        as_root=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	        $$as_root apt-get update -qq && \
	        $$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $$missing; \
	    fi; \
	fi
endef

.PHONY: demo test lint manual libraries

demo: libraries .venv/.installed
	rm -f demo/ball-screw.toml
	$(BIN)/fegen new ball-screw -o demo
	$(BIN)/fegen run demo/ball-screw.toml -o demo

test: libraries .venv/.developing
	$(call install_packages,$(TEST_PROGRAMS))
	$(BIN)/python -m pytest -n 2 --dist loadfile

lint: .venv/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Runs the manual's examples, checks that its generated pages are current, and builds it into site/.
manual: libraries .venv/.developing
	$(BIN)/python docs/tools/generate.py --check
	$(BIN)/python docs/tools/run_examples.py
	$(BIN)/mkdocs build --strict

libraries:
	$(call install_packages,$(RUN_LIBRARIES))

$(BIN)/pip:
	@$(PYTHON) -c "import ensurepip" 2>/dev/null || $(MAKE) python-venv
	$(PYTHON) -m venv .venv

.PHONY: python-venv
python-venv:
	$(call install_packages,python3-venv)

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.developing: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[test,dev]"
	touch $@ .venv/.installed
