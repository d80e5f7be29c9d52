// Names turns an assembler's map into the short list that a profile takes its names from.
//
//	names IMAGE MAP
//
// It prints each routine's offset in the image, in hexadecimal, and its name.
package main
