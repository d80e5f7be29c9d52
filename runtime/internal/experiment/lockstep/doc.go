// Package lockstep runs several machines side by side in emulated time, and notices when
// their screens part ways.
package lockstep
