// Package report presents results: as tables for a terminal, CSV, JUnit and self-contained HTML.
//
// [Sweep], [Comparison] and [Test] each arrange their figures as tables and charts, which the text
// and the HTML share. [Comparison.Headline] puts the chief of them into sentences.
// Names that users wrote are escaped for each format, so they stay text.
package report
