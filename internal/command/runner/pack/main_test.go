package main

import (
	"bytes"
	"os"
	"testing"
)

func TestArchiveIsFresh(t *testing.T) {
	want, err := pack()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../carried/sources.txtar"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the carried sources are stale (%v): run go generate ./internal/command/runner", err)
	}
}
