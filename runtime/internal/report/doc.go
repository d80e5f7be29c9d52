// Package report presents results: as tables for a terminal, CSV, JUnit and self-contained HTML.
// Whatever users wrote stays text in each.
package report
