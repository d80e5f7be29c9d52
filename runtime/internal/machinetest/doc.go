// Package machinetest runs whole machines in Go tests. Whatever goes wrong fails the test,
// with the screen shown.
package machinetest
