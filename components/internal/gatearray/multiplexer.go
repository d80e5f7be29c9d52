package gatearray

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// The PCjr's pages, and the banks into which its row scan divides them.
const (
	pageShift = 14
	bankShift = 13
)

var multiplexerPins = []sim.Pin{
	{
		Name: "page_address", Type: sim.In, Width: sim.MaxBusWidth,
		Doc: "The address lines that come from neither the 6845's address nor its row scan.",
	},
	{
		Name: "address_mask", Type: sim.In, Width: 15, Rest: 1<<pageShift - 1,
		Doc: "Which address lines come from the 6845's address, at two bytes to a character.",
	},
	{
		Name: "row_mask", Type: sim.In, Width: sim.MaxBusWidth,
		Doc: "Which address lines come from the row scan instead.",
	},
	{
		Name: "row_shift", Type: sim.In, Width: 5, Rest: bankShift,
		Doc: "The address line that bit 0 of the row scan can reach.",
	},
	{
		Name: "crt_page", Type: sim.In, Width: 3,
		Doc: "The 16 KB page that is displayed. If it is wired, it replaces `page_address`.",
	},
	{
		Name: "address_mode", Type: sim.In, Width: 2,
		Doc: "Bits 13 and 14 of `row_mask`. If it is wired, it replaces that pin.",
	},
}

// multiplexer makes memory addresses from the 6845's, in the way that the board wires it.
type multiplexer struct {
	pageAddressIn, addressMaskIn, rowMaskIn, rowShiftIn, crtPageIn, addressModeIn *sim.Input

	raster.Layout // from the inputs as the beam last saw them
}

func newMultiplexer(ctx *sim.Context, changed func()) multiplexer {
	return multiplexer{
		Layout:        raster.Layout{Bus: ctx.Bus("memory")},
		pageAddressIn: ctx.Watch("page_address", changed),
		addressMaskIn: ctx.Watch("address_mask", changed),
		rowMaskIn:     ctx.Watch("row_mask", changed),
		rowShiftIn:    ctx.Watch("row_shift", changed),
		crtPageIn:     ctx.Watch("crt_page", changed),
		addressModeIn: ctx.Watch("address_mode", changed),
	}
}

func (m *multiplexer) latch() {
	page, rowMask := m.pageAddressIn.Get(), m.rowMaskIn.Get()
	if m.crtPageIn.Wired() {
		page = m.crtPageIn.Get() << pageShift
	}
	if m.addressModeIn.Wired() {
		rowMask = m.addressModeIn.Get() << bankShift
	}
	// Line 0 always chooses between a character's two bytes.
	m.RasterMask = uint32(rowMask) &^ 1
	m.AddressMask = uint32(m.addressMaskIn.Get())&^m.RasterMask | 1
	m.Base = uint32(page) &^ (m.AddressMask | m.RasterMask)
	m.RasterShift = uint8(m.rowShiftIn.Get())
}
