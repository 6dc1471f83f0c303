# Builds every example for its language's usual machine. Anything else can be named, as in `make gcd.coe`.
TRIAD_BIN ?= $(if $(wildcard ../build/bin/sc),../build/bin/)

PROGRAMS := $(patsubst %.shl,%.tac,$(wildcard *.shl)) \
            $(patsubst %.go,%.tac,$(wildcard *.go)) \
            $(patsubst %.ssl,%.bin,$(wildcard *.ssl))

.PHONY: all clean

all: $(PROGRAMS)

checksum.bin: override TRIAD_FLAGS += --link crc16.sal

clean:
	rm -f $(PROGRAMS) $(PROGRAMS:=.d) $(patsubst %.ssl,%.dbg,$(wildcard *.ssl))

include triad.mk
