// Package ins8250 is National's INS8250A asynchronous communications element.
package ins8250
