package hostlib

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include "libraries.h"

// load returns the reason why a library cannot be loaded, or NULL. The caller frees it.
static char *load(const char *library) {
	return dlopen(library, RTLD_LAZY | RTLD_GLOBAL) ? NULL : strdup(dlerror());
}
*/
import "C"

import (
	"cmp"
	"errors"
	"unsafe"
)

// LoadWindow loads the libraries that a window needs, or says which cannot be loaded and why.
func LoadWindow() error { return cmp.Or(load(C.X11_LIBRARY), load(C.OPENGL_LIBRARY)) }

// LoadSound loads the library that the speaker needs, or says why it cannot be loaded.
func LoadSound() error { return load(C.ALSA_LIBRARY) }

func load(library string) error {
	name := C.CString(library)
	defer C.free(unsafe.Pointer(name))
	reason := C.load(name)
	if reason == nil {
		return nil
	}
	defer C.free(unsafe.Pointer(reason))
	return errors.New(C.GoString(reason))
}
