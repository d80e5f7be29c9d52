// Package teledisk expands the two kinds of "advanced compression" in Teledisk files.
//
// Neither kind marks its end, so each function expands as far as its input goes, or until it has
// about as many bytes as its limit. The caller finds out from the contents whether they are whole.
package teledisk
