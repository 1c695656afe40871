// Package graphio reads and writes graphs in the formats that people have.
//
// [ReadFile] reads GP 2 host graphs, edge lists, CSV, TSV, DIMACS, Matrix
// Market, GraphML, DOT, node-link JSON, GEXF, GML and Pajek, plain or gzipped,
// in UTF-8, UTF-16 or Windows-1252. [Write] writes host graphs, DOT, GraphML,
// JSON, CSV and TSV.
//
// [ReadFileOf] and [WriteFileOf] do so for labels of your own types, whose fields
// stand for attributes as they do in [encoding/json].
//
// # Labels
//
// A node's label is its name: its attribute "name", else "label", else the id
// by which edges refer to it. An edge's label is its weight (the first of
// "weight", "value", "cost", "length", "distance", "dist", "count" and
// "capacity" that the file has, or an edge list's third column), else its
// "label", else empty. A value that spells an integer becomes one, and any other
// stays a string, fractions too unless [Scale] is given. [NodeLabel] and
// [EdgeLabel] choose other attributes.
//
// Edges are taken as written: an undirected edge becomes one directed edge,
// unless [AddReverse] is given. Nodes are unmarked unless [Mark] is.
//
// # Guesses and faults
//
// Whatever is guessed or dropped is told to [OnWarning], and [Describe] says how
// a file was read. A file that is wrong, or could mean two things, gives an
// [*Error] with its line. Limits on size, depth and expansion keep a hostile file
// from taking much time or memory.
package graphio
