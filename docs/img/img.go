// Package img holds the pictures of the documentation, which go generate redraws.
package img

//go:generate go tool gp2go draw ../../testdata/programs/is-dag.gp2 -o is-dag.svg
//go:generate go tool gp2go draw ../../testdata/programs/is-dag.gp2 --rule move -o is-dag-move.svg
//go:generate go tool gp2go draw ../../examples/imports -o imports.svg
