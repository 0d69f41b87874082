package param

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Values maps the names of settings to their values as text. The typed getters
// are for Values that came from Resolve, and panic on a name that it did not define.
type Values map[string]string

// Find returns the setting of that name.
func Find(defs []Def, name string) (Def, bool) {
	i := slices.IndexFunc(defs, func(d Def) bool { return d.Name == name })
	if i < 0 {
		return Def{}, false
	}
	return defs[i], true
}

// Names returns the names of defs, in order.
func Names(defs []Def) []string {
	names := make([]string, len(defs))
	for i, def := range defs {
		names[i] = def.Name
	}
	return names
}

// Resolve checks given against defs and returns every setting in canonical
// form, with defaults filled in. An error is a *Error.
func Resolve(defs []Def, given Values) (Values, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, ok := Find(defs, name); !ok {
			return nil, &Error{Name: name, Err: Unknown("parameter", name, Names(defs))}
		}
	}
	resolved := make(Values, len(defs))
	for _, def := range defs {
		text, ok := given[def.Name]
		switch {
		case ok:
		case def.Optional:
			continue
		case def.Default == "" && def.Kind != Subset:
			return nil, &Error{Name: def.Name, Err: errors.New("needs a value")}
		default:
			text = def.Default
		}
		canonical, err := def.Parse(text)
		if err != nil {
			return nil, err
		}
		resolved[def.Name] = canonical
	}
	return resolved, nil
}

// Text returns a setting as it stands.
func (v Values) Text(name string) string {
	text, ok := v[name]
	if !ok {
		panic(fmt.Sprintf("param: no setting %q", name))
	}
	return text
}

// Number returns a Number setting.
func (v Values) Number(name string) float64 { return must(strconv.ParseFloat(v.Text(name), 64)) }

// Int returns an Integer setting.
func (v Values) Int(name string) int { return int(v.Number(name)) }

// Bool returns a Boolean setting.
func (v Values) Bool(name string) bool { return must(strconv.ParseBool(v.Text(name))) }

// List returns the members of a Subset setting.
func (v Values) List(name string) []string { return strings.Fields(v.Text(name)) }

// Duration returns a Duration setting.
func (v Values) Duration(name string) time.Duration { return must(time.ParseDuration(v.Text(name))) }

// String lists the settings by name, as in "bound=true; rules=p3 p4".
func (v Values) String() string {
	pairs := make([]string, 0, len(v))
	for _, name := range slices.Sorted(maps.Keys(v)) {
		pairs = append(pairs, name+"="+v[name])
	}
	return strings.Join(pairs, "; ")
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
