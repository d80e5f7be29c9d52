package i8088

// directForm is a row of the table of instructions that have direct routines.
type directForm struct {
	pattern string
	decode  func(d *predecoder)
}

// directForms holds the decoder for each opcode, or nil. Where two patterns match, the later wins.
var directForms [256]func(d *predecoder)

func init() {
	for _, row := range []directForm{
		{"00xxx00x", (*predecoder).aluToRM},
		{"00xxx01x", (*predecoder).aluToRegister},
		{"00xxx10x", (*predecoder).aluToAccumulator},
		{"000xx110", (*predecoder).pushSegment},
		{"000xx111", (*predecoder).popSegment},
		{"0100xxxx", (*predecoder).incDecRegister},
		{"01010xxx", (*predecoder).pushRegister},
		{"01011xxx", (*predecoder).popRegister},
		{"011xxxxx", (*predecoder).jumpConditional},
		{"100000xx", (*predecoder).aluImmediate},
		{"1000010x", (*predecoder).testRM},
		{"1000011x", (*predecoder).xchgRM},
		{"100010xx", (*predecoder).movRM},
		{"100011x0", (*predecoder).movSegment},
		{"10001101", (*predecoder).lea},
		{"10010xxx", (*predecoder).usual},
		{"10011000", (*predecoder).usual},
		{"10011001", (*predecoder).cwd},
		{"10011100", (*predecoder).pushf},
		{"10011101", (*predecoder).popf},
		{"1001111x", (*predecoder).usual},
		{"101000xx", (*predecoder).movAccumulator},
		{"1010100x", (*predecoder).testAccumulator},
		{"1010101x", (*predecoder).stos},
		{"1010110x", (*predecoder).lods},
		{"1011xxxx", (*predecoder).movImmediateToRegister},
		{"1100x0xx", (*predecoder).ret},
		{"1100010x", (*predecoder).lesLds},
		{"1100011x", (*predecoder).movImmediateToRM},
		{"11001101", (*predecoder).intN},
		{"11001111", (*predecoder).iret},
		{"110100xx", (*predecoder).shift},
		{"11010111", (*predecoder).xlat},
		{"111000xx", (*predecoder).loop},
		{"1110x1x0", (*predecoder).portByte},
		{"11101000", (*predecoder).callNear},
		{"111010x1", (*predecoder).jump},
		{"11110101", (*predecoder).usual},
		{"1111011x", (*predecoder).unaryGroup},
		{"11111xxx", (*predecoder).usual},
		{"1111111x", (*predecoder).indirectGroup},
	} {
		for op := range matching(row.pattern) {
			directForms[op] = row.decode
		}
	}
}

func (d *predecoder) choose() {
	if decode := directForms[d.op]; decode != nil {
		decode(d)
	}
}

// usual is for an instruction of one byte that only changes registers and flags.
func (d *predecoder) usual() { d.run = runUsual }

func (d *predecoder) cwd() { d.run, d.examine = runUsual, examineSign }

func (d *predecoder) aluToRM() {
	d.takeModRM()
	d.run, d.operand.written = runAluToRM, d.operation != opCmp
	d.preferForWords(wordOperations[d.operation], fromReg)
}

func (d *predecoder) aluToRegister() {
	d.takeModRM()
	d.run = runAluToRegister
	d.preferForWords(wordOperations[d.operation], fromRM)
}

func (d *predecoder) aluToAccumulator() {
	d.takeImmediate()
	d.run, d.rm = runAluImmediate, ax
	d.preferForWords(wordOperations[d.operation], fromImmediate)
}

func (d *predecoder) aluImmediate() {
	d.takeGroup()
	if d.op == 0x83 {
		d.immediate = d.nextSigned()
	} else {
		d.takeImmediate()
	}
	d.run, d.operand.written = runAluImmediate, d.operation != opCmp
	d.preferForWords(wordOperations[d.operation], fromImmediate)
}

func (d *predecoder) testRM() {
	d.takeModRM()
	d.run = runTest
}

func (d *predecoder) testAccumulator() {
	d.takeImmediate()
	d.run, d.rm = runTestImmediate, ax
}

func (d *predecoder) incDecRegister() {
	d.run, d.rm = runIncWord, d.op&7
	if d.op&8 != 0 {
		d.run = runDecWord
	}
}

func (d *predecoder) shift() {
	d.takeGroup()
	d.run, d.operand.written = runShiftByOne, true
	d.preferForWords(runShiftWord, fromImmediate)
	if d.op&2 != 0 {
		d.run, d.examine = runShiftByCL, examineCL
	}
}

func (d *predecoder) unaryGroup() {
	d.takeGroup()
	switch d.operation {
	case 0, 1:
		d.takeImmediate()
		d.run = runTestImmediate
	case 2:
		d.run, d.operand.written = runNot, true
	case 3:
		d.run, d.operand.written = runNeg, true
	}
}

func (d *predecoder) indirectGroup() {
	d.takeGroup()
	switch {
	case d.operation < 2:
		d.run, d.operand.written = runIncDec, true
	case d.w == byteSize:
	case d.operation == 2 && !d.inMemory():
		d.pushes(1)
		d.run, d.examine = runCallRegister, examineCallRegister
	case d.operation == 4:
		d.run = runJumpIndirect
	}
}

func (d *predecoder) xchgRM() {
	d.takeModRM()
	d.run, d.operand.written = runXchg, true
}

func (d *predecoder) movRM() {
	d.takeModRM()
	if d.op&2 == 0 {
		d.run, d.operand.written = runMovToRM, true
		d.preferForWords(runMovWord, fromReg)
	} else {
		d.run = runMovToRegister
		d.preferForWords(runMovWord, fromRM)
	}
}

func (d *predecoder) movAccumulator() {
	d.locate(operand{segment: ds, displacement: d.nextWord()})
	d.run, d.reg = runMovToRegister, ax
	if d.op&2 != 0 {
		d.run, d.operand.written = runMovToRM, true
	}
}

func (d *predecoder) movImmediateToRM() {
	d.takeModRM()
	d.takeImmediate()
	d.run, d.operand.written = runMovImmediate, true
}

func (d *predecoder) movImmediateToRegister() {
	d.w, d.rm = sizeOf(d.op>>3), d.op&7
	d.takeImmediate()
	d.run = runMovImmediate
	d.preferForWords(runMovWord, fromImmediate)
}

// movSegment leaves out a load of CS, which keeps the queue's bytes from the old segment.
func (d *predecoder) movSegment() {
	d.w = word
	d.takeModRM()
	d.reg &= 3
	if d.op&2 == 0 {
		d.run, d.operand.written = runMovFromSegment, true
	} else if d.reg != cs {
		d.run = runMovToSegment
	}
}

func (d *predecoder) lea() {
	d.takeModRM()
	if d.inMemory() {
		d.run, d.operand.length = runLea, 0
	}
}

func (d *predecoder) lesLds() {
	d.takeModRM()
	if d.inMemory() {
		d.run, d.operand.length = runLesLds, 4
	}
}

func (d *predecoder) xlat() {
	d.w = byteSize
	d.locate(operand{base: bx, baseMask: wholeRegister, index: ax, indexMask: 0xFF, segment: ds})
	d.run, d.reg = runMovToRegister, al
}

func (d *predecoder) lods() {
	d.locate(operand{base: si, baseMask: wholeRegister, segment: ds})
	d.run = runLods
}

func (d *predecoder) stos() {
	d.locate(operand{base: di, baseMask: wholeRegister, written: true})
	d.run, d.operand.segment = runStos, es
}

func (d *predecoder) pushRegister() {
	d.pushes(1)
	d.run, d.reg = runPushRegister, d.op&7
}

func (d *predecoder) popRegister() {
	d.pops(1)
	d.run, d.reg = runPopRegister, d.op&7
}

func (d *predecoder) pushSegment() {
	d.pushes(1)
	d.run, d.reg = runPushSegment, d.op>>3&3
}

func (d *predecoder) popSegment() {
	d.reg = d.op >> 3 & 3
	if d.reg != cs {
		d.pops(1)
		d.run = runPopSegment
	}
}

func (d *predecoder) pushf() {
	d.pushes(1)
	d.run = runPushf
}

func (d *predecoder) popf() {
	d.pops(1)
	d.run = runPopf
}

// jumpsJustBack reports whether a jump closes a short loop, which has short cuts of its own.
func (d *predecoder) jumpsJustBack() bool { return -d.immediate-1 < longestLoop && d.purpose == alone }

func (d *predecoder) jumpConditional() {
	d.immediate = d.nextSigned()
	d.run, d.examine = runJumpIf, examineCondition
	if d.jumpsJustBack() {
		d.run, d.form = runJumpBackIf, closesLoop
	}
}

func (d *predecoder) loop() {
	const jcxz = 0xE3
	d.immediate = d.nextSigned()
	d.run, d.examine = runLoop, examineLoop
	switch {
	case d.op == jcxz:
		d.run, d.examine = runJumpIf, examineCX
	case !d.jumpsJustBack():
	case d.immediate == -uint16(d.length):
		d.run = runDelayLoop
	default:
		d.run, d.form = runLoopBack, closesLoop
	}
}

func (d *predecoder) jump() {
	if d.op&2 == 0 {
		d.immediate = d.nextWord()
	} else {
		d.immediate = d.nextSigned()
	}
	d.run = runJump
	if d.jumpsJustBack() {
		d.run, d.form = runJumpBack, closesLoop
	}
}

func (d *predecoder) callNear() {
	d.immediate = d.nextWord()
	d.pushes(1)
	d.run, d.examine = runCallNear, examineCallNear
}

// ret is the near and far returns, with and without a count of bytes to drop.
func (d *predecoder) ret() {
	if d.op&1 == 0 {
		d.immediate = d.nextWord()
	}
	d.pops(1 + d.op>>3&1)
	d.run = runReturn
}

func (d *predecoder) intN() {
	d.immediate = uint16(d.nextByte())
	d.pushes(3)
	d.run, d.examine = runInt, examineInt
}

func (d *predecoder) iret() {
	d.pops(3)
	d.run, d.examine = runIret, examineIret
}
