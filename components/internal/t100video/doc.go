// Package t100video is the Toshiba T100's display logic: a video RAM nine bits wide,
// the character generator, and the shift registers for a tube and for a panel.
package t100video
