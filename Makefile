# Short names for the CMake commands. `make run` and `make test` also install what they need.
BUILD  ?= build
JOBS   ?= $(shell getconf _NPROCESSORS_ONLN)
WERROR ?= OFF

BIN     := $(BUILD)/bin
SOURCES  = $(shell find include src frontends backends sim tests -name '*.[ch]pp' | sort)
MAKEFLAGS += --no-print-directory

.PHONY: all run test lint format clean configure

all: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target tools

run: all
	$(BIN)/shlc --run examples/sort.shl -p 'values[8]'
	$(BIN)/sslc --run examples/fibonacci.ssl
	$(BIN)/sc --run examples/gcd.go

test: configure
	@bash .ci/install-packages test
	cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error

lint: configure
	@bash .ci/install-packages lint
	@echo "Checking with clang-format"
	@clang-format --dry-run -Werror $(SOURCES)
	@echo "Checking with clang-tidy"
	@printf '%s\n' $(filter %.cpp,$(SOURCES)) | xargs -n 1 -P $(JOBS) clang-tidy --quiet -p $(BUILD)

format:
	@bash .ci/install-packages lint
	@clang-format -i $(SOURCES)

clean:
	rm -rf $(BUILD)

configure:
	@bash .ci/install-packages build
	cmake -B $(BUILD) -DCMAKE_BUILD_TYPE=Release -DTRIAD_WERROR=$(WERROR) --log-level=WARNING
