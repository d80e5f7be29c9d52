package crc16

// Sum returns the CRC of data. The register starts at all ones and takes the high bit first.
// Data that ends with its own sum gives zero.
func Sum(data []byte) uint16 { return Custom(0x1021, 0xFFFF, data) }

// Custom is like Sum with another polynomial and first value of the register.
func Custom(polynomial, register uint16, data []byte) uint16 {
	for _, b := range data {
		register ^= uint16(b) << 8
		for range 8 {
			register = register<<1 ^ register>>15*polynomial
		}
	}
	return register
}
