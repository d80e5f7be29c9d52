package examples_test

import (
	"os"
	"testing"

	"wirewrap/components"
	"wirewrap/internal/testenv"
	"wirewrap/machines"
	"wirewrap/runtime/cli"
)

// beCommand, in its environment, makes the test binary act as the wirewrap command.
const beCommand = "WIREWRAP_TEST_BE_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(beCommand) != "" {
		cli.Main(components.Builtin(), machines.Library)
		return
	}
	testenv.RunIn(m, "examples")
}
