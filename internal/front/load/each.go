package load

import "reflect"

// each visits every T that lies in or behind root, once, and before its parts.
// It goes by the IR's types, so that no field can be forgotten.
func each[T, Root any](root *Root, visit func(*T)) {
	seen := map[*T]bool{}
	var walk func(reflect.Value)
	walk = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer:
			walk(v.Elem())
		case reflect.Slice:
			for i := range v.Len() {
				walk(v.Index(i))
			}
		case reflect.Struct:
			if t, ok := v.Addr().Interface().(*T); ok {
				if seen[t] {
					return
				}
				seen[t] = true
				visit(t)
			}
			for i := range v.NumField() {
				walk(v.Field(i))
			}
		default:
		}
	}
	walk(reflect.ValueOf(root))
}
