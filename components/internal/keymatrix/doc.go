// Package keymatrix is a keyboard of bare switches, which software scans.
package keymatrix
