// Package site packs the page, with its styles, scripts and WebAssembly, into one HTML file.
package site

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/ascii85"
	"encoding/base64"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"text/template"
)

//go:embed assets
var assets embed.FS

func asset(name string) string {
	data, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err) // embedded, so a miss is a misspelling
	}
	return string(data)
}

// page holds what the shell is filled with.
type page struct {
	Body string
	// Module is the WebAssembly, gzipped, and Length its bytes when unpacked.
	Module  []byte
	Length  int
	Scripts []script
	Notices string
	// Hosted is set for the copy in dist/site, which installs as an app.
	Hosted bool
	// Build names the hosted copy at its end, where the service worker looks to check a download.
	Build string
}

type script struct{ ID, Source string }

// Style joins the style sheets in the order of their names.
func (page) Style() string {
	names, _ := fs.Glob(assets, "assets/style/*.css")
	var style strings.Builder
	for _, name := range names {
		style.WriteString(asset(strings.TrimPrefix(name, "assets/")))
	}
	return style.String()
}

// Pieces splits the module, so that it can be unpacked while the rest of it is read. Each piece is in Ascii85, which
// is a sixteenth shorter than base64. Four zeros are written out in full, so that every group has five digits, and "~"
// stands for "<", so that no piece can close its element.
func (p page) Pieces() (pieces []string) {
	forScript := strings.NewReplacer("z", "!!!!!", "<", "~")
	for piece := range slices.Chunk(p.Module, 192<<10) {
		text := make([]byte, ascii85.MaxEncodedLen(len(piece)))
		pieces = append(pieces, forScript.Replace(string(text[:ascii85.Encode(text, piece)])))
	}
	return pieces
}

// PieceScript returns what follows each of them.
func (page) PieceScript() string { return "pageCompiler?.take();" }

// WorkerScript returns what each Web Worker runs after Go's runtime.
func (page) WorkerScript() string { return asset("worker.js") }

// HostedScript returns what installs the service worker.
func (page) HostedScript() string { return asset("hosted.js") }

// CompleteScript returns what tells the user that the file has been cut off.
func (page) CompleteScript() string { return asset("complete.js") }

// Icon returns the icon in base64.
func (page) Icon() string { return base64.StdEncoding.EncodeToString([]byte(asset("icon.svg"))) }

// Policy allows the page's own style and scripts by their hashes, and no connection to anywhere.
func (p page) Policy() string {
	hash := func(source string) string {
		sum := sha256.Sum256([]byte(source))
		return " 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; style-src" + hash(p.Style())
	if p.Hosted {
		policy += "; img-src 'self' data:; manifest-src 'self'; worker-src 'self' blob:; script-src"
		policy += hash(p.HostedScript())
	} else {
		policy += "; img-src data:; worker-src blob:; script-src"
	}
	policy += " 'wasm-unsafe-eval'" + hash(p.CompleteScript()) + hash(p.PieceScript())
	for _, s := range p.Scripts {
		policy += hash(s.Source)
	}
	return policy
}

// html fills in the shell. Everything in it is the build's own, so only the notices are escaped.
func (p page) html() ([]byte, error) {
	for _, s := range p.Scripts {
		if strings.Contains(strings.ToLower(s.Source), "</script") {
			return nil, fmt.Errorf("script %s would close its own element", s.ID)
		}
	}
	var out bytes.Buffer
	err := template.Must(template.New("shell").Parse(asset("shell.html"))).Execute(&out, p)
	return out.Bytes(), err
}

// hosted returns the page as dist/site holds it, and its service worker. Both carry the build's name, since a browser
// replaces the old build only if the service worker's own text changes.
func (p page) hosted() (html, serviceWorker []byte, err error) {
	p.Hosted = true
	unnamed, err := p.html()
	if err != nil {
		return nil, nil, err
	}
	id := fmt.Sprintf("%.8x", sha256.Sum256(unnamed))
	p.Build = "reservelab-build-" + id
	html, err = p.html()
	return html, []byte(strings.ReplaceAll(asset("service-worker.js"), "BUILD_ID", id)), err
}
