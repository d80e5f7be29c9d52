// Package mc146818 is Motorola's real-time clock with battery RAM.
//
// The clock does not tick. It catches up when it is accessed, and sets a timer only when an
// interrupt is enabled. divider.go turns ticks into seconds and flags, calendar.go carries
// seconds into the date, and host.go lets the user set the time and keep the RAM in a file.
package mc146818
