// Package rom reads the contents of a memory from a file: raw bytes, Intel HEX or Motorola
// S-records, any of which may be in a zip or gzip file.
//
// [Read] gives an [Image], which is pieces of data with their addresses. A raw file is one piece
// at address 0.
package rom
