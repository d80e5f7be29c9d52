// Package hostfile reads the files that a machine file names. It refuses anything but a regular
// file of bounded size, so that a stranger's file cannot make the loader hang.
package hostfile
