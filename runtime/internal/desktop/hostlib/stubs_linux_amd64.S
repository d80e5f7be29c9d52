//go:build cgo

#include "libraries.h"

// stubs defines functions of a library. Each jumps to the target of its binding, which is
// first_call until the real function has been found. The calling convention leaves r11 free.
.macro stubs library, names:vararg
.irp name, \names
	.text
	.weak \name
	.type \name, @function
\name:
1:	lea 2f(%rip), %r11
	jmp *(%r11)

	.data
	.balign 8
2:	.quad first_call, 1b, 3f, 4f
3:	.asciz "\library"
4:	.asciz "\name"
.endr
.endm

// first_call binds the stub whose binding is in r11, and goes on to the real function. It keeps the
// registers that may hold arguments. Those include rax, which counts a variadic call's floats.
	.text
first_call:
.irp register, rax, rdi, rsi, rdx, rcx, r8, r9
	push %\register
.endr
	sub $8*16, %rsp
.irp n, 0, 1, 2, 3, 4, 5, 6, 7
	movups %xmm\n, \n*16(%rsp)
.endr

	mov %r11, %rdi
	call wirewrap_bind@PLT
	mov %rax, %r11

.irp n, 0, 1, 2, 3, 4, 5, 6, 7
	movups \n*16(%rsp), %xmm\n
.endr
	add $8*16, %rsp
.irp register, r9, r8, rcx, rdx, rsi, rdi, rax
	pop %\register
.endr
	jmp *%r11

// GLFW and package window call these.
stubs X11_LIBRARY, XAllocClassHint, XAllocSizeHints, XAllocWMHints, XChangeProperty
stubs X11_LIBRARY, XChangeWindowAttributes, XCheckIfEvent, XCheckTypedWindowEvent, XCloseDisplay
stubs X11_LIBRARY, XCloseIM, XConvertSelection, XCreateColormap, XCreateFontCursor, XCreateIC
stubs X11_LIBRARY, XCreateWindow, XDefineCursor, XDeleteContext, XDeleteProperty, XDestroyIC
stubs X11_LIBRARY, XDestroyWindow, XDisplayKeycodes, XEventsQueued, XFilterEvent, XFindContext
stubs X11_LIBRARY, XFlush, XFree, XFreeColormap, XFreeCursor, XFreeEventData, XGetErrorText
stubs X11_LIBRARY, XGetEventData, XGetICValues, XGetIMValues, XGetInputFocus, XGetKeyboardMapping
stubs X11_LIBRARY, XGetScreenSaver, XGetSelectionOwner, XGetVisualInfo, XGetWMNormalHints
stubs X11_LIBRARY, XGetWindowAttributes, XGetWindowProperty, XGrabPointer, XIconifyWindow
stubs X11_LIBRARY, XInitThreads, XInternAtom, XLookupString, XMapRaised, XMapWindow
stubs X11_LIBRARY, XMoveResizeWindow, XMoveWindow, XNextEvent, XOpenDisplay, XOpenIM, XPeekEvent
stubs X11_LIBRARY, XPending, XQLength, XQueryExtension, XQueryPointer, XRaiseWindow, XResizeWindow
stubs X11_LIBRARY, XResourceManagerString, XSaveContext, XSelectInput, XSendEvent, XSetClassHint
stubs X11_LIBRARY, XSetErrorHandler, XSetICFocus, XSetIOErrorHandler, XSetInputFocus
stubs X11_LIBRARY, XSetLocaleModifiers, XSetScreenSaver, XSetSelectionOwner, XSetWMHints
stubs X11_LIBRARY, XSetWMNormalHints, XSetWMProtocols, XSupportsLocale, XSync
stubs X11_LIBRARY, XTranslateCoordinates, XUndefineCursor, XUngrabPointer, XUnmapWindow
stubs X11_LIBRARY, XUnsetICFocus, XVisualIDFromVisual, XWarpPointer, XkbFreeKeyboard, XkbFreeNames
stubs X11_LIBRARY, XkbGetMap, XkbGetNames, XkbGetState, XkbKeycodeToKeysym, XkbQueryExtension
stubs X11_LIBRARY, XkbSelectEventDetails, XkbSetDetectableAutoRepeat, XrmDestroyDatabase
stubs X11_LIBRARY, XrmGetResource, XrmGetStringDatabase, XrmInitialize, XrmUniqueQuark
stubs X11_LIBRARY, Xutf8LookupString, Xutf8SetWMProperties
stubs MATH_LIBRARY, powf, round

// Package gl finds all of OpenGL's other functions with this one.
stubs OPENGL_LIBRARY, glXGetProcAddress

// Oto, which is beep's driver, and package speaker call these.
stubs ALSA_LIBRARY, snd_device_name_free_hint, snd_device_name_get_hint, snd_device_name_hint
stubs ALSA_LIBRARY, snd_lib_error_set_handler, snd_pcm_hw_params, snd_pcm_hw_params_any
stubs ALSA_LIBRARY, snd_pcm_hw_params_malloc, snd_pcm_hw_params_set_access
stubs ALSA_LIBRARY, snd_pcm_hw_params_set_buffer_size_near, snd_pcm_hw_params_set_channels
stubs ALSA_LIBRARY, snd_pcm_hw_params_set_format, snd_pcm_hw_params_set_period_size_near
stubs ALSA_LIBRARY, snd_pcm_hw_params_set_rate_near, snd_pcm_hw_params_set_rate_resample
stubs ALSA_LIBRARY, snd_pcm_open, snd_pcm_recover, snd_pcm_writei, snd_strerror

// Without this note, the linker would make the stack executable.
.section .note.GNU-stack, "", @progbits
