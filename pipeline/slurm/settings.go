package slurm

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"learnshop/algorithms/param"
)

// DefaultTasks is the most array tasks submitted when Settings.Tasks is 0.
const DefaultTasks = 32

// Settings says what to ask of the cluster. A field left at zero is left to
// the cluster's own default.
type Settings struct {
	Partition string
	Account   string
	Time      string // limit for each task, as sbatch --time takes it
	Memory    string // for each task, as sbatch --mem takes it
	CPUs      int    // for each task
	Tasks     int    // the most array tasks to use
	Detach    bool   // return once the jobs are queued
}

// Keys lists the names that Set takes.
func Keys() []string {
	return []string{"partition", "account", "time", "memory", "cpus", "tasks", "detach"}
}

// Set checks text, as typed in a spec or a flag, and stores it as the setting
// named key.
func (s *Settings) Set(key, text string) error {
	var err error
	switch key {
	case "partition":
		s.Partition, err = parseWord(text)
	case "account":
		s.Account, err = parseWord(text)
	case "time":
		s.Time, err = parseTime(text)
	case "memory":
		s.Memory, err = parseMemory(text)
	case "cpus":
		s.CPUs, err = parseCount(text)
	case "tasks":
		s.Tasks, err = parseCount(text)
	case "detach":
		text, err = parseAs(param.Def{Kind: param.Boolean}, text)
		s.Detach = text == "true"
	default:
		return param.Unknown("Slurm setting", key, Keys())
	}
	if err != nil {
		return &param.Error{Name: key, Err: err}
	}
	return nil
}

var (
	wordPattern   = regexp.MustCompile(`^[^\s\pC]+$`)
	timePattern   = regexp.MustCompile(`^(\d+-)?\d+(:\d+){0,2}$`)
	memoryPattern = regexp.MustCompile(`^(\d+)(?: ?([KMGT])B?)?$`)
)

func parseWord(text string) (string, error) {
	if !wordPattern.MatchString(text) {
		return "", fmt.Errorf("must be a name without spaces, not %q", text)
	}
	return text, nil
}

// parseTime takes Slurm's own forms, and durations as elsewhere in a spec.
func parseTime(text string) (string, error) {
	if timePattern.MatchString(text) {
		return text, nil
	}
	if duration, err := time.ParseDuration(text); err == nil && duration > 0 {
		return param.FormatNumber(math.Ceil(duration.Minutes())), nil
	}
	return "", fmt.Errorf("must be a time such as 30 (minutes), 2:00:00, 1-12 (days-hours) or 2h, not %q", text)
}

func parseMemory(text string) (string, error) {
	match := memoryPattern.FindStringSubmatch(strings.ToUpper(text))
	if match == nil {
		return "", fmt.Errorf("must be a whole amount such as 500M or 4G, not %q", text)
	}
	return match[1] + match[2], nil
}

func parseCount(text string) (int, error) {
	canonical, err := parseAs(param.Def{Kind: param.Integer, Range: param.AtLeast(1)}, text)
	if err != nil {
		return 0, err
	}
	return strconv.Atoi(canonical)
}

// parseAs is Def.Parse without the setting's name in the error.
func parseAs(def param.Def, text string) (string, error) {
	canonical, err := def.Parse(text)
	return canonical, errors.Unwrap(err)
}

// options returns the sbatch options that the settings stand for.
func (s Settings) options() []string {
	var options []string
	add := func(name, value string) {
		if value != "" {
			options = append(options, "--"+name+"="+value)
		}
	}
	add("partition", s.Partition)
	add("account", s.Account)
	add("time", s.Time)
	add("mem", s.Memory)
	if s.CPUs > 0 {
		add("cpus-per-task", strconv.Itoa(s.CPUs))
	}
	return options
}
