package plan

import "testing"

func TestAStartThatOnlyGainedAParameterIsTheSame(t *testing.T) {
	const before = "ils ils \tsteps=5; time_limit=0s\n"
	for now, want := range map[string]bool{
		"ils ils \tadded=1; steps=5; time_limit=0s\n": false,
		"ils ils \tsteps=6; time_limit=0s\n":          true,
		"ils other \tsteps=5; time_limit=0s\n":        true,
		before + "neh neh \t\n":                       true,
		"":                                            true,
	} {
		if startChanged(before, now) != want {
			t.Errorf("%q: changed is %v", now, !want)
		}
	}
}
