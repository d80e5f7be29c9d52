// Package display is the screens that a video link can end in: cathode-ray tubes,
// direct-drive or composite, and liquid-crystal panels.
//
// A display takes frames of colour numbers from a link.VideoSource and gives the host RGBA
// pictures. palette.go does that for a direct-drive input, and ntsc.go for a composite one. If
// the signal is one that it cannot show, it shows a notice that says why.
package display
