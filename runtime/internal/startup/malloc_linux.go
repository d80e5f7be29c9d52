package startup

/*
#include <malloc.h>

// The GNU C library maps a heap for each thread, though Go's threads ask it for almost nothing. Go
// starts several before any of its own code runs, so only a constructor is early enough.
__attribute__((constructor)) static void shareOneHeap(void) {
#ifdef M_ARENA_MAX
	mallopt(M_ARENA_MAX, 1);
#endif
}
*/
import "C"
