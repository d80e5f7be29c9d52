# The names of the routines in each image, for profiles. symbols/NAME.sym goes with the image NAME.
SYMBOLS = $(FIRMWARE)/symbols
NAMES = go run -trimpath ./internal/names

# Each of these assembles an image's source again, this time for its map.
nasm_map = $(NASM) $(NASMFLAGS) --before '[map all $@.map]' -o $@.bin $(1)
pasmo_map = $(PASMO) --alocal -I src/t100 $(1) $@.bin $@.map

$(SYMBOLS)/pcjr.rom.sym: MAP = $(call nasm_map,src/pcjr/bios.asm)
$(SYMBOLS)/convertible.rom.sym: MAP = $(call nasm_map,src/convertible/bios.asm)
$(SYMBOLS)/xt.rom.sym: MAP = $(call nasm_map,src/xt/bios.asm)
$(SYMBOLS)/ata.rom.sym: MAP = $(call nasm_map,src/ata/rom.asm)
$(SYMBOLS)/t100.rom.sym: MAP = $(call pasmo_map,src/t100/rom/rom.z80)
$(SYMBOLS)/dos/WIREDOS.SYS.sym: MAP = $(call nasm_map,src/dos/kernel/kernel.asm)
$(SYMBOLS)/dos/COMMAND.COM.sym: MAP = $(call nasm_map,src/dos/shell/shell.asm)
$(SYMBOLS)/workloads/%.com.sym: MAP = $(call nasm_map,src/workloads/$(basename $(<F)).asm)

NAMED = pcjr.rom convertible.rom xt.rom ata.rom t100.rom dos/WIREDOS.SYS dos/COMMAND.COM \
	$(WORKLOADS:%=workloads/%.com)

# This list is expanded late, when the other rules have been read.
SYMBOL_FILES = $(NAMED:%=$(SYMBOLS)/%.sym)

$(SYMBOLS)/%.sym: $(FIRMWARE)/%
	@mkdir -p $(@D)
	$(MAP)
	$(NAMES) $< $@.map > $@
	@rm $@.map $@.bin
