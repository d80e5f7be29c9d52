package sim

// Context is a part's view of the machine. Methods that register something are for
// Build. A mistake in calling them, such as a name that the Kind does not declare, makes
// Build fail with an error that says so.
type Context struct {
	m    *Machine
	spec *PartSpec

	outputs                 map[string]*Output
	inputs                  []pinInput
	arguments               map[string]*Argument
	clocks                  map[string]*ClockInput
	regions                 map[string]*region
	offers                  map[string]any // each link's type is its protocol's business
	accepts                 []func() error
	core                    *Core
	masters                 []*Master
	request                 *request // nil unless it has a master
	priority                int64
	holdCause, refreshCause cause // of another processor's wait while this part has the bus
	usesMemory              bool  // it serves some, or has asked for a bus
	follows                 bool  // it has a Follower
	hold                    *hold // nil unless another master can ask for its buses
	timers                  map[string]*Timer
	timerList               []*Timer
	recurring               *Recurring // nil unless holds that it has a share in can be skipped
	feeds                   []*Output  // what its share in them depends on
	counters                map[string]*int64
	interrupts              map[string]*InterruptLine

	state                      any            // a pointer to the part's own struct
	presentations              map[string]any // more of them
	memories                   map[string][]byte
	formerMemories             map[string]func(saved []byte)
	onStart, onSave, onRestore []func()
}

type pinInput struct {
	pin   *Pin
	in    *Input
	clock *ClockInput
}

// Name returns the part's full name; on a card it begins with the plug's.
func (c *Context) Name() string { return c.spec.Name }

// Values returns the attributes, defaults included.
func (c *Context) Values() Values { return c.spec.Values }

// Shape returns the instance's pins and regions.
func (c *Context) Shape() Shape { return c.spec.Shape }

// Now returns the time of the access or event under way.
func (c *Context) Now() Time { return c.m.now }

// Fail stops the machine with an error that names the part.
func (c *Context) Fail(err error) { c.m.fail(&PartError{c.spec.Name, err}) }

// Stall, called from a Handler, holds the master up for d more.
func (c *Context) Stall(d Time) { c.m.stall += d }

func (c *Context) pin(name string, want PinType) *Pin {
	pin := c.spec.Shape.Pin(name)
	if pin == nil || pin.Type != want {
		refuse("it uses the %s %q, which it does not declare", want, name)
	}
	return pin
}

// Output returns the driver of an output pin.
func (c *Context) Output(pin string) *Output { return c.outputs[c.pin(pin, Out).Name] }

// Waveform makes an output a function of time. level returns the level at Now and
// when it next may change, which is later than Now, or Never. It is called at any
// time or not at all, so it may catch the part up but must drive no pin, and the
// part must Invalidate whenever its last answer stops holding.
func (c *Context) Waveform(pin string, level func() (value uint64, next Time)) *Waveform {
	return c.m.newWaveform(c, c.Output(pin), level)
}

// Input returns an input that the part samples when it needs to. It misses pulses.
func (c *Context) Input(pin string) *Input { return c.Watch(pin, nil) }

// Watch returns an input that calls changed after each change. At power-on that
// includes a wire that differs from the pin's Rest level.
func (c *Context) Watch(pin string, changed func()) *Input {
	p := c.pin(pin, In)
	in := &Input{part: c, mask: 1<<p.Bits() - 1, value: p.Rest, changed: changed,
		watching: changed != nil, wired: c.spec.Wires[pin] != nil}
	c.inputs = append(c.inputs, pinInput{pin: p, in: in})
	return in
}

// ClockInput returns a clock pin. changed, which may be nil, is called when earlier
// answers of Time stop holding: the source has been switched, or an edge has come.
func (c *Context) ClockInput(pin string, edge Edge, changed func()) *ClockInput {
	clock := &ClockInput{m: c.m, edge: edge, changed: changed}
	clock.in = &Input{part: c, mask: ^uint64(0), changed: clock.wireChanged, watching: true,
		wired: c.spec.Wires[pin] != nil}
	c.inputs = append(c.inputs, pinInput{c.pin(pin, ClockIn), clock.in, clock})
	c.clocks[pin] = clock
	return clock
}

func (c *Context) region(name string) *region {
	declared := c.spec.Shape.Region(name)
	switch {
	case declared == nil:
		refuse("it serves the region %q, which it does not declare", name)
	case declared.Size == 0:
		refuse("it serves the region %q, which it declares with no size", name)
	}
	c.regions[name] = &region{part: c, size: declared.Size}
	return c.regions[name]
}

// Serve answers a region with a handler.
func (c *Context) Serve(region string, h Handler) {
	c.region(region).handler = h
	access := c.spec.Shape.Region(region).Access.OrBoth()
	switch {
	case access&Read != 0 && (h.Read == nil || h.Peek == nil):
		refuse("the region %q can be read, so its handler needs Read and Peek", region)
	case access&Write != 0 && h.Write == nil:
		refuse("the region %q can be written, so its handler needs Write", region)
	}
}

// ServeMemory answers a region from data, which masters then reach directly. To
// have it saved, give it to Memory as well.
func (c *Context) ServeMemory(region string, data []byte) {
	c.region(region).setMemory(region, data)
}

func (g *region) setMemory(name string, data []byte) {
	if cap(data) < int(g.size) {
		refuse("it serves the region %q, of %d bytes, from only %d", name, g.size, len(data))
	}
	g.memory = data[:g.size]
	g.part.usesMemory = true
}

// ServeGuarded is ServeMemory for memory that must now and then see its accesses. While
// the returned function was last given true, h answers in place of data. The choice is
// not saved: make it again in OnRestore.
func (c *Context) ServeGuarded(region string, data []byte, h Handler) (guard func(on bool)) {
	c.Serve(region, h)
	g := c.regions[region]
	g.setMemory(region, data)
	return func(on bool) {
		if on == (g.memory == nil) {
			return
		}
		g.memory = data[:g.size]
		if on {
			g.memory = nil
		}
		for _, b := range c.m.buses {
			for _, r := range b.routes {
				if r.region == g {
					b.remap(r.pages)
				}
			}
		}
	}
}

// ServeBus passes a region's accesses on to another bus, the offset being the address there.
func (c *Context) ServeBus(region string, far *Bus) {
	if far == nil {
		refuse("it serves the region %q from no bus", region)
	}
	c.region(region).bridge = far
}

// Bus returns the bus that an attribute names, or nil if it names none.
func (c *Context) Bus(attribute string) *Bus {
	b := c.m.Bus(c.spec.Values[attribute].Text)
	c.usesMemory = c.usesMemory || b != nil
	return b
}

// Master lets the part run cycles on the bus that an attribute names. It returns
// nil if the attribute names none.
func (c *Context) Master(attribute string, clock Clock) *Master {
	b := c.Bus(attribute)
	if b == nil {
		return nil
	}
	p := &Master{reads: b.reads, writes: b.writes, mask: b.mask, bus: b, owner: c, clock: clock}
	b.masters = append(b.masters, p)
	p.index = len(c.masters)
	c.masters = append(c.masters, p)
	if c.request == nil {
		c.request = newRequest(c)
		c.priority = c.spec.Values[PriorityAttribute.Name].Int
	}
	return p
}

// Processor makes the part a processor. execute runs whole instructions for as long
// as core.Cycle is below core.Deadline. A repeated or endlessly prefixed instruction
// must return between steps, and resume as if it had not.
func (c *Context) Processor(core *Core, clock Clock, execute func()) {
	core.m, core.part = c.m, c
	core.clock, core.execute = clock, execute
	c.core = core
	c.m.cores = append(c.m.cores, core)
}

// Timer returns a stopped timer, whose setting is saved under name.
func (c *Context) Timer(name string, fire func()) *Timer {
	c.timers[name] = c.m.newTimer(c, fire)
	c.timerList = append(c.timerList, c.timers[name])
	return c.timers[name]
}

// PresentationTimer returns a timer for drawing and other work that the guest cannot
// notice. It is not saved: set it again in OnRestore.
func (c *Context) PresentationTimer(fire func()) *Timer {
	t := c.m.newTimer(c, fire)
	t.presents = true
	return t
}

// State registers a pointer to the part's state, which is saved as JSON. Field names
// are part of the saved format; a field that an older state lacks keeps its power-on value.
// Build fails if JSON would lose a field, such as a number that is not exported.
func (c *Context) State(pointer any) {
	if c.state != nil && c.state != pointer {
		refuse("it calls State twice, and only one state can be saved")
	}
	checkSavable(pointer)
	c.state = pointer
}

// Presentation is State for what only the host sees, such as a half-drawn frame.
// It is saved under name, but left out of State.Hash.
func (c *Context) Presentation(name string, pointer any) {
	checkSavable(pointer)
	c.presentations[name] = pointer
}

// Memory has a block of bytes saved, and restored in place.
func (c *Context) Memory(name string, data []byte) { c.memories[name] = data }

// FormerMemory is for a block that older states hold under name, and that has since moved out of
// the part. Restoring such a state calls move with it, once the buses decode as they did.
func (c *Context) FormerMemory(name string, move func(saved []byte)) {
	if c.formerMemories == nil {
		c.formerMemories = map[string]func([]byte){}
	}
	c.formerMemories[name] = move
}

// OnStart calls f once everything is wired, before the first input callback.
func (c *Context) OnStart(f func()) { c.onStart = append(c.onStart, f) }

// OnSave calls f before the state or the counters are read. A part that catches up
// lazily does so here, so that its state does not depend on who has looked at it.
func (c *Context) OnSave(f func()) { c.onSave = append(c.onSave, f) }

// OnRestore calls f after every part has been restored, to rebuild what it derives.
func (c *Context) OnRestore(f func()) { c.onRestore = append(c.onRestore, f) }
