package link

// Processor is how the debugger and scenarios see a processor. They call it between two
// instructions, and call SetRegister and Start within sim.Machine.Do. Every address is a linear
// one on the processor's memory bus.
//
// The debugger relies on three conventions. The part adds one to sim.Core.Instructions for each
// instruction. A stack pointer, if there is one, is the register "sp". An I/O bus, if there is
// one, is named by the attribute "io".
type Processor interface {
	// Registers lists the registers, in the order in which to show them.
	Registers() []Register
	// Register returns a register's value; ok is false if there is none of that name.
	Register(name string) (value uint32, ok bool)
	// SetRegister stores as many low bits of value as fit, and reports whether the register exists.
	SetRegister(name string, value uint32) bool
	// PC returns the address of the next instruction, prefixes included.
	PC() uint32
	// Start abandons what the processor was doing, a halt included, and continues at
	// segment:offset. A processor without segments ignores the segment.
	Start(segment, offset uint16)
	// Activity says whether it is running, or why not.
	Activity() Activity
	// Disassemble decodes the instruction at an address, with no side effects.
	Disassemble(address uint32) Instruction
	// MemoryBus names the bus that holds the program.
	MemoryBus() string
	// OnInterrupt sets the function to call each time the processor has entered an interrupt
	// handler. It replaces any earlier one, and may be nil. f does not change the machine.
	OnInterrupt(f func(Interrupt))
}

// Activity says what a processor is doing. The debugger shows the text.
type Activity string

// The activities.
const (
	Running Activity = "running"
	Halted  Activity = "halted"            // it waits for an interrupt
	Held    Activity = "held off the bus"  // another master has the bus
	Asleep  Activity = "without its clock" // the board has stopped its clock
	InReset Activity = "in reset"
)

// Register describes one register.
type Register struct {
	Name string // in lower case
	Bits int
	Part bool // it is a piece of another register, as al is of ax
}

// Instruction is one disassembled instruction.
type Instruction struct {
	Bytes []byte // at least one
	Text  string // in lower case, with numbers as 0x1F
	// Calls is true if control comes back to the next instruction only after other work:
	// a call, a software interrupt or a repeat. A debugger steps over these.
	Calls bool
}

// Cause says what raised an interrupt.
type Cause string

// The causes.
const (
	Maskable    Cause = "maskable"
	NonMaskable Cause = "nmi"
	Software    Cause = "software"  // an instruction such as INT
	Exception   Cause = "exception" // a divide error or a single step
)

// Interrupt describes an interrupt that has been taken.
type Interrupt struct {
	Cause   Cause
	Vector  uint8  // the type number, or the byte that the device put on the bus
	Return  uint32 // where the handler will return to
	Handler uint32
}
