// Package window is the one package that imports pixel. It draws the scenes of a surface.Link
// and sends back events; what they mean is the console's business. Without cgo it only says
// that there is no window.
package window
