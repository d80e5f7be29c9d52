package progress

// Port is what the part exposes.
type Port interface {
	Setup() Setup
	Status() Status
}

// System names an operating system.
type System string

// The systems.
const (
	DOS System = "dos"
	CPM System = "cpm"
)

// Setup says how a machine runs programs.
type Setup struct {
	System System
	Disks  []Disk   // for each drive, from the smallest up
	Boot   []string // the drives that the machine starts from, in the order that it tries them

	// These are added to a message about too little memory, and about too little room on a disk.
	MemoryAdvice, DiskAdvice string

	// CP/M has no standard disk, so the machine gives its own.
	SystemTracks []byte
	CommandAt    int   // where in SystemTracks the first command's length goes, before its text
	SectorOrder  []int // the sector that holds each part of a track, counted from 1
}

// Disk is a format that a drive may take.
type Disk struct {
	Drive string
	Size  string // such as 360K, or CYLINDERSxHEADSxSECTORS
}

// Stage says how far the program has come.
type Stage string

// The stages. A program goes through the first four in order, or stops at one of the last two.
const (
	Loading  Stage = ""
	Running  Stage = "running"
	Ended    Stage = "ended"    // its files may not be on the disk yet
	Finished Stage = "finished" // they are, and its exit code is known
	TooBig   Stage = "too big"
	Unloaded Stage = "not loaded"
)

// Ending says why a program ended.
type Ending string

// The endings.
const (
	Exit     Ending = "exit"
	Break    Ending = "break"
	Abort    Ending = "abort" // after an error of a disk or a device
	Resident Ending = "resident"
)

// Status is what the guest has reported.
type Status struct {
	Stage    Stage
	ExitCode int
	Ending   Ending
	// Needed and Free are bytes of memory, for a program that is too big.
	Needed, Free int
	Unsupported  []Call
}

// Call counts the uses of a system call that the system does not have.
type Call struct {
	Call  string `json:"call"` // such as "INT 21h AH=5Fh"
	Count int64  `json:"count"`
}
