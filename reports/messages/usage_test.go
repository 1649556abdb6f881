package messages_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"text/template/parse"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/reports/messages"
)

// use is a place where source code names a key.
type use struct {
	where, key string
	args       []string
	// open says that the code may pass arguments besides args.
	open bool
}

func (u use) faults() (faults []string) {
	english := messages.For(messages.English)
	if !english.Has(u.key) {
		return []string{fmt.Sprintf("%s: %q is not in the catalogue", u.where, u.key)}
	}
	needed := placeholders(english, u.key)
	if len(english.Forms(u.key)) > 1 && !slices.Contains(needed, "count") {
		needed = append(needed, "count")
	}
	for _, name := range needed {
		if !u.open && !slices.Contains(u.args, name) {
			faults = append(faults, fmt.Sprintf("%s: %q needs the argument %q", u.where, u.key, name))
		}
	}
	return faults
}

// sourceFaults checks every literal key in a tree's Go files, tests apart, and HTML templates.
func sourceFaults(t *testing.T, tree fs.FS) (faults []string, uses int) {
	t.Helper()
	var found []use
	var files []*ast.File
	positions := token.NewFileSet()
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "testdata", "node_modules"}, entry.Name()) {
			return fs.SkipDir
		}
		if err != nil || strings.HasSuffix(name, "_test.go") || !slices.Contains([]string{".go", ".html", ".tmpl", ".gohtml"}, path.Ext(name)) {
			return err
		}
		text, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		if path.Ext(name) != ".go" {
			inTemplate, err := templateUses(name, string(text))
			found = append(found, inTemplate...)
			return err
		}
		file, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
		files = append(files, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	found = append(found, goUses(positions, files)...)
	for _, u := range found {
		faults = append(faults, u.faults()...)
	}
	return faults, len(found)
}

// speakers finds the functions whose parameters end "key string, name ...any",
// as those of phrase.Say do, and gives the places of the key for each name.
func speakers(files []*ast.File) map[string][]int {
	found := map[string][]int{}
	for _, file := range files {
		for _, declaration := range file.Decls {
			function, ok := declaration.(*ast.FuncDecl)
			if !ok || len(function.Type.Params.List) < 2 {
				continue
			}
			params, name := function.Type.Params, scoped(file, function.Name.Name)
			key, rest := params.List[len(params.List)-2], params.List[len(params.List)-1]
			at := params.NumFields() - 2
			if types.ExprString(rest.Type) == "...any" && len(key.Names) > 0 && key.Names[len(key.Names)-1].Name == "key" && !slices.Contains(found[name], at) {
				found[name] = append(found[name], at)
			}
		}
	}
	return found
}

// scoped keeps an unexported name apart from the same name in another package.
func scoped(file *ast.File, name string) string {
	if token.IsExported(name) {
		return name
	}
	return file.Name.Name + "." + name
}

// dotted tells a key from the arguments of a function that only shares a speaker's name, such as slog.Warn.
var dotted = regexp.MustCompile(`^[\w-]+(\.[\w-]+)+$`)

func goUses(positions *token.FileSet, files []*ast.File) (uses []use) {
	keyPlaces := speakers(files)
	for _, file := range files {
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			callee := types.ExprString(call.Fun)
			name := callee[strings.LastIndex(callee, ".")+1:]
			for _, at := range keyPlaces[scoped(file, name)] {
				key, ok := literal(call.Args, at)
				if !ok || !dotted.MatchString(key) && name != "T" && !strings.HasPrefix(callee, "phrase.") {
					continue
				}
				u := use{where: positions.Position(call.Pos()).String(), key: key, open: call.Ellipsis.IsValid()}
				for i := at + 1; i+1 < len(call.Args); i += 2 {
					arg, ok := literal(call.Args, i)
					u.args, u.open = append(u.args, arg), u.open || !ok
				}
				uses = append(uses, u)
			}
		}
	}
	return uses
}

func literal(args []ast.Expr, at int) (string, bool) {
	if at < len(args) {
		if lit, ok := args[at].(*ast.BasicLit); ok && lit.Kind == token.STRING {
			text, err := strconv.Unquote(lit.Value)
			return text, err == nil
		}
	}
	return "", false
}

func templateUses(name, text string) (uses []use, err error) {
	trees := map[string]*parse.Tree{}
	root := parse.New(name)
	root.Mode = parse.SkipFuncCheck
	if _, err := root.Parse(text, "", "", trees); err != nil {
		return nil, err
	}
	for _, tree := range trees {
		for _, command := range commands(tree.Root) {
			if len(command.Args) < 2 || command.Args[0].String() != "t" && !strings.HasSuffix(command.Args[0].String(), ".T") {
				continue
			}
			key, ok := command.Args[1].(*parse.StringNode)
			if !ok {
				continue
			}
			u := use{key: key.Text}
			u.where, _ = tree.ErrorContext(command)
			for i := 2; i < len(command.Args); i += 2 {
				if arg, ok := command.Args[i].(*parse.StringNode); ok {
					u.args = append(u.args, arg.Text)
				} else {
					u.open = true
				}
			}
			uses = append(uses, u)
		}
	}
	return uses, nil
}

// commands returns every command in and below a template's node.
func commands(node parse.Node) (found []*parse.CommandNode) {
	var below []parse.Node
	if reflect.ValueOf(node).IsNil() {
		return nil
	}
	switch n := node.(type) {
	case *parse.ListNode:
		below = n.Nodes
	case *parse.ActionNode:
		below = []parse.Node{n.Pipe}
	case *parse.TemplateNode:
		below = []parse.Node{n.Pipe}
	case *parse.IfNode:
		below = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.RangeNode:
		below = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.WithNode:
		below = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.ChainNode:
		below = []parse.Node{n.Node}
	case *parse.PipeNode:
		for _, command := range n.Cmds {
			found, below = append(found, command), append(below, command.Args...)
		}
	}
	for _, n := range below {
		found = append(found, commands(n)...)
	}
	return found
}

func TestEveryKeyInTheSourceHasItsWordsAndArguments(t *testing.T) {
	faults, uses := sourceFaults(t, os.DirFS("../.."))
	for _, fault := range faults {
		t.Error(fault)
	}
	if uses < 100 {
		t.Errorf("the scan found only %d uses of the catalogue", uses)
	}
}

func TestTheScanFindsMissingKeysAndArguments(t *testing.T) {
	faults, _ := sourceFaults(t, fstest.MapFS{
		"a.go": {Data: []byte(`package a
func Warn(code, key string, namesAndValues ...any) {
	r.Warn("code", "no.such")
	r.Warn("code", "bounds.above", "limt", 1)
	r.Warn("code", "bounds.above", "limit", 1)
	r.Warn("code", "bounds.above", namesAndValues...)
	slog.Warn("a log line", "error", err)
}`)},
		"b.html": {Data: []byte(`{{define "b"}}{{if .}}{{t "bounds.above" "limit" 1}}{{else}}
{{template "c" (t "bounds.below")}}{{end}}{{end}}`)},
	})
	want := []string{
		`b.html:2:16: "bounds.below" needs the argument "limit"`,
		`a.go:3:2: "no.such" is not in the catalogue`,
		`a.go:4:2: "bounds.above" needs the argument "limit"`,
	}
	if diff := cmp.Diff(want, faults); diff != "" {
		t.Error(diff)
	}
}
