// Package released tests the promises made to users of the release, commit
// 2c4e04a: that their programs keep working, and that their files open whole.
//
// A build of that commit wrote the generated files, graph files, export data and
// lists in testdata. They stand for what users hold, so they are never edited or
// generated again. If a test here fails, the product is at fault.
package released
