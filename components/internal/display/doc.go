// Package display is the screens that a video link can end in: cathode-ray tubes,
// direct-drive or composite, and liquid-crystal panels.
package display
