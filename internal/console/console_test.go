package console

import "testing"

func TestTableAlignsByWhatATerminalShows(t *testing.T) {
	got := Table("lr", [][]string{{"job", "time"}, {"泵", "1"}, {"e\u0301", "20"}, {"a\x1b", "300"}})
	want := "" +
		"job      time\n" +
		"泵          1\n" +
		"e\u0301          20\n" +
		"\"a\\x1b\"   300\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
