// Package convertiblekeyboard is the PC Convertible's 78 keys and the logic that scans them.
package convertiblekeyboard
