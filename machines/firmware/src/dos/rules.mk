DOS_INTERFACE = src/dos/dos.inc src/dos/bios.inc
DOS = $(FIRMWARE)/dos

IMAGES += $(DOS)/boot.bin $(DOS)/WIREDOS.SYS $(DOS)/COMMAND.COM
$(DOS)/boot.bin: src/dos/boot.asm $(DOS_INTERFACE)
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ $<
$(DOS)/WIREDOS.SYS: $(wildcard src/dos/kernel/*) $(DOS_INTERFACE)
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ src/dos/kernel/kernel.asm
$(DOS)/COMMAND.COM: $(wildcard src/dos/shell/*) $(DOS_INTERFACE)
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ src/dos/shell/shell.asm
