//go:build !gp2go_smallhubs

package rt

// fewEdges is the most that cost less to look at again than to keep a place in.
const fewEdges = 40

// hubOfReader is the degree above which a query's scans count towards an index. Unlike
// a loop of rules, it does not start a scan again for each match, so it gains less.
const hubOfReader = 128

// scanWeight is what reading an edge at a hub costs, in items of an index to build.
const scanWeight = 1
