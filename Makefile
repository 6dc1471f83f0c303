# Short names for the CMake commands. Each installs the packages that it needs.
BUILD        ?= build
JOBS         ?= $(shell getconf _NPROCESSORS_ONLN)
WERROR       ?= OFF
UNITY        ?= ON
PREFIX       ?= /usr/local
FUZZ_SECONDS ?= 600

BIN     := $(BUILD)/bin
SOURCES  = $(shell find include src frontends backends sim tests -name '*.[ch]pp' | sort)
CTEST   := --parallel $(JOBS) --output-on-failure --no-tests=error
MAKEFLAGS += --no-print-directory

.PHONY: all run test install package bench sanitize fuzz lint format clean configure

all: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target tools

run: all
	$(BIN)/shlc --run examples/sort.shl -p 'values[8]'
	$(BIN)/sslc --run examples/fibonacci.ssl
	$(BIN)/sc --run examples/gcd.go

test: configure
	@bash .ci/install-packages test
	cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) $(CTEST)

install: all
	cmake --install $(BUILD) --prefix $(PREFIX)

package: all
	@bash .ci/install-packages package
	cpack --config $(BUILD)/CPackConfig.cmake -B $(BUILD)

bench: all
	@bash .ci/install-packages bench
	python3 tests/bench/code_quality.py $(BIN)
	python3 tests/bench/speed.py $(BIN)

sanitize:
	@bash .ci/install-packages build test
	cmake -B $(BUILD)/sanitize -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-Og -g1' -DTRIAD_SANITIZE=ON --log-level=WARNING
	cmake --build $(BUILD)/sanitize --parallel $(JOBS)
	ctest --test-dir $(BUILD)/sanitize $(CTEST)

fuzz: all
	@bash .ci/install-packages fuzz
	cmake -B $(BUILD)/fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 -g1' \
	      -DTRIAD_SANITIZE=ON -DTRIAD_FUZZ=ON --log-level=WARNING
	cmake --build $(BUILD)/fuzz --parallel $(JOBS) --target fuzz
	bash tests/fuzz/run $(BIN) $(BUILD)/fuzz $(FUZZ_SECONDS)

lint: configure
	@bash .ci/install-packages lint
	@echo "Checking with clang-format"
	@clang-format --dry-run -Werror $(SOURCES)
	@echo "Checking with clang-tidy"
	@sed -n 's/^ *"file": "\(.*\)".*/\1/p' $(BUILD)/compile_commands.json | \
	    xargs -d '\n' -n 1 -P $(JOBS) clang-tidy --quiet --config-file=.clang-tidy -p $(BUILD)

format:
	@bash .ci/install-packages lint
	@clang-format -i $(SOURCES)

clean:
	rm -rf $(BUILD)

configure:
	@bash .ci/install-packages build
	cmake -B $(BUILD) -DCMAKE_BUILD_TYPE=Release -DTRIAD_WERROR=$(WERROR) -DTRIAD_UNITY=$(UNITY) --log-level=WARNING
