// Package i8251 is Intel's universal synchronous/asynchronous receiver/transmitter.
package i8251
