// Package play acts out a scenario on a session and reports what came of it.
package play
