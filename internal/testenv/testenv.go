package testenv

import (
	"errors"
	"log"
	"os"
	"path/filepath"
	"testing"
)

// Vectors returns the folder of one set of processor test vectors, such as "8086".
// It lies in WIREWRAP_VECTORS, by default ../shared/vectors; a relative path starts at
// the module's root. Without it the test skips, or fails if WIREWRAP_REQUIRE_VECTORS is set.
func Vectors(t testing.TB, set string) string {
	t.Helper()
	dir := os.Getenv("WIREWRAP_VECTORS")
	if dir == "" {
		dir = filepath.Join("..", "shared", "vectors")
	}
	dir = fromRoot(t, filepath.Join(dir, set))
	if _, err := os.Stat(dir); err != nil {
		if os.Getenv("WIREWRAP_REQUIRE_VECTORS") != "" {
			t.Fatalf("the %s vectors are required: %v", set, err)
		}
		t.Skipf("no test vectors in %s; set WIREWRAP_VECTORS", dir)
	}
	return dir
}

// Software returns the path of a file of outside software, which lies in the folder
// WIREWRAP_SOFTWARE. Without it the test skips.
func Software(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("WIREWRAP_SOFTWARE")
	if dir == "" {
		t.Skipf("needs %s; set WIREWRAP_SOFTWARE to its folder", name)
	}
	path := fromRoot(t, filepath.Join(dir, name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("needs %s: %v", name, err)
	}
	return path
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := findRoot()
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func findRoot() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", errors.New("no go.mod above the test's folder")
		}
		dir = parent
	}
}

func fromRoot(t testing.TB, path string) string {
	t.Helper()
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(Root(t), path)
}

// Sample returns the path of a file in ../shared/samples, or skips the test.
func Sample(t testing.TB, name string) string {
	t.Helper()
	path := fromRoot(t, filepath.Join("..", "shared", "samples", name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent", path)
	}
	return path
}

// RunIn runs a package's tests in a folder of the project, so that they can name its files
// as a user who works there would. It is for TestMain.
func RunIn(m *testing.M, folder string) {
	root, err := findRoot()
	if err == nil {
		err = os.Chdir(filepath.Join(root, folder))
	}
	if err != nil {
		log.Fatal(err)
	}
	m.Run()
}
