package console

import (
	"image"
	"testing"
	"time"

	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/machinetest"
)

func withJoysticks(t *testing.T) *rig {
	return newRig(t, machinetest.New(t, "pcjr", machinetest.Plug("joystick1=pcjr-joystick"),
		machinetest.Plug("joystick2=pcjr-paddles")))
}

func TestGamepads(t *testing.T) {
	r := withJoysticks(t)
	r.send(surface.Pad{X: -1, Y: 0.03},
		surface.Pad{Number: 1, X: 0.54, Y: 1, Buttons: [2]bool{false, true}}, surface.Pad{Number: 2, X: 1})
	for name, want := range map[string]int64{"joystick1.x": 0, "joystick1.y": 128,
		"joystick2.x": 192, "joystick2.y": 255,
		"joystick2.button1": 0, "joystick2.button2": 1} {
		r.expectControl(name, want)
	}
}

func TestKeysAsJoystickAndPaddles(t *testing.T) {
	r := withJoysticks(t)
	r.tap("f12", "j")
	r.send(key("right", true), key("up", true))
	r.tap("space")
	r.run(40 * time.Millisecond)
	r.expectControl("joystick1.x", 255)
	r.expectControl("joystick1.y", 0)
	r.expectControl("joystick1.button1", 1)
	r.send(surface.Blur{})
	r.run(40 * time.Millisecond)
	r.expectControl("joystick1.x", 128)
	r.expectControl("joystick1.button1", 0)

	r.tap("f12", "j")
	r.send(key("left", true))
	r.run(300 * time.Millisecond)
	r.send(key("left", false))
	r.run(100 * time.Millisecond)
	r.expectControl("joystick1.x", 64)
}

func TestTheGuestFindsThePenUnderTheMouse(t *testing.T) {
	m := ready(t, machinetest.Plug("light_pen=light-pen"))
	m.Poke(0xB8000+2*(20*80+60), 0xDB, 0x0F)
	r := newRig(t, m)
	r.run(time.Second / 10)
	// The picture, 704 by 220 dots with the text at 32, 10, is shown 800 by 600 from 100, 0.
	r.send(surface.Pointer{At: image.Pt(100+(32+60*8+4)*800/704, (10+20*8+1)*600/220),
		Inside: true, Down: true})
	r.send(surface.Paste{Text: "int 10 AX=400\nint 10 AX=400\n"})
	r.run(3 * time.Second)
	m.Expect("DX=143C") // row 20, column 60

	r.send(surface.Pointer{At: image.Pt(50, 300), Inside: true})
	r.expectControl("pen.x", 0)
	r.expectControl("pen.switch", 0)
}

func TestThePanelWorksAnyControl(t *testing.T) {
	r := newRig(t, switchboard(t))
	r.choose("power")
	r.send(key("enter", true))
	r.run(time.Second)
	r.expectControl("power", 1)
	r.send(key("enter", false))
	r.expectControl("power", 0)
	r.tap("space")
	r.run(time.Second)
	r.expectControl("power", 1)

	r.choose("dial")
	r.tap("right", "page-up")
	r.expectControl("dial", 27)
	r.tap("page-down", "page-down", "left")
	r.expectControl("dial", 0)
	r.tap("home")
	r.expectControl("dial", 10)
}

func TestTheCalendarGetsLocalTime(t *testing.T) {
	m := switchboard(t)
	r := newRig(t, m)
	now := time.Date(1970, 1, 2, 1, 0, 0, 0, time.FixedZone("east", 5*3600))
	if err := m.Session.SetTime(now); err != nil {
		t.Fatal(err)
	}
	r.expectControl("time", 25*3600)
}
