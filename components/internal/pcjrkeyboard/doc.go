// Package pcjrkeyboard is IBM's 62-key cordless keyboard.
package pcjrkeyboard
