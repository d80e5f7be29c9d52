// Package machines is the library that Wirewrap ships: boards, connectors, cards
// and the open firmware.
package machines
