package cli

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/internal/command/runner"
	"github.com/gp2go/gp2go/internal/command/standalone/observe"
	"github.com/gp2go/gp2go/internal/picture/record"
)

// record makes the run that the run command would, and gives its recording
// beside its error. There is no recording if the run never began.
func (r *runFlags) record(cmd *cobra.Command, programArg, graph string, from, steps int) (*record.Recording, error) {
	program, err := r.prepare(cmd, programArg, graph)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "gp2go-trace-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	recorder := observe.Recorder{Path: filepath.Join(folder, "recording"), From: from, Steps: steps}
	outcome := r.execute(cmd, program, graph, runner.Recorder, recorder.Args()...)
	file, err := os.Open(recorder.Path)
	if err != nil {
		return nil, cmp.Or(outcome, err)
	}
	defer func() { _ = file.Close() }()
	recording, err := record.Decode(file)
	if err != nil {
		return nil, err
	}
	return recording, outcome
}
