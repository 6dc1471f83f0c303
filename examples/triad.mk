# Pattern rules from each of Triad's languages to each of its outputs. Include this file, and name what you want:
#
#     all: game.tac blink.coe
#     include /usr/share/triad/triad.mk
#
# TRIAD_FLAGS is given to the compilers. TRIAD_BIN is the commands' folder with its slash, if they are not on the PATH.
TRIAD_BIN   ?=
TRIAD_FLAGS ?= -O2

# The extension of the output, that of the source, and the command. Each output notes the files that it was made from.
define triad_rule
%.$(1): %.$(2)
	$$(TRIAD_BIN)$(3) $$< -o $$@ -MD -MP -MF $$@.d
endef

# Of two rules that both apply, make takes the first: an image comes from a source rather than from its assembly.
$(foreach output,tac sal bin hex coe, \
    $(eval $(call triad_rule,$(output),shl,shlc $$(TRIAD_FLAGS))) \
    $(eval $(call triad_rule,$(output),ssl,sslc $$(TRIAD_FLAGS))) \
    $(eval $(call triad_rule,$(output),go,sc $$(TRIAD_FLAGS))) \
    $(eval $(call triad_rule,$(output),sc,sc $$(TRIAD_FLAGS))))
$(foreach output,bin hex coe, \
    $(eval $(call triad_rule,$(output),sal,abasm)) \
    $(eval $(call triad_rule,$(output),ab,abasm)))

triad_goal := $(.DEFAULT_GOAL)
-include $(wildcard $(foreach output,tac sal bin hex coe,*.$(output).d */*.$(output).d))
.DEFAULT_GOAL := $(triad_goal)
