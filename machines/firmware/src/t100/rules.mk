PASMO ?= pasmo
T100_SOURCES = $(wildcard src/t100/*.inc src/t100/drivers/* src/t100/rom/*)

IMAGES += $(FIRMWARE)/t100.rom
$(FIRMWARE)/t100.rom: $(T100_SOURCES)
	@mkdir -p $(@D)
	$(PASMO) --alocal -I src/t100 src/t100/rom/rom.z80 $@
	$(SEAL) sum $@

# The open CP/M is a 62K system, the largest that leaves the top of memory to the BIOS.
CPM_PASMO = $(PASMO) --alocal -I src/t100 --equ CCP=0DC00h

IMAGES += $(FIRMWARE)/t100-cpm.bin
$(FIRMWARE)/t100-cpm.bin: $(T100_SOURCES) $(wildcard src/t100/cpm/*.* src/t100/cpm/*/*)
	@mkdir -p $@.parts
	$(CPM_PASMO) src/t100/cpm/boot.z80 $@.parts/boot.bin
	$(CPM_PASMO) src/t100/cpm/bios.z80 $@.parts/bios.bin
	$(CPM_PASMO) src/t100/cpm/ccp/ccp.z80 $@.parts/ccp.bin
	$(CPM_PASMO) src/t100/cpm/bdos/bdos.z80 $@.parts/bdos.bin
	$(CPM_PASMO) -I $@.parts src/t100/cpm/system.z80 $@
	@rm -r $@.parts
