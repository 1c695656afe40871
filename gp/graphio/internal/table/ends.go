package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// chooseEnds takes the columns that the user names, else a pair that the header
// names, else the first two. It tells of any other reading that is plausible.
func (l *layout) chooseEnds(settings Settings, d *draft.Draft) error {
	line := max(l.header.line, l.firstLine-1, 1)
	l.source, l.target = -1, -1
	pairs := findPairs(l.header)
	named := slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return l.holdsQuantities(p, pairs) })
	keys := keysOf(l.header)
	switch {
	case settings.choosesEnds():
		if err := l.takeChosen(settings, named, line); err != nil {
			return err
		}
	case len(named) > 0:
		l.takePair(named, d)
		return nil
	case len(pairs) == 0 && (findEnd(keys, 0) < 0) != (findEnd(keys, 1) < 0):
		missing := "source"
		if findEnd(keys, 1) < 0 {
			missing = "target"
		}
		return fault.At(line, "no column is headed as the edges' %s, so name one with --%[1]s; %s", missing, l.describe())
	}

	guessed := l.source < 0 || l.target < 0
	counts, namesFollow := guessed && l.data.areCounted(), l.data.holdText(1) && l.data.holdText(2)
	l.rowNumbers = l.rowNumbers || counts && namesFollow && !settings.choosesEnds() && l.data.share(1, 2)
	for _, column := range []*int{&l.source, &l.target} {
		for i := 0; *column < 0 && i < l.width; i++ {
			if i != l.source && i != l.target && l.couldBeEnd(i) && !slices.ContainsFunc(pairs[:min(len(pairs), 1)], func(p pair) bool { return len(named) == 0 && (i == p.source || i == p.target) }) {
				*column = i
			}
		}
		if *column < 0 {
			return fault.At(max(line, l.firstLine), "expected a source and a target on each line; %s, and --separator says what divides them", l.describe())
		}
	}
	switch {
	case l.source == l.target:
		return fault.At(line, "column %d cannot be both the source and the target", l.source+1)
	case guessed && l.hasHeader():
		d.Warnf(line, "no heading says which columns are the ends, so %s; --source and --target choose, and --header no reads this line as an edge", l.reading())
	case settings.choosesEnds():
	case l.rowNumbers:
		d.Warnf(l.firstLine, "the first column is taken to number the rows, so %s; --source and --target choose", l.reading())
	case l.target > 1:
		d.Warnf(l.firstLine, "empty columns are passed over, so %s; --source and --target choose", l.reading())
	case counts && (namesFollow || l.data.share(1, 2) && !l.data.share(0, 1)):
		l.offer(d, l.firstLine, 1, 2)
	case l.data.holdText(1) && !l.data.share(0, 1) && l.data.share(0, 2) && l.data.holdText(0):
		l.offer(d, l.firstLine, 0, 2) // a subject, a predicate and an object
	}
	return nil
}

func (l *layout) reading() string {
	return "edges run from " + l.name(l.source) + " to " + l.name(l.target)
}

// offer names the reading that was taken, and the flags for another.
func (l *layout) offer(d *draft.Draft, line, source, target int) {
	argument := func(column int) string {
		if heading := l.header.cell(column); plainHeading.MatchString(heading) && findColumn(l.header, heading) == column {
			return heading
		}
		return strconv.Itoa(column + 1)
	}
	d.Warnf(line, "%s; if that is not meant, try --source %s --target %s", l.reading(), argument(source), argument(target))
}

var (
	plainHeading = regexp.MustCompile(`^[A-Za-z][\w.]{0,40}$`)
	timeOrDate   = regexp.MustCompile(`^(\d{1,2}:\d\d|\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)($|[ T:]|[ap]m)`)
)

func (l *layout) takeChosen(settings Settings, pairs []pair, line int) error {
	columns := [2]*int{&l.source, &l.target}
	for end, chosen := range [2]string{settings.Source, settings.Target} {
		if chosen == "" {
			continue
		}
		if *columns[end] = findColumn(l.header, chosen); *columns[end] < 0 || *columns[end] >= l.width {
			return fault.At(line, "--%s: there is no column %s; %s", [2]string{"source", "target"}[end], fault.Quote(chosen), l.describe())
		}
	}
	// One end brings its partner.
	for end, column := range columns {
		other := *columns[1-end]
		if *column >= 0 {
			continue
		}
		if i := slices.IndexFunc(pairs, func(p pair) bool { return p.source == other || p.target == other }); i >= 0 {
			*column = pairs[i].source + pairs[i].target - other
		} else if found := findEnd(keysOf(l.header), end); found != other {
			*column = found
		}
	}
	return nil
}

func (l *layout) takePair(pairs []pair, d *draft.Draft) {
	p := pairs[0]
	l.source, l.target = p.source, p.target
	if p.family == headAndTail {
		// An arc runs from tail to head, but a knowledge graph's fact from head to tail.
		isFact := slices.ContainsFunc(keysOf(l.header), isRelation)
		if isFact || p.target < p.source {
			l.source, l.target = p.target, p.source
		}
		if !isFact && p.target < p.source {
			l.offer(d, l.header.line, l.target, l.source)
			return
		}
	}
	if i := slices.IndexFunc(pairs, func(q pair) bool {
		return (q.family != p.family || p.qualifier != "") && !q.overlaps(p) && (q.qualifier == "" || !p.sure)
	}); i >= 0 {
		l.offer(d, l.header.line, pairs[i].source, pairs[i].target)
	} else if a, b := l.otherColumns(p); 0 < b && b < min(p.source, p.target) && !l.data.hold(a, timeOrDate.MatchString) && (!p.sure || p.family.spans && l.looksMeasured(p, a, b)) {
		l.offer(d, l.header.line, a, b)
	}
}

// holdsQuantities reports whether a pair heads times or measurements, in a table
// that has other columns for its nodes.
func (l *layout) holdsQuantities(p pair, all []pair) bool {
	a, b := l.otherColumns(p)
	if b < 0 && !slices.ContainsFunc(all, func(q pair) bool { return !q.overlaps(p) }) || p.sure && !p.family.spans {
		return false
	}
	either := func(test func(string) bool) bool { return l.data.hold(p.source, test) || l.data.hold(p.target, test) }
	return either(timeOrDate.MatchString) || !p.sure && either(draft.IsFraction) ||
		p.isVague() && !strings.HasSuffix(p.qualifier, "id") && 0 < b && b < min(p.source, p.target) && l.looksMeasured(p, a, b)
}

// looksMeasured reports whether a pair holds numbers, and two other columns names.
func (l *layout) looksMeasured(p pair, a, b int) bool {
	return l.data.holdNumbers(p.source) && l.data.holdText(a) && l.data.holdText(b)
}

// otherColumns returns the first two columns beside p that could be ends, or -1 for each.
func (l *layout) otherColumns(p pair) (a, b int) {
	var found []int
	for i, heading := range l.header.cells {
		if i != p.source && i != p.target && couldHeadEnd(heading) {
			if found = append(found, i); len(found) == 2 {
				return found[0], found[1]
			}
		}
	}
	return -1, -1
}

func couldHeadEnd(heading string) bool {
	return heading != "" && !isSerial(heading) && !draft.IsLabelName(heading) && !isRelation(draft.Key(heading))
}

func isRelation(key string) bool {
	return strings.HasPrefix(key, "relation") || key == "rel" || key == "predicate"
}

// couldBeEnd passes over empty columns and row numbers.
func (l *layout) couldBeEnd(column int) bool {
	switch {
	case column == 0 && l.rowNumbers:
		return false
	case !l.hasHeader():
		return l.width == 2 || slices.ContainsFunc(l.data, func(r row) bool { return r.cell(column) != "" })
	}
	return l.header.cell(column) != "" && (l.header.filled() == 2 || !isSerial(l.header.cell(column)))
}
