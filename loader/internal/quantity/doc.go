// Package quantity reads numbers, sizes, rates and durations as people write them, such as
// 3F8h, "128 KB" and "4.77 MHz". The result is an exact fraction, so nothing is rounded.
package quantity
