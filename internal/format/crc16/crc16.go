package crc16

// Sum returns the CRC of data. The register starts at all ones and takes the high bit first.
// Data that ends with its own sum gives zero.
func Sum(data []byte) uint16 {
	const polynomial = 0x1021
	register := uint16(0xFFFF)
	for _, b := range data {
		register ^= uint16(b) << 8
		for range 8 {
			register = register<<1 ^ register>>15*polynomial
		}
	}
	return register
}
