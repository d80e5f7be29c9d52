// Package layout formats a machine file. HCL's formatter does the spacing, on the masked text
// that package syntax made, and the original numbers are then put back.
package layout
