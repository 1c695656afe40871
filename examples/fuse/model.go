package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

// Model has an edge from each operator to each of its operands.
type Model = gp.GraphOf[Op, Slot]

// Op is an operator.
type Op struct {
	Kind  Kind   `graph:"op"`
	Attrs string `graph:"attrs"`
}

// Slot is an operand's place among those of its user, from 0.
type Slot int32

// Kind is an operator's name in ONNX.
type Kind string

// The kinds that the rules know. A model may have any others.
const (
	Output        Kind = "Output"
	Identity      Kind = "Identity"
	Dropout       Kind = "Dropout"
	Conv          Kind = "Conv"
	BatchNorm     Kind = "BatchNormalization"
	Relu          Kind = "Relu"
	ConvBatchNorm      = Conv + "+" + BatchNorm
)

var slotAttribute = graphio.EdgeLabel("slot")

// read gives the model in a file, if it is sound.
func read(path string, warn func(graphio.Warning)) (*Model, error) {
	model, err := graphio.ReadFileOf[Op, Slot](path, slotAttribute, graphio.OnWarning(warn))
	if err != nil {
		return nil, err
	}
	if err := check(model); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}

func write(path string, model *Model) error { return graphio.WriteFileOf(path, model, slotAttribute) }

// check wants an op for each node, one operand in each slot, and no cycle.
func check(model *Model) error {
	users := map[gp.Node]int{}
	var ordered []gp.Node // users first
	for i, n := range slices.Collect(model.Nodes()) {
		kind := model.NodeLabel(n).Kind
		if kind == "" {
			return fmt.Errorf("nodes[%d] has no op", i)
		}
		filled := make([]bool, model.OutDegree(n))
		for e := range model.Out(n) {
			slot := int(model.EdgeLabel(e))
			if slot < 0 || slot >= len(filled) || filled[slot] {
				return fmt.Errorf("nodes[%d] (%s) must have one operand in each slot from 0 to %d", i, kind, len(filled)-1)
			}
			filled[slot] = true
		}
		if users[n] = model.InDegree(n); users[n] == 0 {
			ordered = append(ordered, n)
		}
	}
	for i := 0; i < len(ordered); i++ {
		for e := range model.Out(ordered[i]) {
			operand := model.Target(e)
			if users[operand]--; users[operand] == 0 {
				ordered = append(ordered, operand)
			}
		}
	}
	if len(ordered) < model.NumNodes() {
		return errors.New("the links form a cycle")
	}
	return nil
}
