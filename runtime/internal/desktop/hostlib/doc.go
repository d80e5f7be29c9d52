// Package hostlib loads the system's libraries for windows and sound when they are first needed.
// A headless run then starts sooner, takes less memory, and works where they are not installed.
//
// pixel and beep reach those libraries through C code that is linked to them in the ordinary way.
// So stubs_linux_amd64.S defines each function that the C code calls, as a jump to the real one.
// The linker then has no use for the libraries, and leaves them out. If a function is missing from
// the stubs, its library is loaded with the program, and a test in package cli names the function.
//
// Only Linux on x86-64 has stubs. Elsewhere the libraries are loaded with the program.
package hostlib
