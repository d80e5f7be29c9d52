package buildinfo

import (
	_ "embed"
	"runtime/debug"
	"slices"
	"strings"
)

// archived is filled in by git archive, as a source archive has no history to ask.
//
//go:embed archived.txt
var archived string

// Version returns the module's version, which Go derives from the commit; or the
// date and commit of the source archive; or "devel".
func Version() string {
	if !strings.HasPrefix(archived, "$") {
		return strings.TrimSpace(archived)
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// Cgo reports whether the build has cgo, and so the window and the speaker.
func Cgo() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"})
}
