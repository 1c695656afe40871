package driver

import (
	"fmt"
	"reflect"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/testkit/changemodel"
)

// watchChanges gives the option that asks for a run's changes, and a check of them for after the run.
func watchChanges[N, E any](g *gp.GraphOf[N, E]) (option gp.Option, check func()) {
	var got gp.Changes
	before := changemodel.Take(g)
	return gp.WithChanges(&got), func() {
		if want := before.Until(g, same, same); !reflect.DeepEqual(got, want) {
			panic(fmt.Sprintf("the run reports the changes %v, but has made %v", got, want))
		}
	}
}

func same[L any](a, b L) bool {
	if list, isList := any(a).(gp.List); isList {
		return list.Equal(any(b).(gp.List))
	}
	if reflect.TypeFor[L]().Comparable() {
		return any(a) == any(b)
	}
	return reflect.DeepEqual(a, b)
}
