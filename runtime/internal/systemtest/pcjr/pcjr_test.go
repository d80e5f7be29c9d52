package pcjr_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestIBMsSelfTestPassesAndBASICMultiplies(t *testing.T) {
	rom := machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom"))
	full := []machinetest.Option{rom}
	for base := 0x20000; base < 0xA0000; base += 0x20000 {
		full = append(full, machinetest.Plug(fmt.Sprintf("sidecar=pcjr-ram-128k,base=%d", base)))
	}
	for _, c := range []struct {
		machine   string
		options   []machinetest.Option
		kilobytes uint16
	}{{"pcjr-64k", full[:1], 64}, {"pcjr", full[:1], 128}, {"pcjr", full, 640}} {
		t.Run(fmt.Sprint(c.kilobytes), func(t *testing.T) {
			t.Parallel()
			m := machinetest.New(t, c.machine, c.options...)
			// The letter A is shown only until the next screen; the others wait for Enter.
			for !strings.Contains(m.Text(), "Version C1.20") {
				m.Run(sim.Second / 10)
				m.Absent("ERROR")
				if m.Machine.Now() > 120*sim.Second {
					t.Fatalf("BASIC has not started:\n%s", m.Text())
				}
			}
			m.Until("Ok")
			if got := m.Word(0x415); got != c.kilobytes {
				t.Errorf("the self-test found %d KB", got)
			}
			m.Type("PRINT 6*7\n")
			m.Until(" 42")
		})
	}
}

// memoryLoop is bound by the bus: the processor can use each byte as fast as it comes.
const memoryLoop = `
	cli
again:	times 1000 mov ax, 1234h
	jmp again
`

// The manual gives sidecar RAM 4 clocks a cycle, and the shared RAM one cycle in
// every 1.1 us, which is 16 ticks of the crystal or 5 1/3 clocks.
func TestSharedRAMIsSlowerByTheManualsTimings(t *testing.T) {
	clocksPerByte := func(address string) float64 {
		m := machinetest.New(t, "pcjr", machinetest.Plug("sidecar=pcjr-ram-128k"))
		m.Start(address, machinetest.X86(t, memoryLoop))
		m.Run(sim.Second / 10)
		cpu := m.Stats().Processors[0]
		return float64(cpu.Clocks) / float64(cpu.Instructions*3)
	}
	shared, sidecar := clocksPerByte("0100:0000"), clocksPerByte("2000:0000")
	t.Logf("clocks a byte: shared %.3f, sidecar %.3f", shared, sidecar)
	if math.Abs(shared-16.0/3) > 0.03 || math.Abs(sidecar-4) > 0.03 {
		t.Errorf("a byte takes %.3f clocks in shared RAM and %.3f in a sidecar, want 5.333 and 4",
			shared, sidecar)
	}
}

// Accesses that come at any moment average the manual's two wait states.
func TestSharedRAMAveragesTwoWaitStates(t *testing.T) {
	m := machinetest.New(t, "pcjr", machinetest.Plug("sidecar=pcjr-ram-128k"))
	m.Start("2000:0000", machinetest.X86(t, `
	cli
	xor ax, ax
	mov ds, ax
again:	mov ax, 25173		; a pseudo-random delay
	mul bx
	add ax, 13849
	mov bx, ax
	mov cl, bh
	and cl, 7
	shl ax, cl
	mov al, [1000h]
	jmp again
`))
	m.Run(sim.Second)
	for _, bus := range m.Stats().Buses {
		for _, d := range bus.Decodes {
			if d.Part != "shared_ram" {
				continue
			}
			mean := float64(d.WaitStates) / float64(d.Accesses)
			t.Logf("%.2f wait states over %d accesses", mean, d.Accesses)
			if math.Round(mean) != 2 {
				t.Errorf("%.2f wait states on average, want 2", mean)
			}
			return
		}
	}
	t.Error("the shared RAM has no counters")
}

func TestTickCardInterruptsAHundredTimesASecond(t *testing.T) {
	m := machinetest.New(t, testenv.Sample(t, "tick-card.hcl"))
	m.Until("Ready")
	m.Start("2000:0000", machinetest.X86(t, `
	xor ax, ax
	mov ds, ax
	mov [1000h], ax
	mov word [0Ah*4], tick
	mov [0Ah*4+2], cs
	mov dx, 300h
	mov al, 1
	out dx, al
	mov al, ~(1<<2)
	out 21h, al
	sti
idle:	hlt
	jmp idle
tick:	inc word [1000h]
	in al, dx
	mov al, 20h
	out 20h, al
	iret
`))
	m.Run(sim.Second / 10)
	before := m.Word(0x1000)
	m.Run(2 * sim.Second)
	if ticks := m.Word(0x1000) - before; ticks != 200 {
		t.Errorf("%d ticks in two seconds", ticks)
	}
}

func TestPagedRAMCardKeepsSixteenPages(t *testing.T) {
	m := machinetest.New(t, testenv.Sample(t, "paged-ram.hcl"))
	m.Start("0100:0000", machinetest.X86(t, `
	cli
	mov ax, 0C800h
	mov ds, ax
	push cs
	pop es
	mov di, 100h
	cld
	mov dx, 310h
	mov al, 80h
fill:	out dx, al
	mov [3FFFh], al
	inc ax
	cmp al, 90h
	jne fill
	mov bl, 80h
check:	mov al, bl
	out dx, al
	mov al, [3FFFh]
	stosb
	inc bx
	cmp bl, 90h
	jne check
	mov al, 3		; the window shut
	out dx, al
	mov al, [3FFFh]
	stosb
	hlt
`))
	m.UntilMemory(0x1100, 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x8A, 0x8B,
		0x8C, 0x8D, 0x8E, 0x8F, 0xFF)
}
