# Builds every example for its language's usual machine. Copy the pattern rules for a project of your own.
#   make                      with the commands from ../build/bin
#   make BIN= FLAGS=-Os       with the commands on the PATH, for size
BIN   ?= ../build/bin/
FLAGS ?= -O2

PROGRAMS := $(patsubst %.shl,%.tac,$(wildcard *.shl)) \
            $(patsubst %.go,%.tac,$(wildcard *.go)) \
            $(patsubst %.ssl,%.bin,$(wildcard *.ssl))

.PHONY: all clean
.SECONDARY: # keeps each .sal, which is worth reading

all: $(PROGRAMS)

%.tac: %.shl
	$(BIN)shlc $(FLAGS) $< -o $@

%.tac: %.go
	$(BIN)sc $(FLAGS) $< -o $@

%.sal: %.ssl
	$(BIN)sslc $(FLAGS) $< -o $@

%.bin: %.sal
	$(BIN)abasm $< -o $@

clean:
	rm -f $(PROGRAMS) $(patsubst %.ssl,%.sal,$(wildcard *.ssl)) $(patsubst %.ssl,%.dbg,$(wildcard *.ssl))
