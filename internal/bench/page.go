package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/internal/bench/report"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
)

// writePage replaces a section's tables in the docs. Each names its machine, since sections can be run apart.
func (b *bench) writePage(section, tables string) error {
	return splice(filepath.Join(b.root, "docs", "benchmarks.md"), section, report.WithoutTargets(tables)+machine()+"\n")
}

func (b *bench) writeSummary() error {
	return errors.Join(
		splice(filepath.Join(b.root, "docs", "benchmarks.md"), "summary", b.summary.String()),
		splice(filepath.Join(b.root, "README.md"), "summary", b.summary.String()))
}

func splice(path, section, text string) error {
	old, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	page, err := report.Splice(string(old), "bench: "+section, text)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.WriteBytes(path, []byte(page))
}

func (b *bench) writePlot(panels []report.Panel) error {
	if !b.write {
		return nil
	}
	contestants := []string{"gp2go", "hand-written Go", "York's compiler"}
	if b.yorkDir == "" {
		contestants = contestants[:2]
	}
	return atomicfile.WriteBytes(filepath.Join(b.root, "docs", "benchmarks.svg"), report.Plot(contestants, panels))
}

// machine describes the hardware, as far as the system says.
func machine() string {
	var parts []string
	if model := systemFact("/proc/cpuinfo", "model name"); model != "" {
		parts = append(parts, model)
	}
	parts = append(parts, fmt.Sprintf("%d cores", runtime.NumCPU()))
	if kib, err := strconv.Atoi(strings.TrimSuffix(systemFact("/proc/meminfo", "MemTotal"), " kB")); err == nil {
		parts = append(parts, fmt.Sprintf("%.0f GiB", float64(kib)/(1<<20)))
	}
	return fmt.Sprintf("Measured on %s, %s/%s, %s.%s\n", strings.Join(parts, ", "), runtime.GOOS, runtime.GOARCH, runtime.Version(), loadWarning())
}

// loadWarning is empty unless more work was waiting than there are cores, which stretches times by the clock.
func loadWarning() string {
	text, _ := os.ReadFile("/proc/loadavg")
	var load float64
	if _, err := fmt.Sscan(string(text), &load); err != nil || load < float64(runtime.NumCPU()+1) {
		return ""
	}
	return " The machine was busy with other work, so the times are too high and uneven."
}

// systemFact reads "key: value" from a file that only Linux has.
func systemFact(path, key string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
