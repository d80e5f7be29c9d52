ATA_SOURCES = src/ata/rom.asm src/ata/service.asm src/ata/drive.asm src/x86/macros.inc

IMAGES += $(FIRMWARE)/jride.rom
$(FIRMWARE)/jride.rom: $(ATA_SOURCES) src/ata/jride.inc
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -DJRIDE -o $@ $<
	$(SEAL) sum $@

IMAGES += $(FIRMWARE)/ata.rom
$(FIRMWARE)/ata.rom: $(ATA_SOURCES) src/ata/ports.inc
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ $<
	$(SEAL) sum $@

# The boot records that `wirewrap disk` writes.
IMAGES += $(OUT)/internal/format/fixeddisk/master_boot.bin $(OUT)/internal/format/fat/no_system.bin
$(OUT)/internal/format/fixeddisk/master_boot.bin: src/ata/master_boot.asm
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ $<
$(OUT)/internal/format/fat/no_system.bin: src/ata/no_system.asm
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ $<
