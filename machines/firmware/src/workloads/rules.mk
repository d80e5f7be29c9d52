WORKLOADS = arithmetic memory screen disk

IMAGES += $(WORKLOADS:%=$(FIRMWARE)/workloads/%.com)
$(FIRMWARE)/workloads/%.com: src/workloads/%.asm src/workloads/workload.inc src/dos/dos.inc
	@mkdir -p $(@D)
	$(NASM) $(NASMFLAGS) -o $@ $<
