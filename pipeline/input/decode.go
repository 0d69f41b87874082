package input

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// byteOrderMarks has UTF-32 first, as its little-endian mark starts like UTF-16's.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"\xef\xbb\xbf", unicode.UTF8},
}

// Decode returns the text of a file as UTF-8, without a byte-order mark and
// with every line end as "\n". file only names it in errors.
//
// A byte-order mark decides the encoding. Without one it is the named encoding,
// such as "windows-1251" or "shift_jis"; if none is named, it is UTF-16 or UTF-8
// where the bytes show that, and Windows code page 1252 otherwise.
func Decode(file string, data []byte, encoding string) (string, error) {
	text, _, err := DecodeText(file, string(data), encoding)
	return text, err
}

// DecodeText is [Decode], and also reports whether it had to assume code page
// 1252, which the user should be told: see [AssumedEncoding].
func DecodeText(file, data, name string) (text string, assumed bool, err error) {
	from, err := namedEncoding(name)
	if err != nil {
		return "", false, err
	}
	for _, known := range byteOrderMarks {
		if strings.HasPrefix(data, known.mark) {
			from = known.encoding
			break
		}
	}
	if from == nil {
		from = guessEncoding(data)
		assumed = from == charmap.Windows1252
	}

	text, damage := convert(data, from)
	if damage >= 0 {
		line := 1 + strings.Count(unifyLineEnds(text[:damage]), "\n")
		return "", false, Errorf(file, line, "this line is not valid %v text: save the file as UTF-8, or name its encoding, as in --encoding windows-1252", from)
	}
	return unifyLineEnds(strings.TrimLeft(text, "\uFEFF")), assumed, nil
}

// AssumedEncoding starts the note on a file whose encoding had to be assumed.
const AssumedEncoding = "not UTF-8, so read as Windows-1252"

// convert returns data as UTF-8, and where it is first damaged, or -1.
func convert(data string, from encoding.Encoding) (text string, damage int) {
	if from == unicode.UTF8 {
		return data, firstInvalid(data)
	}
	text, err := from.NewDecoder().String(data)
	if err != nil {
		return text, len(text)
	}
	return text, strings.IndexRune(text, utf8.RuneError)
}

func firstInvalid(text string) int {
	if !utf8.ValidString(text) {
		for i, r := range text {
			if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
				return i
			}
		}
	}
	return -1
}

func unifyLineEnds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

var (
	codePageName = regexp.MustCompile(`^(?:cp|windows|ibm)?[-_ ]?(\d+)$`)
	// codePages are those that the registries do not know by number.
	codePages = map[string]string{
		"874": "windows-874", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "65001": "utf-8",
	}
)

// namedEncoding returns nil for the empty name.
func namedEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	label := strings.ToLower(strings.TrimSpace(name))
	if match := codePageName.FindStringSubmatch(label); match != nil {
		label = cmp.Or(codePages[match[1]], "cp"+match[1])
	}
	if found, err := htmlindex.Get(label); err == nil {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(label); err == nil && found != nil {
		return found, nil
	}
	return nil, Errorf("", 0, "unknown encoding %q (examples: utf-8, utf-16le, windows-1251, iso-8859-2, cp850, macintosh, shift_jis, gbk)",
		name)
}

func guessEncoding(data string) encoding.Encoding {
	// In UTF-16, digits, separators and line ends all have one zero byte, on the same side.
	head := data[:min(len(data), 4096)]
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch even, odd := zeros[0], zeros[1]; {
	case odd > len(head)/8 && odd > 4*even:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case even > len(head)/8 && even > 4*odd:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.ValidString(data), strings.ContainsFunc(data, isMultiByte):
		// Damaged UTF-8 is refused: as a code page, all its other accents would be garbled.
		return unicode.UTF8
	default:
		return charmap.Windows1252
	}
}

func isMultiByte(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }
