package t100_test

import (
	"testing"

	"wirewrap/internal/testenv"
)

func TestMain(m *testing.M) { testenv.RunIn(m, "machines/t100") }
