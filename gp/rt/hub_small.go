//go:build gp2go_smallhubs

package rt

// fewEdges is low here, so that scans resume on the small graphs of random tests.
const fewEdges = PlainEdges

const hubOfReader = fewEdges

// scanWeight is high, so that hubs are soon indexed.
const scanWeight = 16
