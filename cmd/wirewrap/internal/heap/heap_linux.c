//go:build cgo

#include <malloc.h>
#include <stdbool.h>
#include <sys/mman.h>

enum {
	huge_page = 2 << 20,
	// Go maps its heap this much at a time, and starts to use it at a random place in the first step.
	heap_step = 2 * huge_page,
};

static bool is_touched(void *page) {
	unsigned char resident = 0;
	return mincore(page, 1, &resident) == 0 && (resident & 1);
}

// ask_for_huge_pages has three of them back the start of the heap, where the system allows it. That
// is about what the packages and a machine take, and a fault for each small page of it is a third
// of the start-up on a virtual computer.
static void ask_for_huge_pages(void *step) {
	static int steps;
	static void *first;
	steps++;
	if (steps == 1) {
		first = step;
		madvise(step, heap_step, MADV_HUGEPAGE);
	} else if (steps == 2) {
		madvise(step, is_touched(first) ? huge_page : heap_step, MADV_HUGEPAGE);
	}
}

void *__real_mmap(void *address, size_t size, int access, int flags, int file, off_t offset);

// Go's runtime maps memory through the C library, which is the only way to reach its heap before
// the packages are initialised. If the heap does not grow as expected, only the gain is lost.
void *__wrap_mmap(void *address, size_t size, int access, int flags, int file, off_t offset) {
	void *mapped = __real_mmap(address, size, access, flags, file, offset);
	bool is_heap = size == heap_step && flags == (MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED) &&
		access == (PROT_READ | PROT_WRITE);
	if (is_heap && mapped != MAP_FAILED) {
		ask_for_huge_pages(mapped);
	}
	return mapped;
}

// The GNU C library maps a heap of its own for each thread, though Go's ask it for almost nothing.
__attribute__((constructor)) static void share_one_c_heap(void) {
#ifdef M_ARENA_MAX
	mallopt(M_ARENA_MAX, 1);
#endif
}
