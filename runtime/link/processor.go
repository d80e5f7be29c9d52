package link

// Processor is a processor seen between two instructions. Call the methods that
// change it within sim.Machine.Do.
type Processor interface {
	// Registers lists the registers, in the order in which to show them.
	Registers() []Register
	// Register returns a register's value; ok is false if there is none of that name.
	Register(name string) (value uint32, ok bool)
	// SetRegister drops any excess bits, and reports whether the register exists.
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
	// OnInterrupt has f called, in place of any earlier f, each time the processor has
	// entered a handler. f may be nil. It must not change the machine.
	OnInterrupt(f func(Interrupt))
}

// Activity is what a processor is doing, in words that follow "it is".
type Activity string

// The activities.
const (
	Running Activity = "running"
	Halted  Activity = "halted"
	Held    Activity = "held off the bus"
	Asleep  Activity = "without its clock"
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
