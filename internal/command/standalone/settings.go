package standalone

import (
	"errors"
	"flag"
	"strconv"
	"time"

	"github.com/gp2go/gp2go/internal/command/graphflag"
)

// Settings are the flags that gp2go run and a built executable have in common.
type Settings struct {
	Input    graphflag.Input
	MaxSteps int64         // 0 for no limit
	Timeout  time.Duration // 0 for no limit
	Seed     uint64
	Seeded   bool

	Output     graphflag.Output
	OutputPath string
	Time       bool
}

// RegisterRun declares the flags that decide a run.
func (s *Settings) RegisterRun(flags *flag.FlagSet) {
	s.Input.Register(flags)
	s.registerSeed(flags)
	flags.Func("max-steps", "stop with status 3 rather than apply more than `N` rules", func(text string) (err error) {
		if s.MaxSteps, err = strconv.ParseInt(text, 10, 64); err != nil || s.MaxSteps <= 0 {
			return errors.New("want a whole number above zero")
		}
		return nil
	})
	flags.Func("timeout", "stop with status 3 after rewriting for this `duration`, such as 30s", func(text string) (err error) {
		if _, err := strconv.ParseFloat(text, 64); err == nil {
			text += "s"
		}
		if s.Timeout, err = time.ParseDuration(text); err != nil || s.Timeout <= 0 {
			return errors.New("want a time above zero, such as 500ms, 30s or 2m")
		}
		return nil
	})
}

// OutputUsage describes the flag -o.
const OutputUsage = "write the result to this `file`, in the format that its extension names"

// RegisterResult declares the flags about a run's result, except the path,
// which the two flag packages shorten in different ways.
func (s *Settings) RegisterResult(flags *flag.FlagSet) {
	s.Output.Register(flags)
	flags.BoolVar(&s.Time, "time", false, "print the time spent reading, rewriting and writing to standard error")
}

// Args gives the flags that ask an executable for these settings.
func (s *Settings) Args() []string {
	args := append(s.Input.Args(), s.Output.Args()...)
	if s.MaxSteps > 0 {
		args = append(args, "--max-steps="+strconv.FormatInt(s.MaxSteps, 10))
	}
	if s.Seeded {
		args = append(args, "--seed="+strconv.FormatUint(s.Seed, 10))
	}
	if s.Timeout > 0 {
		args = append(args, "--timeout="+s.Timeout.String())
	}
	return append(args, "--output="+s.OutputPath, "--time="+strconv.FormatBool(s.Time))
}
