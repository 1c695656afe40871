module example.com/optimiser

go 1.26.0

// The repository's go.work supplies gp2go. Elsewhere, run
// go get -tool github.com/gp2go/gp2go/cmd/gp2go
tool github.com/gp2go/gp2go/cmd/gp2go
