//go:build cgo

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <unistd.h>

// A binding tells a stub where to jump. The macro stubs lays them out.
struct binding {
	void *target;
	void *stub;
	const char *library;
	const char *name;
};

// wirewrap_bind finds the function that a stub stands for, and returns it. It loads the library
// itself, because a program that imports Wirewrap may call the same functions for its own ends.
void *wirewrap_bind(struct binding *b) {
	void *library = dlopen(b->library, RTLD_LAZY | RTLD_GLOBAL);
	// The whole program is searched first, so that LD_PRELOAD works. VirtualGL depends on that.
	void *function = library ? dlsym(RTLD_DEFAULT, b->name) : NULL;
	if (function == b->stub) {
		function = dlsym(library, b->name);
	}
	if (function == NULL) {
		// The system's loader ends a program in the same way.
		fprintf(stderr, "cannot call %s: %s\n", b->name, dlerror());
		_exit(127);
	}
	__atomic_store_n(&b->target, function, __ATOMIC_RELEASE);
	return function;
}
