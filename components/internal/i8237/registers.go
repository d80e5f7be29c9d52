package i8237

// The ports above the channels' own. Two mean one thing read and another written.
const (
	commandPort = 8 + iota // read: status
	requestPort
	singleMaskPort
	modePort
	clearPointerPort
	masterClearPort // read: temporary
	clearMasksPort
	allMasksPort
)

// The command register.
const (
	memoryToMemory   = 0x01
	addressHold      = 0x02
	disable          = 0x04
	compressed       = 0x08
	rotatingPriority = 0x10
	dreqActiveLow    = 0x40
	dackActiveHigh   = 0x80
)

// The mode register.
const (
	directionField = 0x0C
	writeTransfer  = 0x04 // device to memory
	readTransfer   = 0x08
	autoinitialize = 0x10
	decrement      = 0x20
	serviceField   = 0xC0
	demandMode     = 0x00
	singleMode     = 0x40
	blockMode      = 0x80
	cascadeMode    = 0xC0
)

// What the reduced chip's checkout register selects.
const (
	checkoutMasks    = 3
	checkoutCommand  = 7
	checkoutMode1    = 8
	checkoutRequests = 11
)

const (
	channelField = 0x03 // of the request, single mask and mode registers
	setBit       = 0x04
	allChannels  = 0x0F
	floating     = 0xFF
)

func (c *controller) isCheckout(port uint32) bool { return c.reduced && port < 2 }

func (c *controller) peek(port uint32) byte {
	switch {
	case c.isCheckout(port):
		return c.checkout(port)
	case port < commandPort:
		word := c.Channels[port>>1].Address
		if port&1 != 0 {
			word = c.Channels[port>>1].Count
		}
		if c.HighByte {
			word >>= 8
		}
		return byte(word)
	case port == commandPort:
		return (c.hardwareRequests()|c.Requests)<<4 | c.Reached
	case port == masterClearPort:
		return c.Temporary
	}
	return floating
}

func (c *controller) checkout(port uint32) byte {
	switch n := c.Checkout; {
	case port == 0:
		return n
	case n == checkoutMasks:
		return c.Masks
	case n == checkoutCommand:
		return c.Command
	case n == checkoutRequests:
		return c.Requests
	case n >= checkoutMode1 && n < checkoutRequests:
		return c.Channels[n-checkoutMode1+1].Mode
	}
	return floating
}

func (c *controller) read(port uint32) byte {
	value := c.peek(port)
	if port == commandPort {
		c.Reached = 0
	} else if port < commandPort && !c.isCheckout(port) {
		c.HighByte = !c.HighByte
	}
	return value
}

func (c *controller) write(port uint32, value byte) {
	n := value & channelField
	c.changes++
	switch {
	case c.reset.High():
	case c.isCheckout(port):
		if port == 0 {
			c.Checkout = value
		}
	case port < commandPort:
		c.load(&c.Channels[port>>1], port&1 != 0, value)
	case port == commandPort:
		c.Command = value
		c.restDACKs()
	case port == requestPort && (n != 0 || !c.reduced):
		c.Requests = withBit(c.Requests, n, value&setBit != 0)
	case port == singleMaskPort:
		c.Masks = withBit(c.Masks, n, value&setBit != 0)
	case port == modePort:
		c.Channels[n].Mode = value
	case port == clearPointerPort:
		c.HighByte = false
	case port == masterClearPort:
		c.masterClear()
	case port == clearMasksPort:
		c.Masks = 0
	case port == allMasksPort:
		c.Masks = value & allChannels
	}
	c.arbitrate()
}

// load writes half of a base register and of its current register.
func (c *controller) load(ch *channel, count bool, value byte) {
	base, current := &ch.BaseAddress, &ch.Address
	if count {
		base, current = &ch.BaseCount, &ch.Count
	}
	keep, word := uint16(0xFF00), uint16(value)
	if c.HighByte {
		keep, word = 0x00FF, word<<8
	}
	*base, *current = *base&keep|word, *current&keep|word
	c.HighByte = !c.HighByte
}

func withBit(bits, n byte, set bool) byte {
	if set {
		return bits | 1<<n
	}
	return bits &^ (1 << n)
}

// commanded reports whether a feature that the reduced chip lacks is on.
func (c *controller) commanded(bit byte) bool { return !c.reduced && c.Command&bit != 0 }

func (c *controller) masterClear() {
	c.changes++
	c.release()
	c.timer.Stop()
	c.memory.Cancel()
	c.state = state{Channels: c.Channels, Masks: allChannels}
	c.restDACKs()
}
