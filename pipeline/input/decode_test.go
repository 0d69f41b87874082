package input

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encode(t *testing.T, to encoding.Encoding, text string) string {
	t.Helper()
	data, err := to.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDecode(t *testing.T) {
	const text = "name: Gehäuse 泵 🙂\nseed: 1\n"
	for name, c := range map[string]struct{ data, encoding, want string }{
		"UTF-8":                   {text, "", text},
		"UTF-8 with a mark":       {"\xef\xbb\xbf" + text, "", text},
		"UTF-16 LE with a mark":   {encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text), "", text},
		"UTF-16 BE with a mark":   {encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text), "", text},
		"UTF-16 LE":               {encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text), "", text},
		"UTF-16 BE":               {encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text), "", text},
		"UTF-32":                  {encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), text), "", text},
		"code page 1252":          {"Geh\xe4use \x80", "", "Gehäuse €"},
		"a named code page":       {"\xed\xe0\xf1\xee\xf1", "Windows-1251", "насос"},
		"a code page by number":   {"Geh\x84use", "850", "Gehäuse"},
		"code page 932":           {"\x95\x5c", "cp932", "表"},
		"a mark overrules a name": {"\xef\xbb\xbfä", "cp1251", "ä"},
		"mixed line ends":         {"a\r\nb\rc\n\r\nd", "", "a\nb\nc\n\nd"},
		"a stray zero byte":       {"pump\x00,1,2,3\n", "", "pump\x00,1,2,3\n"},
		"nothing":                 {"", "", ""},
	} {
		if got, err := Decode("f", []byte(c.data), c.encoding); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	for _, c := range []struct{ data, encoding, want string }{
		{"ä\r\nb\r\n\xe4\r\n", "", "f:3: this line is not valid UTF-8 text"},
		{"a\n\xe4", "utf-8", "f:2: this line is not valid UTF-8 text"},
		{"a\n\x81", "", "f:2: this line is not valid Windows 1252 text"},
		{"\xff\xfea\x00\n\x00b", "", "f:2: this line is not valid UTF-16"},
		{"a", "klingon", `unknown encoding "klingon"`},
	} {
		_, err := Decode("f", []byte(c.data), c.encoding)
		requireError(t, err, c.want)
	}
}

func requireError(t *testing.T, err error, want string) {
	t.Helper()
	if !IsError(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v\nwant an input error with %s", err, want)
	}
}
