// Package window is the one package that imports pixel. It draws the scenes of a surface.Link
// and sends back events; the console decides what they mean. Without cgo it only says
// that there is no window.
package window
