IMAGES += $(FIRMWARE)/xt.rom
$(FIRMWARE)/xt.rom: $(wildcard src/xt/*.asm src/xt/*.inc) $(X86_SOURCES) $(FIRMWARE)/cp437.chr
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ src/xt/bios.asm
	$(SEAL) sum $@
