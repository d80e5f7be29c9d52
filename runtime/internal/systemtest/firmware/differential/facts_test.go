package differential_test

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strings"

	"wirewrap/runtime/sim"
)

// facts are what a program can tell, by name: a register, the address of a byte of the data area,
// a vector such as v10, a block of memory by its checksum, or a register of a chip.
type facts map[string]string

func (f facts) String() string {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(f)) {
		words = append(words, name+"="+f[name])
	}
	return strings.Join(words, " ")
}

func hex(data []byte) string { return fmt.Sprintf("%x", data) }

func checksum(data []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(data)) }

// commonplace returns the facts that need no mention at the start: those that are zero, and the
// vectors that point to the PCjr's routine for unclaimed interrupts. A vector of zero is news.
func commonplace(all facts) facts {
	usual := maps.Clone(all)
	maps.DeleteFunc(usual, func(_, value string) bool {
		return strings.Trim(value, "0") != "" && value != "f000:f815"
	})
	return usual
}

var flagBits = map[string]uint16{
	"cf": 0x001, "pf": 0x004, "af": 0x010, "zf": 0x040, "sf": 0x080,
	"if": 0x200, "df": 0x400, "of": 0x800,
}

// changedRegisters takes AX and CX a half at a time, and the flags one by one.
func changedRegisters(in, out registers) facts {
	changed := facts{}
	const flags = len(in) - 1
	for i, name := range registerNames[:flags] {
		switch {
		case in[i] == out[i]:
		case name == "ax" || name == "cx":
			for half, shift := range map[string]int{"l": 0, "h": 8} {
				if byte(in[i]>>shift) != byte(out[i]>>shift) {
					changed[name[:1]+half] = hex([]byte{byte(out[i] >> shift)})
				}
			}
		default:
			changed[name] = fmt.Sprintf("%04x", out[i])
		}
	}
	for name, bit := range flagBits {
		if (in[flags]^out[flags])&bit != 0 {
			changed[name] = fmt.Sprint(out[flags] & bit / bit)
		}
	}
	return changed
}

// observe notes everything outside the processor.
func (b *bench) observe() facts {
	const (
		bootStack = 0x300
		dataArea  = 0x400
	)
	f := facts{}
	// Reading the chips' saved contents is far quicker than reading through the bus.
	parts := b.save().Parts
	memory := slices.Concat(parts["base_ram"].Memories["data"], parts["expansion.store"].Memories["data"])
	videoPages := len(memory) - 32<<10
	for at := 0; at < bootStack; at += 4 {
		v := memory[at:]
		f[fmt.Sprintf("v%02x", at/4)] = hex([]byte{v[3], v[2]}) + ":" + hex([]byte{v[1], v[0]})
	}
	for at := dataArea; at <= 0x500; at++ {
		f[fmt.Sprintf("%x", at)] = hex(memory[at : at+1])
	}
	f["low"] = checksum(memory[0x501:mailbox])
	f["ram"] = checksum(memory[freeMemory:videoPages])
	f["video"] = checksum(memory[videoPages:])
	b.observeChips(f, parts)
	return f
}

// chips holds the saved fields that software has set, of whichever chip has them.
type chips struct {
	Registers        []int
	Attenuation      []int
	ICW1, ICW2, ICW4 int
	IMR, ISR         int
	ReadISR          bool `json:"read_isr"`
	Control          int
	IER, LCR, MCR    int
	Divisor          int
	SRT, HUT, HLT    int
	WantsData        bool `json:"wants_data"`
	Counters         json.RawMessage
}

type counter struct {
	Mode, Format int
	Count        int `json:"count_register"`
}

func (b *bench) observeChips(f facts, parts map[string]sim.PartState) {
	fields := func(part string) (c chips) {
		if saved := parts[part].Fields; saved != nil {
			b.must(json.Unmarshal(saved, &c))
		}
		return c
	}
	note := func(name string, values ...int) {
		var texts []string
		for _, value := range values {
			texts = append(texts, fmt.Sprintf("%02x", value))
		}
		f[name] = strings.Join(texts, ",")
	}

	for name, part := range map[string]string{
		"port.a0": "nmi_mask", "port.f2": "diskette.dor", "port.3df": "page",
		"port.378": "pcjr-parallel.data", "port.37a": "pcjr-parallel.control",
		"key.latch": "keyboard_latch",
	} {
		note(name, int(parts[part].Outputs["q"]))
	}
	note("port.60", int(parts["ppi"].Outputs["pa"]))
	note("port.61", int(parts["ppi"].Outputs["pb"]))
	note("port.63", fields("ppi").Control)
	note("sound", fields("psg").Attenuation...)

	pic := fields("pic")
	note("pic.setup", pic.ICW1, pic.ICW2, pic.ICW4)
	note("pic.mask", pic.IMR)
	f["pic.reads_isr"] = fmt.Sprint(pic.ReadISR)

	var counters []counter
	b.must(json.Unmarshal(fields("pit").Counters, &counters))
	for i, c := range counters {
		note(fmt.Sprint("timer", i), c.Mode, c.Format, c.Count)
	}

	for name, part := range map[string]string{"serial": "uart", "modem": "pcjr-internal-modem.uart"} {
		uart := fields(part)
		note(name+".line", uart.Divisor, uart.LCR, uart.IER)
		note(name+".control", uart.MCR)
	}

	fdc := fields("diskette.fdc")
	note("fdc.times", fdc.SRT, fdc.HUT, fdc.HLT)

	crtc := fields("crtc").Registers
	note("crtc.timing", crtc[:10]...)
	note("crtc.shape", crtc[10:12]...)
	note("crtc.start", crtc[12:14]...)
	note("crtc.cursor", crtc[14:16]...)

	array := fields("vga")
	note("array", array.Registers[:5]...)
	f["array.wants_data"] = fmt.Sprint(array.WantsData)
	f["palette"] = ""
	for _, colour := range array.Registers[0x10:] {
		f["palette"] += fmt.Sprintf("%x", colour&0x0F)
	}
}
