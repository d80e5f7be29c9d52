package printfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"wirewrap/internal/paper"
	"wirewrap/runtime/internal/hostio/printout"
)

// Output keeps files up to date with a printer.
type Output struct {
	stack   *printout.Stack
	paths   []string
	formats []Format
	write   func(path string, data []byte) error

	seen, written int64 // revisions
	settled       int   // pages whose PNG files are final
}

// NewOutput loads the printer with paper for the files at paths. write replaces one file.
func NewOutput(
	printer paper.Printer, paths []string, limit int, write func(path string, data []byte) error,
) (*Output, error) {
	o, draws := &Output{paths: paths, write: write}, false
	for _, path := range paths {
		format, err := FormatOf(path)
		if err != nil {
			return nil, err
		}
		o.formats, draws = append(o.formats, format), draws || format != Text
	}
	o.stack = printout.NewStack(printer, limit, draws)
	return o, nil
}

// MoveTo carries on in the printer of a rebuilt machine, after the pages so far.
func (o *Output) MoveTo(printer paper.Printer) { o.stack.MoveTo(printer) }

// Rewind is MoveTo for a machine that has gone back in time. A line that was waiting in the buffer is
// part of the machine's state, so it is left for the new printer.
func (o *Output) Rewind(printer paper.Printer) { o.stack.ChangePrinter(printer) }

// Sync writes the files if something has been printed, but nothing since the last call.
func (o *Output) Sync() error {
	revision := o.stack.Revision()
	quiet := revision == o.seen
	o.seen = revision
	if !quiet || revision == o.written {
		return nil
	}
	o.written = revision
	_, err := o.save(false)
	return err
}

// Close writes the files for the last time, and returns the number of pages. With none
// it writes nothing. If a file cannot be written, the error says where the pages are instead.
func (o *Output) Close() (pages int, err error) {
	pages, err = o.save(true)
	if err != nil && pages > 0 {
		err = errors.Join(err, o.rescue())
	}
	return pages, errors.Join(err, o.stack.Overflow())
}

// rescue writes every file again in a new temporary folder.
func (o *Output) rescue() error {
	folder, err := os.MkdirTemp("", "wirewrap-pages-")
	if err != nil {
		return err
	}
	spare := Output{stack: o.stack, formats: o.formats, write: o.write}
	for _, path := range o.paths {
		spare.paths = append(spare.paths, filepath.Join(folder, filepath.Base(path)))
	}
	if _, err := spare.save(true); err != nil {
		return err
	}
	return fmt.Errorf("the pages are kept in %s instead", folder)
}

func (o *Output) save(proof bool) (int, error) {
	pages, err := o.stack.Pages(proof)
	if len(pages) == 0 || err != nil {
		return 0, err
	}
	var errs []error
	for i, format := range o.formats {
		errs = append(errs, o.saveAs(format, o.paths[i], pages))
	}
	err = errors.Join(errs...)
	if err == nil {
		o.settled = o.stack.Finished()
	}
	return len(pages), err
}

func (o *Output) saveAs(format Format, path string, pages []printout.Page) error {
	files := format.Files(path, pages)
	if format == PNG {
		files = files[o.settled:]
	}
	for _, file := range files {
		if err := o.write(file.Path, file.Data); err != nil {
			return err
		}
	}
	return nil
}
