// Package remote is the contract between the host and a part whose far end lies outside
// the machine: a serial cable or a telephone line. Package hostline supplies the far ends.
package remote
