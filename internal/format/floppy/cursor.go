package floppy

import "errors"

var errShort = errors.New("the file ends there, so it was probably cut short")

// cursor reads a file's bytes in order. Past the end it gives zeros and sets short.
type cursor struct {
	rest  []byte
	short bool
}

func (c *cursor) take(n int) []byte {
	if n > len(c.rest) {
		c.rest, c.short = nil, true
		return make([]byte, n)
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) byte() byte { return c.take(1)[0] }

// word reads two bytes, the low one first.
func (c *cursor) word() int { return int(le.Uint16(c.take(2))) }

// blame returns errShort if the file has ended, since any other error then comes from the zeros.
func (c *cursor) blame(err error) error {
	if c.short {
		return errShort
	}
	return err
}
