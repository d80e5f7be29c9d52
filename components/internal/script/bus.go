package script

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"wirewrap/runtime/sim"
)

// maxQueued bounds the timed cycles that a script may have waiting.
const maxQueued = 4096

// timedCycle is a bus_read or bus_write that takes real time.
type timedCycle struct {
	Access  sim.Access `json:"access"`
	Address uint32     `json:"address"`
	Data    byte       `json:"data"`
	Then    string     `json:"then"` // the function to call when it has ended
}

// busState is the script's timed cycles. They run one after another.
type busState struct {
	Queue   []timedCycle `json:"bus_queue"` // the first is under way
	Started sim.Ticks    `json:"bus_started"`
}

func (p *part) connectBus() {
	if p.master != nil {
		p.ctx.OnCycle(p.accessed)
		// No timer_ function can have this name.
		p.cycleEnd = p.ctx.Timer("bus cycle", p.endCycle)
	}
}

func (p *part) address(v starlark.Value) (uint32, error) {
	if p.master == nil {
		return 0, errors.New("the part has no `bus` attribute")
	}
	address, err := lowBits(v)
	return uint32(address), err
}

func (p *part) nextTick() int64 { return p.clock().NextCycle(p.ctx.Now()) }

func (p *part) busRead(args starlark.Tuple) (starlark.Value, error) {
	address, err := p.address(args[0])
	switch {
	case err != nil:
		return nil, err
	case len(args) > 1:
		return starlark.None, p.enqueue(timedCycle{Access: sim.Read, Address: address}, args[1])
	case p.phase == peeking:
		return starlark.MakeInt(int(p.master.Bus().Peek(address))), nil
	}
	value, _ := p.master.Read(address, p.nextTick())
	return starlark.MakeInt(int(value)), nil
}

func (p *part) busWrite(args starlark.Tuple) (starlark.Value, error) {
	address, err := p.address(args[0])
	if err != nil {
		return nil, err
	}
	value, err := lowBits(args[1])
	switch {
	case err != nil:
	case len(args) > 2:
		err = p.enqueue(timedCycle{Access: sim.Write, Address: address, Data: byte(value)}, args[2])
	case p.phase == handling:
		p.master.Write(address, byte(value), p.nextTick())
	}
	return starlark.None, err
}

// enqueue adds a timed cycle. The function to call after it is kept by name, so that it can be saved.
func (p *part) enqueue(cycle timedCycle, then starlark.Value) error {
	if then != starlark.None {
		f, ok := then.(*starlark.Function)
		if !ok || f.NumParams() != 1 || p.handlers[f.Name()] == nil || p.handlers[f.Name()].value != then {
			return errors.New("the last argument must be None, or a top-level function of one parameter")
		}
		cycle.Then = f.Name()
	}
	if len(p.Queue) >= maxQueued {
		return fmt.Errorf("%d cycles are already waiting; start the next when one has ended", maxQueued)
	}
	if p.phase != handling {
		return nil
	}
	p.Queue = append(p.Queue, cycle)
	if len(p.Queue) == 1 {
		p.startCycle()
	}
	return nil
}

func (p *part) startCycle() {
	first := p.Queue[0]
	p.Started = sim.Ticks(p.nextTick())
	cycle := sim.Cycle{Access: first.Access, Address: first.Address, Data: uint16(first.Data)}
	cycle.Start = p.Started
	if result, finished := p.master.Start(cycle); finished {
		p.accessed(result)
	}
}

func (p *part) accessed(result sim.Result) {
	if len(p.Queue) == 0 {
		return
	}
	if p.Queue[0].Access == sim.Read {
		p.Queue[0].Data = byte(result.Data)
	}
	end := int64(p.Started+result.Wait) + p.ctx.Values()["bus_clocks"].Int
	p.cycleEnd.At(p.clock().Time(end))
}

func (p *part) endCycle() {
	if len(p.Queue) == 0 {
		return
	}
	ended := p.Queue[0]
	p.Queue = p.Queue[1:]
	if len(p.Queue) > 0 {
		p.startCycle()
	} else {
		p.Queue = nil
	}
	if then := p.handlers[ended.Then]; then != nil {
		p.handle(then, starlark.MakeInt(int(ended.Data)))
	}
}
