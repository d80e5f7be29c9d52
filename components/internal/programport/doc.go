// Package programport is the port to which the open DOS and CP/M report on a program.
package programport
