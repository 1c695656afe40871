// Package atomicfile replaces a file in one step, so that a failed or
// interrupted write leaves the old content.
package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// Write replaces the file at path by what fill writes, if fill succeeds. The
// writer is buffered.
func Write(path string, fill func(io.Writer) error) error {
	file, err := Create(path, 0o666)
	if err != nil {
		return err
	}
	defer file.Discard()
	buffered := bufio.NewWriterSize(file.Draft, 64<<10)
	if err := fill(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return file.failure(err)
	}
	return file.Commit()
}

// WriteBytes replaces the file at path by data.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Check says, ahead of long work, whether path could be written.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // opening and closing a pipe would end it
	}
	file, err := Create(path, 0o666)
	if err == nil {
		file.Discard()
	}
	return err
}

// File is a replacement in the making.
type File struct {
	Draft  *os.File // takes the new content
	path   string   // as the user gave it
	target string   // with links followed; empty where Draft is the destination itself
}

// drafts holds the replacements that are neither committed nor discarded.
var drafts = struct {
	sync.Mutex
	open map[*File]bool
}{open: map[*File]bool{}}

// Create begins to replace the file at path. An existing file keeps its
// permissions, and gains perm's right to execute. A device, a pipe or a
// standard stream cannot be replaced, and is written directly.
func Create(path string, perm fs.FileMode) (*File, error) {
	file := &File{path: path}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		err = file.openDraft(perm)
	case old.IsDir():
		err = errors.New("is a directory")
	case !old.Mode().IsRegular() || isStandardStream(old):
		file.Draft, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	default:
		if err = file.openDraft(perm); err == nil {
			// Some file systems have no permissions to keep.
			_ = file.Draft.Chmod(old.Mode().Perm() | perm&0o111)
		}
	}
	if err != nil {
		return nil, file.failure(err)
	}
	return file, nil
}

// isStandardStream recognises, for one, the file that /dev/stdout is redirected to.
func isStandardStream(file fs.FileInfo) bool {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(file, info) {
			return true
		}
	}
	return false
}

func (f *File) openDraft(perm fs.FileMode) (err error) {
	if f.target, err = filepath.EvalSymlinks(f.path); err != nil {
		f.target = f.path
	}
	// The leading dot hides the draft from the go command.
	name := ".gp2go-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	drafts.Lock()
	defer drafts.Unlock()
	f.Draft, err = os.OpenFile(filepath.Join(filepath.Dir(f.target), name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err == nil {
		drafts.open[f] = true
	}
	return err
}

// Commit puts the draft in place.
func (f *File) Commit() error {
	drafts.Lock()
	defer drafts.Unlock()
	err := f.Draft.Close()
	if err == nil && f.target != "" {
		err = os.Rename(f.Draft.Name(), f.target)
	}
	if err != nil {
		f.remove()
		return f.failure(err)
	}
	delete(drafts.open, f)
	return nil
}

// Discard drops the draft. After Commit it does nothing.
func (f *File) Discard() {
	drafts.Lock()
	defer drafts.Unlock()
	f.remove()
}

// DiscardAll drops every draft, for a process that is about to exit.
func DiscardAll() {
	drafts.Lock()
	defer drafts.Unlock()
	for file := range drafts.open {
		file.remove()
	}
}

// remove ignores errors: the one that led here is the one to report.
func (f *File) remove() {
	_ = f.Draft.Close()
	if drafts.open[f] {
		_ = os.Remove(f.Draft.Name())
		delete(drafts.open, f)
	}
}

// failure names the destination, as the draft's name means nothing to the user.
func (f *File) failure(err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "write", Path: f.path, Err: err}
}
