//go:build cgo

package window

import (
	"cmp"
	"fmt"
	"image"
	"log"
	"runtime"
	"strings"
	"time"

	"github.com/faiface/mainthread"
	"github.com/faiface/pixel"
	"github.com/faiface/pixel/pixelgl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"wirewrap/runtime/internal/desktop/hostlib"
	"wirewrap/runtime/internal/desktop/surface"
)

// Available says whether this build can open a window.
const Available = true

// pollPeriod is the longest that an event waits while no scenes come.
const pollPeriod = 8 * time.Millisecond

// Importing pixel ties the main goroutine to the first thread, which slows every hand-over
// between goroutines in a headless run. Only macOS needs that particular thread.
func init() {
	if runtime.GOOS != "darwin" {
		runtime.UnlockOSThread()
	}
}

type window struct {
	link     *surface.Link
	pixel    *pixelgl.Window
	glfw     *glfw.Window
	input    input
	painter  painter
	scene    surface.Scene
	title    string
	covering bool // the whole screen
}

// displayLost receives when the display has gone. The window's thread then waits for ever.
var displayLost = make(chan struct{})

// Run opens a window of about the given size and calls work on another goroutine. The window
// closes when work returns. If the display goes first, work gets a surface.Close, and the error is
// ErrLost. Any other error says why no window could be opened; work has then not been called.
// Call it once, from the main goroutine.
func Run(link *surface.Link, size image.Point, work func()) error {
	if err := hostlib.LoadWindow(); err != nil {
		return fmt.Errorf("the system's libraries for a window cannot be loaded (%w)", err)
	}
	done := make(chan struct{})
	start := func() {
		go func() {
			defer close(done)
			work()
		}()
	}
	if runtime.GOOS == "darwin" {
		return show(link, size, start, done)
	}
	closed := make(chan error, 1)
	go func() { closed <- show(link, size, start, done) }()
	select {
	case err := <-closed:
		return err
	case <-displayLost:
		link.Send(surface.Close{})
		<-done
		return ErrLost
	}
}

// show opens the window on this goroutine's thread, calls start, and serves it until done.
func show(link *surface.Link, size image.Point, start func(), done <-chan struct{}) (err error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	// GLFW logs why it cannot start, and the next call to it panics.
	var complaint strings.Builder
	output, flags, opened := log.Writer(), log.Flags(), false
	log.SetOutput(&complaint)
	log.SetFlags(0)
	restoreLog := func() {
		log.SetOutput(output)
		log.SetFlags(flags)
	}
	defer func() {
		if opened {
			return
		}
		restoreLog()
		if failure := recover(); failure != nil {
			cause, _, _ := strings.Cut(cmp.Or(complaint.String(), fmt.Sprint(failure)), "\n")
			err = fmt.Errorf("there is no display (%s)", strings.TrimPrefix(cause, "PlatformError: "))
		}
	}()
	pixelgl.Run(func() {
		w := &window{link: link}
		err = w.open(size)
		if err != nil {
			return
		}
		opened = true
		catchDisplayLoss()
		restoreLog()
		start()
		w.serve(done)
	})
	return err
}

func (w *window) open(size image.Point) (err error) {
	mainthread.Call(func() { size = fitMonitor(size) })
	w.pixel, err = pixelgl.NewWindow(pixelgl.WindowConfig{
		Title:     "Wirewrap",
		Bounds:    bounds(size),
		Resizable: true,
		VSync:     true,
	})
	if err == nil {
		err = w.painter.prepare()
	}
	if err != nil {
		return fmt.Errorf("the display cannot show an OpenGL 3.3 window (%w)", err)
	}
	mainthread.Call(func() {
		// pixel keeps its GLFW window to itself, but leaves it current.
		w.glfw = glfw.GetCurrentContext()
		w.input.listen(w.glfw)
	})
	// A driver may compile shaders at their first use, which should not cost the machine frames.
	black := image.NewRGBA(image.Rect(0, 0, 1, 1))
	w.painter.paint(w.pixel, w.input.size, []surface.Layer{{Picture: black, At: black.Rect}})
	w.poll()
	return nil
}

func bounds(size image.Point) pixel.Rect { return pixel.R(0, 0, float64(size.X), float64(size.Y)) }

// fitMonitor shrinks a size, if need be, to leave room for the window's frame.
func fitMonitor(size image.Point) image.Point {
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return size
	}
	_, _, width, height := monitor.GetWorkarea()
	scale := 0.92 * min(float64(width)/float64(size.X), float64(height)/float64(size.Y))
	if scale <= 0 || scale >= 1 {
		return size
	}
	return image.Pt(int(float64(size.X)*scale), int(float64(size.Y)*scale))
}

func (w *window) serve(done <-chan struct{}) {
	ticker := time.NewTicker(pollPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return
		case <-w.link.Posted():
		case <-ticker.C:
		}
		w.poll()
		changed := w.link.Take(&w.scene)
		w.dress()
		w.captureMouse()
		if changed || w.input.damaged {
			w.input.damaged = false
			w.painter.paint(w.pixel, w.input.size, w.scene.Layers)
		}
	}
}

func (w *window) poll() {
	w.pixel.UpdateInput()
	w.input.readPads(w.pixel)
	if w.link.ClipboardAsked() {
		mainthread.Call(func() { w.input.add(surface.Paste{Text: glfw.GetClipboardString()}) })
	}
	w.link.Send(w.input.events...)
	w.input.events = w.input.events[:0]
}

// dress gives the window the scene's title, and its place on the screen.
func (w *window) dress() {
	if w.title != w.scene.Title {
		w.title = w.scene.Title
		w.pixel.SetTitle(w.title)
	}
	if w.covering == w.scene.FullScreen {
		return
	}
	w.covering = w.scene.FullScreen
	if w.covering {
		w.pixel.SetMonitor(w.monitor())
	} else if w.pixel.Monitor() != nil {
		w.pixel.SetMonitor(nil)
	}
}

// monitor returns the one that shows the middle of the window, or else the first, or nil.
func (w *window) monitor() (found *pixelgl.Monitor) {
	middle := w.pixel.GetPos().Add(bounds(w.input.size).Center())
	for _, m := range pixelgl.Monitors() {
		corner := pixel.V(m.Position())
		if found == nil || (pixel.Rect{Min: corner, Max: corner.Add(pixel.V(m.Size()))}).Contains(middle) {
			found = m
		}
	}
	return found
}
