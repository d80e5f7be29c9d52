//go:build cgo && linux && !wayland

package window

/*
// Package hostlib needs the linker to leave out unused libraries, and not all do so unasked.
#cgo LDFLAGS: -Wl,--as-needed -lX11
#include <X11/Xlib.h>

extern void wirewrapDisplayLost(void);

static int onBrokenConnection(Display *display) {
	wirewrapDisplayLost();
	return 0;
}

static int onRefusedRequest(Display *display, XErrorEvent *event) {
	wirewrapDisplayLost();
	return 0;
}

static void setHandlers(void) {
	XSetIOErrorHandler(onBrokenConnection);
	XSetErrorHandler(onRefusedRequest);
}
*/
import "C"

// catchDisplayLoss replaces Xlib's handlers of errors, which end the program on the spot. They are
// called when the server goes, or when another program destroys the window.
func catchDisplayLoss() { C.setHandlers() }

// wirewrapDisplayLost never returns, since Xlib would then end the program.
//
//export wirewrapDisplayLost
func wirewrapDisplayLost() {
	displayLost <- struct{}{}
	select {}
}
