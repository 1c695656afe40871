//go:build !gp2go_smallhubs

package rt

// fewEdges is the most that cost less to look at again than to keep a place in.
const fewEdges = 40

// scanWeight is what reading an edge at a hub costs, in items of an index to build.
const scanWeight = 1
