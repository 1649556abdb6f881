package logbook

import (
	"cmp"
	"runtime/debug"
)

// version is set in a release, by
//
//	go build -ldflags "-X github.com/catchbook/catchbook/logbook.version=v1.2.3"
var version string

// ProgramVersion returns the version of the running program: the one that it
// was linked with, or else the one that Go stamped from the module or the
// commit, or else "(devel)".
func ProgramVersion() string {
	stamped := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		stamped = info.Main.Version
	}
	return cmp.Or(version, stamped, "(devel)")
}
