// Package compile turns checked programs into Go source, by way of analyse,
// plan and emit.
package compile
