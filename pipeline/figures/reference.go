package figures

// rule is a reference line and the axis that it belongs to.
type rule struct {
	Reference
	onX bool
}

func (c Chart) references() []rule {
	var rules []rule
	for _, r := range c.Y.References {
		if drawable(r.Value) {
			rules = append(rules, rule{r, false})
		}
	}
	for _, r := range c.X.References {
		if drawable(r.Value) && !c.hasCategories() {
			rules = append(rules, rule{r, true})
		}
	}
	return rules
}

// referencePen tells a chart's reference lines apart by their dashes.
func referencePen(n int) pen {
	dashed := dashPatterns[1:]
	return pen{stroke: ink, width: 0.6, dashes: dashed[n%len(dashed)]}
}

func (f frame) reference(r rule, p pen) {
	if r.onX {
		f.line(p, f.place(f.x.at(r.Value), 0), f.place(f.x.at(r.Value), f.y.length))
	} else {
		f.line(p, f.place(0, f.y.at(r.Value)), f.place(f.x.length, f.y.at(r.Value)))
	}
}
