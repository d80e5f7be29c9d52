// Package machines is the library that Wirewrap ships: boards, connectors, cards
// and the open firmware.
//
// Each folder of HCL files is embedded in [Library], with the firmware images, and the loader
// finds definitions in it by name. firmware/ also holds the source of those images.
package machines
