// Package video has what the parts that make pictures share.
//
// [Frame] holds a picture, and [Octet] and the Shift functions draw into it eight dots at a time.
// [Panel] is a link.VideoSource for a controller with a fixed refresh; package raster has one for
// a CRT controller. [Page] turns character codes into text, and [Reader] finds text among dots.
// A [Versioned] source tells a display which dots have changed.
package video
