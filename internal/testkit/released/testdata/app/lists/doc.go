// Package lists has programs over gp.List, chosen so that their generated code
// uses all of gp/rt in little space. Most are language cases, programs of the
// papers or random programs, put through gp2go import.
package lists
