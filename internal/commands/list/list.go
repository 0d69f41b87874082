// Package list lists what a spec can name, from the registries.
package list

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"learnshop/algorithms"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/experiments"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

type section struct {
	name    string
	heading string
	entries func() []entry
	yourOwn string // how to type one that is not listed
}

type entry struct {
	name, doc string
	params    []param.Def
}

var sections = []section{
	{"experiments", "Experiments (learnshop run NAME)", experimentEntries, ""},
	{
		"models", "Models (the factor on a normal time p, at position r of n, after a sum S of the total P)", modelEntries,
		`Or type one: model: {formula: "r <= 3 ? 1 : 0.8"} in a spec, or --formula.`,
	},
	{
		"objectives", "Objectives", objectiveEntries,
		`Or type one over C, due, weight, release and job.NAME: objective: {formula: "max(C) + mean(C - release)"}, or --objective-formula.`,
	},
	{
		"algorithms", "Algorithms", algorithmEntries,
		`Or run a program in any language: {name: mine, use: program, command: [python3, mine.py]} in a spec.`,
	},
	{
		"rules", "Rules (for the parameter rules of bnb)", ruleEntries,
		`Or type one under a spec's rules, as interchange, bound or complete, and try it with 'learnshop check'.`,
	},
}

// Sections returns the names that Write takes.
func Sections() []string { return collect.Map(sections, func(s section) string { return s.name }) }

// Completions returns the entries of a section, as a shell offers them.
func Completions(name string) []cobra.Completion {
	entries := sections[slices.Index(Sections(), name)].entries()
	return collect.Map(entries, func(e entry) cobra.Completion { return cobra.CompletionWithDesc(e.name, e.doc) })
}

// Write prints the named sections, or all if none is named.
func Write(w io.Writer, names []string) error {
	for _, name := range names {
		if !slices.Contains(Sections(), name) {
			return &input.Error{Err: param.Unknown("list", name, Sections())}
		}
	}
	chosen := collect.Filter(sections, func(s section) bool { return len(names) == 0 || slices.Contains(names, s.name) })
	_, err := io.WriteString(w, strings.Join(collect.Map(chosen, section.text), "\n"))
	return err
}

func (s section) text() string {
	entries := s.entries()
	width := 0
	for _, e := range entries {
		width = max(width, len(e.name))
	}
	var text strings.Builder
	fmt.Fprintln(&text, s.heading)
	for _, e := range entries {
		fmt.Fprintf(&text, "  %-*s  %s\n", width, e.name, e.doc)
		for _, def := range e.params {
			fmt.Fprintf(&text, "      %-26s  %s%s\n", withDefault(def), def.Doc, allowed(def))
		}
	}
	if s.yourOwn != "" {
		fmt.Fprintln(&text, s.yourOwn)
	}
	return text.String()
}

// withDefault shows a parameter as a spec would set it.
func withDefault(def param.Def) string {
	if def.Kind == param.Subset {
		return fmt.Sprintf("%s: [%s]", def.Name, strings.Join(strings.Fields(def.Default), ", "))
	}
	if def.Optional {
		return def.Name
	}
	return def.Name + ": " + def.Default
}

func allowed(def param.Def) string {
	switch {
	case def.Kind == param.Choice:
		return " (" + strings.Join(def.Choices(), ", ") + ")"
	case def.Range != param.Range{}:
		return " (" + def.Range.String() + ")"
	default:
		return ""
	}
}

func experimentEntries() []entry {
	return collect.Map(experiments.Names(), func(name string) entry { return entry{name, experiments.Summary(name), nil} })
}

func modelEntries() []entry {
	return collect.Map(learning.Definitions(), func(m learning.Definition) entry { return entry{m.Name, m.Doc, m.Params} })
}

func objectiveEntries() []entry {
	return collect.Map(objective.Definitions(), func(o objective.Definition) entry { return entry{o.Name, o.Doc, nil} })
}

func algorithmEntries() []entry {
	return collect.Map(algorithms.Definitions(), func(a algorithms.Definition) entry { return entry{a.Name, a.Doc, a.Params} })
}

func ruleEntries() (entries []entry) {
	for _, rule := range dominance.Rules() {
		doc := rule.Doc
		if rule.General == nil {
			doc += " (the paper's problem only)"
		}
		entries = append(entries, entry{name: rule.Name, doc: doc})
	}
	return entries
}
