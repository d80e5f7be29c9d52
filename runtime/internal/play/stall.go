package play

import "wirewrap/runtime/sim"

// longStall is a wait for READY that is worth a warning however long the run.
const longStall = 100 * sim.Millisecond

// stalls names the masters that seem to hang on a READY. A run may end in the middle of any
// wait, so one counts only if it is long, or a tenth of the whole run.
func (p *Player) stalls() (warnings []string) {
	now := p.Session.Now()
	for _, stall := range p.Session.Machine.Stalls() {
		if now-stall.Since >= min(longStall, now/10) {
			warnings = append(warnings, stall.String())
		}
	}
	return warnings
}
