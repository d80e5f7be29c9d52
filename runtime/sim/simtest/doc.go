// Package simtest puts one part on a bench, where a test drives its pins and regions.
package simtest
