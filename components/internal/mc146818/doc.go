// Package mc146818 is Motorola's real-time clock with battery RAM.
package mc146818
