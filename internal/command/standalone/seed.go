package standalone

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
)

func (s *Settings) registerSeed(flags *flag.FlagSet) {
	flags.Func("seed", "repeat the run that drew at random from the seed `N`", func(text string) (err error) {
		if s.Seed, err = strconv.ParseUint(text, 10, 64); err != nil {
			return errors.New("want a whole number from 0 to 18446744073709551615")
		}
		s.Seeded = true
		return nil
	})
}

// TakeSeed gives the run's seed. If the program draws and was given none, it takes
// one, and says which.
func (j *Job) TakeSeed() uint64 {
	if j.Draws && !j.Seeded {
		j.Seed, j.Seeded = uint64(rand.Uint32()), true // short enough to type
		fmt.Fprintf(os.Stderr, "%s: to repeat this run, add --seed %d\n", j.Source, j.Seed)
	}
	return j.Seed
}
