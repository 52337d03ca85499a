package form

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/reservelab/reservelab/engine/internal/plaintext"
)

// MaxFileSize is the size in bytes of the largest case file that Parse reads.
const MaxFileSize = 32 << 20

const maxNesting = 16

// Parse reads a case file: JSON in UTF-8 or UTF-16, with or without a byte-order mark, or in Windows-1252.
// It checks the syntax only. Its error is [Problems], with the line and column.
func Parse(data []byte) (Case, error) {
	if len(data) > MaxFileSize {
		return Case{}, Problems{
			{
				Message: fmt.Sprintf(
					"the file is over %d MB, the most that a case may hold. Check that it is a case file.",
					MaxFileSize>>20),
			},
		}
	}
	text := plaintext.ToUTF8(data)
	// Text that is partly UTF-8 is damaged, and would be garbled.
	if !bytes.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }) {
		text = plaintext.FromWindows(text)
	}
	p := parser{text: text, decoder: json.NewDecoder(bytes.NewReader(text))}
	root, err := p.document()
	if err != nil {
		return Case{}, err
	}
	return Case{root: root}, nil
}

// parser walks tokens, since json.Unmarshal would let a repeated key silently win.
type parser struct {
	text    []byte
	decoder *json.Decoder
}

func (p *parser) document() (map[string]any, error) {
	if len(bytes.TrimSpace(p.text)) == 0 {
		return nil, p.problemAt(0, "the file is empty. A case is a JSON object, such as one of the built-in examples.")
	}
	if !utf8.Valid(p.text) {
		return nil, p.problemAt(bytes.IndexRune(p.text, utf8.RuneError),
			"the text mixes UTF-8 with another encoding. Save the file again as UTF-8.")
	}
	if err := p.checkSyntax(); err != nil {
		return nil, err
	}
	value, err := p.value("", 0)
	if err != nil {
		return nil, err
	}
	root, isObject := value.(map[string]any)
	if !isObject {
		message := quote(value) + " is not a case. A case is a JSON object, in braces."
		if _, isList := value.([]any); isList {
			message += " For several cases, give each its own file, or its own line of a .jsonl file for the command."
		}
		return nil, p.problemAt(0, message)
	}
	return root, nil
}

func (p *parser) checkSyntax() error {
	decoder := json.NewDecoder(bytes.NewReader(p.text))
	err := decoder.Decode(new(json.RawMessage))
	var syntax *json.SyntaxError
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return p.problemAt(len(bytes.TrimRight(p.text, " \t\r\n")),
			"the file ends before the case does, so it may have been cut off. Get the whole file, or close its open brackets.")
	case errors.As(err, &syntax) && !bytes.ContainsAny(bytes.TrimSpace(p.text)[:1], "{["):
		start, _, _ := bytes.Cut(bytes.TrimSpace(p.text), []byte("\n"))
		return p.problemAt(0, fmt.Sprintf("this is not valid JSON: a case starts with {, and this text starts with "+
			"%.30q. Remove anything before the case. If this is a table, read it into a case instead, as the "+
			"command's --contracts does.", bytes.TrimSpace(start)))
	case errors.As(err, &syntax):
		return p.problemAt(int(syntax.Offset)-1,
			"this is not valid JSON: "+syntax.Error()+". Look here for a missing or extra comma, quote or bracket.")
	case err != nil:
		return p.problemAt(0, err.Error())
	}
	if rest := bytes.TrimLeft(p.text[decoder.InputOffset():], " \t\r\n"); len(rest) > 0 {
		return p.problemAt(len(p.text)-len(rest),
			"more text follows the end of the case. Remove it, or keep one case to a file.")
	}
	return nil
}

func (p *parser) value(path string, depth int) (any, error) {
	if depth > maxNesting {
		return nil, p.problemHere(
			fmt.Sprintf("brackets are nested more than %d deep, which no case needs. Check that this is a case file.",
				maxNesting),
		)
	}
	token, err := p.decoder.Token()
	switch {
	case err != nil:
		return nil, p.problemHere(fmt.Sprintf("the number for %s is too large to hold. Give a smaller one.", path))
	case token == json.Delim('{'):
		return p.object(path, depth)
	case token == json.Delim('['):
		return p.array(path, depth)
	}
	return token, nil
}

func (p *parser) object(path string, depth int) (any, error) {
	group := map[string]any{}
	for p.decoder.More() {
		token, _ := p.decoder.Token() // the syntax has been checked
		key, _ := token.(string)
		if _, repeated := group[key]; repeated {
			return nil, p.problemHere(Join(path, key) + " is given twice. Keep one of them.")
		}
		value, err := p.value(Join(path, key), depth+1)
		if err != nil {
			return nil, err
		}
		group[key] = value
	}
	_, err := p.decoder.Token()
	return group, err
}

func (p *parser) array(path string, depth int) (any, error) {
	list := []any{}
	for p.decoder.More() {
		value, err := p.value(path, depth+1)
		if err != nil {
			return nil, err
		}
		list = append(list, value)
	}
	_, err := p.decoder.Token()
	return list, err
}

func (p *parser) problemHere(message string) error {
	return p.problemAt(int(p.decoder.InputOffset()), message)
}

func (p *parser) problemAt(offset int, message string) error {
	before := p.text[:max(0, min(offset, len(p.text)))]
	lineStart := bytes.LastIndexByte(before, '\n') + 1
	return Problems{{
		Line:    bytes.Count(before, []byte("\n")) + 1,
		Column:  utf8.RuneCount(before[lineStart:]) + 1,
		Message: message,
	}}
}
