// Package checksum names a value by the SHA-256 digest of its JSON, in hexadecimal.
package checksum

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
)

// Of returns a value's digest.
func Of[T any](value T) (string, error) { return Write(io.Discard, value) }

// Write writes a value as JSON, and returns its digest.
func Write[T any](w io.Writer, value T) (string, error) {
	hash := sha256.New()
	err := json.NewEncoder(io.MultiWriter(w, hash)).Encode(value)
	return hex.EncodeToString(hash.Sum(nil)), err
}
