// Package keys is what every keyboard shares: the host's US layout, and the queue
// that turns the host's presses into those of the emulated keys.
//
// A keyboard describes itself as a [Layout] and keeps a [Queue] in its state. Its
// Press calls Queue.Press; it then takes events with Queue.Pop at its own pace.
package keys
