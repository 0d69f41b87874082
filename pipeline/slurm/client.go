package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"learnshop/internal/collect"
	"learnshop/internal/shell"
)

// clusters are those that Slurm's programs are to ask, separated by commas. If
// empty, they ask the cluster of this machine.
type clusters string

// wantedClusters returns the user's default for sbatch, which alone reads the first variable.
func wantedClusters() clusters {
	return clusters(cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS")))
}

func (c clusters) with(args ...string) []string {
	if c == "" {
		return args
	}
	return append([]string{"--clusters=" + string(c)}, args...)
}

// line returns a command for the user to type.
func (c clusters) line(program string, args ...string) string {
	return shell.Line(program, c.with(args...))
}

// command runs one of Slurm's programs and returns its standard output.
func (c clusters) command(ctx context.Context, program string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, program, c.with(args...)...)
	cmd.Env = slices.DeleteFunc(os.Environ(), interferes)
	output, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not on the PATH: Slurm jobs must be submitted from a machine of the cluster", program)
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		return "", fmt.Errorf("%s failed: %s", program, strings.TrimSpace(string(exit.Stderr)))
	}
	if err != nil {
		return "", fmt.Errorf("%s failed: %w", program, err)
	}
	return string(output), nil
}

// interferes picks out the user's defaults that would hide jobs from squeue and
// scancel or change the shape of a submission, and the clusters, which are passed
// as an option. The others, such as SBATCH_QOS, apply.
func interferes(variable string) bool {
	prefixes := []string{"SQUEUE_", "SCANCEL_", "SBATCH_ARRAY_INX=", "SBATCH_WAIT=", "SLURM_CLUSTERS="}
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(variable, prefix) })
}

var (
	jobIDPattern         = regexp.MustCompile(`(?m)^(\d+)(?:;(\S*))?$`)
	maxArraySizePattern  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasksPattern = regexp.MustCompile(`max_array_tasks=(\d+)`)
)

// parseJobID reads "ID" or "ID;CLUSTER", among any notices that a site adds.
func parseJobID(output string) (string, clusters, error) {
	match := jobIDPattern.FindStringSubmatch(output)
	if match == nil {
		return "", "", fmt.Errorf("sbatch printed no job number: %q", output)
	}
	return match[1], clusters(match[2]), nil
}

// arrayLimit returns the most tasks, numbered from 1, that one job may have.
func (c clusters) arrayLimit(ctx context.Context) (int, error) {
	const defaultMaxArraySize = 1001
	if c == "all" { // scontrol takes only one name
		c = ""
	}
	limit := math.MaxInt
	for name := range strings.SplitSeq(string(c), ",") {
		config, err := clusters(name).command(ctx, "scontrol", "show", "config")
		if err != nil {
			return 0, err
		}
		// MaxArraySize is one more than the highest index.
		limit = min(limit, findNumber(maxArraySizePattern, config, defaultMaxArraySize)-1)
		limit = min(limit, findNumber(maxArrayTasksPattern, config, limit))
	}
	return max(1, limit), nil
}

func findNumber(pattern *regexp.Regexp, text string, fallback int) int {
	if match := pattern.FindStringSubmatch(text); match != nil {
		if number, err := strconv.Atoi(match[1]); err == nil {
			return number
		}
	}
	return fallback
}

// queue returns the state of each unfinished job or task of that name, such as
// "running" or "pending (Resources)".
func (c clusters) queue(ctx context.Context, name string) ([]string, error) {
	output, err := c.command(ctx, "squeue", "--all", "--array", "--noheader", "--format=%T %r", "--name="+name)
	if err != nil {
		return nil, err
	}
	var states []string
	for line := range strings.Lines(strings.TrimSpace(output)) {
		state, reason, _ := strings.Cut(strings.TrimSpace(line), " ")
		if state == "" || state == "CLUSTER:" { // a heading that squeue may print despite --noheader
			continue
		}
		state = strings.ToLower(state)
		if state == "pending" && reason != "None" {
			state += " (" + reason + ")"
		}
		states = append(states, state)
	}
	return states, nil
}

// summarise counts states, as in "1 pending (Dependency), 2 running".
func summarise(states []string) string {
	byState := collect.GroupBy(states, func(state string) string { return state })
	count := func(state string) string { return fmt.Sprintf("%d %s", len(byState[state]), state) }
	return strings.Join(collect.Map(collect.SortedSet(states), count), ", ")
}
