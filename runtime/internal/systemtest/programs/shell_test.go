package programs_test

import (
	"bytes"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// upper copies standard input to standard output in capitals, and ends with code 3.
const upper = `next: mov ah, 0x3F
	xor bx, bx
	mov cx, 1
	mov dx, 0x80
	int 0x21
	test ax, ax
	jz done
	mov dl, [0x80]
	cmp dl, 'a'
	jb show
	sub dl, 32
show: mov ah, 2
	int 0x21
	jmp next
done: mov ax, 0x4C03
	int 0x21`

func TestShellCommands(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, script, want string
	}{
		{"arguments", "echo %0 %1,%2 100%%\nshift\necho %1", "GO.BAT one,two 100%\ntwo"},
		{"variables", "set a=1\nset b=2\nset A=3\nset b=\necho %a%%b%\npath x;y\nset",
			"3\nCOMSPEC=A:\\COMMAND.COM\nA=3\nPATH=x;y"},
		{"conditions", "if %1==one echo 1\nif %1==on echo 2\nif not exist no.* echo 3\n" +
			"upper <nul\nif errorlevel 3 echo 4\nif errorlevel 4 echo 5", "1\n3\n4"},
		{"jumps", "goto Far\n:back\necho 2\ngoto end\n:far\necho 1\ngoto back\n:end", "1\n2"},
		{"for", "for %%f in (x *.txt) do echo [%%f]", "[x]\n[NOTE.TXT]"},
		{"call", "echo echo in %%1>b.bat\ncall b 1\nb 2\necho never", "in 1\nin 2"},
		{"pipes", "type note.txt | upper | upper >out\necho more>>out\ntype out\ndir *.$$$",
			"A NOTE\nmore\nFile not found"},
		{"folders", "md sub\ncd sub\ncd\ncopy ..\\note.txt\ncd \\\nrd sub\ndel sub\nrd sub\ncd sub",
			"A:\\SUB\n     1 file(s) copied\nAccess denied\nPath not found"},
		{"path", "md bin\ncopy upper.com bin\\u.*\npath \\none;\\bin\nu <note.txt\nnothing",
			"     1 file(s) copied\nA NOTE\nBad command or file name"},
		{"rename", "ren *.txt ??w.*\ntype now.txt\ntype note.txt", "a note\nFile not found"},
		{"copy onto itself", "copy note.txt .\\\ncopy note.txt con",
			"File cannot be copied onto itself\na note\n     1 file(s) copied"},
		{"dir", "date 1984-03-01\ntime 13:05\necho 123>new\ndir new",
			"NEW                 5 1984-03-01 13:05\n     1 file(s)"},
		{"settings", "break on\nbreak\nverify\nver 3.30\nver\ndate 2-29-85\nz:",
			"BREAK is on\nVERIFY is off\nWirewrap DOS, as version 3.30\nInvalid parameter\nInvalid drive"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			g := load(t, machinetest.New(t, "xt"), "GO.BAT one two", files{
				"GO.BAT":    text(strings.Split("@echo off\n"+c.script, "\n")...),
				"UPPER.COM": com(t, upper),
				"NOTE.TXT":  text("a note"),
			})
			g.finish()
			if !strings.HasPrefix(g.Text(), c.want) {
				t.Errorf("the screen shows\n%s\nand not\n%s", g.Text(), c.want)
			}
		})
	}
}

func TestCopyingFillsTheDisk(t *testing.T) {
	t.Parallel()
	// The file is longer than COPY's buffer, and its chain crosses a sector of the FAT.
	long := bytes.Repeat([]byte("0123456789abcdefghijklmnopqrstu"), 5300)
	g := load(t, machinetest.New(t, "pcjr"), "GO.BAT", files{
		"GO.BAT": text("copy long second", "copy long third"),
		"LONG":   long,
	})
	g.finish()
	g.Expect("Insufficient disk space")
	_, kept := g.files()["THIRD"]
	if kept || !bytes.Equal(g.files()["SECOND"], long) {
		t.Errorf("the second copy has %d bytes; the third is kept: %v", len(g.files()["SECOND"]), kept)
	}
}

func TestThePrompt(t *testing.T) {
	t.Parallel()
	g := load(t, machinetest.New(t, "pcjr"), "END.COM", files{"END.COM": com(t, "ret")})
	g.Until("A>")
	g.Type("copy con note\nhello\n")
	g.Press("ctrl+z")
	g.Type("\n")
	g.Until("1 file(s) copied")
	if got := string(g.files()["NOTE"]); got != "hello\r\n" {
		t.Errorf("the file holds %q", got)
	}
	g.Type("pause\n")
	g.Until("Press a key")
	g.Press("ctrl+c")
	g.Type("exit\nprompt $p$g\nwidth 80\n")
	g.Until(`A:\>`)

	// One drive serves as two.
	g.Type("type b:note\n")
	g.Until("Insert the diskette for drive B")
	g.Type(" ")
	g.Until("hello")
}

func TestAChangedDisketteIsReadAfresh(t *testing.T) {
	t.Parallel()
	end := com(t, "ret")
	other := load(t, machinetest.New(t, "xt"), "END.COM", files{"END.COM": end, "OTHER.TXT": nil})
	g := load(t, machinetest.New(t, "xt"), "END.COM", files{"END.COM": end})
	g.Until("A>")
	g.Type("md sub\ncd sub\ncd\n")
	g.Until(`A:\SUB`)
	g.Insert("a", other.disk.Medium)
	g.Run(3 * sim.Second)
	g.Type("dir\n")
	g.Until("OTHER    TXT")
}
