// Package speaker is the one package that imports beep. It plays an audio.Buffer on the
// host's sound device. Without cgo it only says that there is none.
package speaker
