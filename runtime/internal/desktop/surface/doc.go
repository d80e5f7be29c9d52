// Package surface is what passes between a window and the console that fills it: events one
// way and scenes the other. Each side has its own goroutine, and neither waits for the other,
// so a slow display cannot starve the sound.
package surface
