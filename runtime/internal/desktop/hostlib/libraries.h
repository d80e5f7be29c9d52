// These are the names by which the system finds the libraries.
#define ALSA_LIBRARY "libasound.so.2"
#define MATH_LIBRARY "libm.so.6"
#define OPENGL_LIBRARY "libGL.so.1"
#define X11_LIBRARY "libX11.so.6"
