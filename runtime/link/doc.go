// Package link holds the contracts by which a part works with other parts and with the host.
package link
