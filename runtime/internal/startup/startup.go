package startup

// Prepare takes the steps that can wait for the main function. Call it there, first of all.
func Prepare() {
	postponeFirstCollection()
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
