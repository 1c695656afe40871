package gen_test

import (
	"context"
	"fmt"
	"log"
	"path/filepath"

	"github.com/gp2go/gp2go/gen"
)

// A test can make sure that the generated file is up to date.
func ExampleCheck() {
	files, err := gen.Check(context.Background(), gen.Config{Dir: "../examples/imports"})
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range files {
		fmt.Println(filepath.Base(file.Path), "stale:", file.Stale)
	}
	// Output: gp2go_gen.go stale: false
}
