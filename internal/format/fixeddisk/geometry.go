package fixeddisk

import "fmt"

// Limits of a disk that both ATA and INT 13h can address.
const (
	SectorSize   = 512
	MaxCylinders = 1024
	MaxHeads     = 16
	MaxSectors   = 63
)

// Geometry is a disk's cylinders, heads and sectors a track.
type Geometry struct{ Cylinders, Heads, Sectors int }

// Total returns the number of sectors.
func (g Geometry) Total() int { return g.Cylinders * g.Heads * g.Sectors }

// Bytes returns the size of the image.
func (g Geometry) Bytes() int { return g.Total() * SectorSize }

func (g Geometry) String() string { return fmt.Sprintf("%dx%dx%d", g.Cylinders, g.Heads, g.Sectors) }

// Valid reports whether the geometry is within the limits.
func (g Geometry) Valid() bool {
	return g.Cylinders >= 1 && g.Cylinders <= MaxCylinders &&
		g.Heads >= 1 && g.Heads <= MaxHeads &&
		g.Sectors >= 1 && g.Sectors <= MaxSectors
}
