package speaker

/*
// Package hostlib needs the linker to leave out unused libraries, and not all do so unasked.
#cgo LDFLAGS: -Wl,--as-needed
#cgo pkg-config: alsa
#include <alsa/asoundlib.h>

static void ignore(const char *file, int line, const char *function, int err, const char *format, ...) {}
static void quieten(void) { snd_lib_error_set_handler(ignore); }
*/
import "C"

// quieten keeps ALSA from printing dozens of lines when it finds no card. Play says it in one.
func quieten() { C.quieten() }
