// Package reference presents the declarations of the kinds of part.
package reference
