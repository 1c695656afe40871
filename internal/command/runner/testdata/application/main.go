// Application is a program that imports gp and nothing of the command.
package main

import (
	"fmt"

	"github.com/gp2go/gp2go/gp"
)

func main() { fmt.Println(new(gp.Graph[int])) }
