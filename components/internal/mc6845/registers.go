package mc6845

// The registers.
const (
	horizontalTotal = iota
	horizontalDisplayed
	hsyncPosition
	syncWidth
	verticalTotal
	verticalAdjust
	verticalDisplayed
	vsyncPosition
	interlaceAndSkew
	maxScanLine
	cursorStart
	cursorEnd
	startHigh
	startLow
	cursorHigh
	cursorLow
	lightPenHigh
	lightPenLow
	registerCount
)

type registers [registerCount]byte

// widths holds the bits that each register has.
var widths = registers{0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F, 0xF3, 0x1F, 0x7F, 0x1F,
	0x3F, 0xFF, 0x3F, 0xFF, 0x3F, 0xFF}

// rateRegisters has a bit for each register that decides the rates of the syncs.
const rateRegisters = 1<<horizontalTotal | 1<<verticalTotal | 1<<verticalAdjust | 1<<maxScanLine

// The widths of the counters.
const (
	columnMask  = 0xFF
	rasterMask  = 0x1F
	rowMask     = 0x7F
	addressMask = 0x3FFF
)

// The cursor modes, in bits 6 and 5 of the cursor start register.
const (
	cursorSteady = iota
	cursorOff
	cursorFast // a sixteenth of the field rate
	cursorSlow // a thirty-second
)

const (
	// skewOff in a skew field turns the output off.
	skewOff = 3
	// nowhere is a column that is never reached.
	nowhere = -1
)

// settings is the registers, decoded.
type settings struct {
	lastColumn, columns, hsyncAt, hsyncWidth int
	displayOn, displayOff, skew              int
	lastRow, rows, vsyncAt, vsyncWidth       int
	lastRaster, adjust, start                int

	// See decodeScanMode. Without interlace, lastScanLine is lastRaster and rowStep is columns.
	interlaced, woven, pairsRows    bool
	lastScanLine, rowStep, halfLine int

	cursor, cursorMode, cursorSkew, cursorFirst, cursorLast int
}

func (r *registers) decode(hitachi bool) settings {
	s := settings{
		lastColumn: int(r[horizontalTotal]), columns: int(r[horizontalDisplayed]),
		hsyncAt: int(r[hsyncPosition]), hsyncWidth: zeroIs16(r[syncWidth] & 15),
		lastRow: int(r[verticalTotal]), rows: int(r[verticalDisplayed]),
		vsyncAt: int(r[vsyncPosition]), vsyncWidth: 16,
		lastRaster: int(r[maxScanLine]), adjust: int(r[verticalAdjust]),
		start:  int(r[startHigh])<<8 | int(r[startLow]),
		cursor: int(r[cursorHigh])<<8 | int(r[cursorLow]), cursorMode: int(r[cursorStart] >> 5),
		cursorFirst: int(r[cursorStart] & rasterMask), cursorLast: int(r[cursorEnd]),
	}
	if hitachi {
		s.vsyncWidth = zeroIs16(r[syncWidth] >> 4)
		if r[syncWidth]&15 == 0 {
			s.hsyncAt = nowhere
		}
		s.skew = int(r[interlaceAndSkew] >> 4 & 3)
		s.cursorSkew = int(r[interlaceAndSkew] >> 6)
		if s.cursorSkew == skewOff {
			s.cursorMode = cursorOff
		}
	}
	s.displayOn, s.displayOff = s.skew, s.columns+s.skew
	if s.skew == skewOff {
		s.displayOn, s.skew = nowhere, 0
	}
	if s.hsyncAt > s.lastColumn {
		// Only a line that has overrun its total gets there, and that is not modelled.
		s.hsyncAt = nowhere
	}
	s.decodeScanMode(r[interlaceAndSkew]&scanModeMask, hitachi)
	return s
}

func zeroIs16(width byte) int { return int(width-1)&15 + 1 }

// showsCursor reports whether the cursor is on in a scan line of its row.
func (s *settings) showsCursor(raster int, field int64) bool {
	switch {
	case s.cursorMode == cursorOff, s.cursorMode == cursorFast && field&8 != 0,
		s.cursorMode == cursorSlow && field&16 != 0, s.cursorFirst > s.lastScanLine:
		return false
	case s.cursorLast > s.lastScanLine:
		// Nothing ever turns it off.
		return true
	case s.cursorFirst > s.cursorLast:
		return raster >= s.cursorFirst || raster <= s.cursorLast
	}
	return raster >= s.cursorFirst && raster <= s.cursorLast
}
