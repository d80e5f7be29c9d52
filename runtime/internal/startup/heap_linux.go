package startup

import (
	"syscall"
	"unsafe"
)

const (
	// heapStep is how much Go's heap grows at a time. It is two huge pages, and is aligned as they are.
	heapStep = 4 << 20
	// fillerSize is large enough for Go to give an object pages of its own, which it leaves untouched.
	fillerSize = 40 << 10
)

// filler is a global so that what it holds comes from the heap, and not from the stack.
var filler *[fillerSize]byte

// askForHugePages has the next 4 MB of the heap mapped in two pieces, where the system allows it.
// That is about what a machine takes, and a fault for each small page of it is a fifth of the
// start-up on a virtual computer. If the heap does not grow as expected, only that gain is lost.
func askForHugePages() {
	// Only untouched memory can become a huge page, so fillers take up the rest of the present step.
	for range heapStep/fillerSize + 1 {
		filler = new([fillerSize]byte)
		last := uintptr(unsafe.Pointer(&filler[fillerSize-1]))
		if offset := last % heapStep; offset < fillerSize {
			_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, last-offset, heapStep, syscall.MADV_HUGEPAGE)
			return
		}
	}
}
