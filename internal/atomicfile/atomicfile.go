// Package atomicfile writes files that appear whole or not at all. Unlike a plain rename, as the
// libraries for this do it, it lets `-o` name /dev/stdout, a named pipe or a symbolic link.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write fills a hidden file beside path and renames it into place. If fill fails, nothing is left
// and an earlier file is untouched. A device or a named pipe is written directly.
func Write(path string, fill func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return write(path, os.O_WRONLY, 0, fill)
		}
		mode = info.Mode().Perm()
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
	}
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".schedsat-%016x.tmp", rand.Uint64()))
	err := write(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, fill)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may never have been created
	}
	if failed := (*fs.PathError)(nil); errors.As(err, &failed) && failed.Path == draft {
		failed.Path = path
	}
	return err
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func write(path string, flags int, mode fs.FileMode, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, mode)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err = fill(buffer); err == nil {
		err = buffer.Flush()
	}
	return errors.Join(err, file.Close())
}
