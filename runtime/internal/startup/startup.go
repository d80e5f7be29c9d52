package startup

func init() {
	postponeFirstCollection()
	askForHugePages()
	growStack(0)
}

// growStack makes the stack as deep as the loader needs, while it is nearly empty. Go would otherwise
// double it several times, and move every frame each time. The index keeps the array from being
// optimised away.
//
//go:noinline
func growStack(index int) byte {
	var room [48 << 10]byte
	return room[index]
}
