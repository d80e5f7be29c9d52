// Package archivetest makes zip and gzip files for tests.
package archivetest
