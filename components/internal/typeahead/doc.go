// Package typeahead tells the host when the guest has room for another keystroke.
package typeahead
