// Package gatearray is the PCjr's Video Gate Array, IBM's LSI5220.
package gatearray
