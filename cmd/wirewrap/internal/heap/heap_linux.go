package heap

// With this flag, the linker sends the program's own calls of mmap to __wrap_mmap.

// #cgo LDFLAGS: -Wl,--wrap=mmap
import "C"
