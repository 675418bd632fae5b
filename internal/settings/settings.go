// Package settings reads YAML files of settings, with messages in the terms of those who write them.
package settings

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"gopkg.in/yaml.v3"
)

// Decode fills a struct from YAML. Unknown keys are errors; the known ones are filled all the same.
func Decode[T any](data []byte, into *T) error {
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	err := decoder.Decode(into)
	if mismatch, ok := errors.AsType[*yaml.TypeError](err); ok {
		return errors.New(inUsersTerms(mismatch.Errors[0]))
	}
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty")
	}
	return err
}

// inUsersTerms takes the Go types out of a message of the YAML library.
func inUsersTerms(message string) string {
	for _, rule := range [][2]string{
		{`field (.*) not found in type .*`, `unknown key "$1"`},
		{`cannot unmarshal .* into \[\].*`, "expected a list, such as [a, b]"},
		{`cannot unmarshal .* into u?int.*`, "expected a whole number"},
		{`cannot unmarshal !!(seq|map) into (string|formats\.|problem\.).*`, "expected one value; quote it if it starts with { or ["},
		{`cannot unmarshal .* into (campaign\.|drivers\.|struct|map).*`, "expected keys and values"},
	} {
		message = regexp.MustCompile(rule[0]).ReplaceAllString(message, rule[1])
	}
	return message
}
