package program

import (
	"bytes"
	"fmt"

	"wirewrap/internal/progress"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// Where any PC's BIOS puts a boot sector, and the KB that it offers.
const (
	bootSectorAt = 0x7C00
	memorySizeAt = 0x413
)

// FreeDOS's boot sector ends with its kernel's name. It moves itself to 27A00h before anything else,
// and so needs this many KB.
const (
	freeDOSKernel   = "KERNEL  SYS"
	freeDOSKernelAt = 0x1F1
	freeDOSNeeds    = 160
)

// bootLook is less than a diskette takes to load a kernel over its boot sector.
const bootLook = 250 * sim.Millisecond

// WatchBoot tells, once, if the machine starts a system that is known to need more memory than the
// BIOS offers. Such a system hangs without a word.
func WatchBoot(s *session.Session, memory *sim.Bus, tell func(text string)) {
	port := folder.Port(s.Machine)
	if port == nil || port.Setup().System != progress.DOS {
		return
	}
	told := false
	look := func() error {
		var name [len(freeDOSKernel)]byte
		for i := range name {
			name[i] = memory.Peek(bootSectorAt + freeDOSKernelAt + uint32(i))
		}
		offered := int(memory.Peek(memorySizeAt)) | int(memory.Peek(memorySizeAt+1))<<8
		if told || offered >= freeDOSNeeds || !bytes.Equal(name[:], []byte(freeDOSKernel)) {
			return nil
		}
		told = true
		tell(fmt.Sprintf("the disk holds FreeDOS, which needs at least %d KB of memory to start, "+
			"and the BIOS of %s offers %d KB%s",
			freeDOSNeeds, s.Machine.Name(), offered, folder.Advice(port.Setup().MemoryAdvice)))
		return nil
	}
	s.Attach(session.Extra{Every: bootLook, Tick: look})
}
