// Package docimages has go generate redraw the pictures in docs/img.
package docimages

//go:generate go tool gp2go draw ../../../testdata/programs/is-dag.gp2 -o ../../../docs/img/is-dag.svg
//go:generate go tool gp2go draw ../../../testdata/programs/is-dag.gp2 --rule move -o ../../../docs/img/is-dag-move.svg
//go:generate go tool gp2go draw ../../../examples/imports -o ../../../docs/img/imports.svg
//go:generate go tool gp2go draw ../../../examples/cfg --rule merge -o ../../../docs/img/merge.svg
