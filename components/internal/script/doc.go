// Package script is a part whose behaviour is written in Starlark.
package script
