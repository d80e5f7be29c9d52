package lcdcontroller

// The scan under the diagnostic clock. The manual does not give these figures; they are reported
// from what IBM's self-test expects. Four dots go out every three ticks: a byte of the upper half,
// then the byte below it in the lower half. The vertical sync lasts half a line.
const (
	diagnosticClock = 0x01
	dotsField       = 0x0F

	nibbleTicks = 3
	columnTicks = 4 * nibbleTicks
	fetchTicks  = 11 // from the change of clock to the first dots
)

func (c *controller) lineTicks() int  { return c.width / 8 * columnTicks }
func (c *controller) frameTicks() int { return c.height/2*c.lineTicks() + c.lineTicks()/2 }

// diagnosticPlace returns the line of the upper half that is being sent, and the tick within it.
func (c *controller) diagnosticPlace() (y, tick int) {
	at := (int(c.Ticks) + c.frameTicks() - fetchTicks) % c.frameTicks()
	return at / c.lineTicks(), at % c.lineTicks()
}

func (c *controller) inVerticalSync() bool {
	if c.normalClock.High() {
		return c.refresh.Phase(c.ctx.Now(), vsyncShare) == 0
	}
	y, _ := c.diagnosticPlace()
	return y == c.height/2
}

func (c *controller) writeDiagnostic(_ uint32, value byte) {
	if c.reset.High() {
		return
	}
	fell := c.Diagnostic&^value&diagnosticClock != 0
	if fell && c.syncs.High() && !c.normalClock.High() {
		c.Ticks = (c.Ticks + 1) % uint32(c.frameTicks())
	}
	c.Diagnostic = value
}

func (c *controller) readBack(uint32) byte {
	value := c.Diagnostic &^ dotsField
	if c.normalClock.High() || !c.scanning() || c.inVerticalSync() {
		return value
	}
	y, tick := c.diagnosticPlace()
	nibble := tick % columnTicks / nibbleTicks
	y += nibble / 2 * (c.height / 2)
	x := tick/columnTicks*8 + nibble%2*4

	c.scratch.Resize(c.width, c.height)
	line := c.scratch.Line(y)
	clear(line)
	c.paintLines(&c.scratch, y, y+1)
	for i, dot := range line[x : x+4] {
		if dot != 0 {
			value |= 8 >> i
		}
	}
	return value
}
