package store

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"database/sql"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// CredentialKind says how a secret is presented. One kind never passes for the other.
type CredentialKind string

// The kinds of credential.
const (
	SignIn CredentialKind = "sign_in" // a browser's cookie
	Token  CredentialKind = "token"   // a program's bearer token
)

// signInIdle is how long a sign-in lasts without use. It is long because samplers spend weeks out of signal.
const signInIdle = 30 * 24 * time.Hour

// Credential is a sign-in or an API token. Its secret is not stored, only a hash.
type Credential struct {
	ID    int64
	Label string
	// Used is right to within an hour, and zero for a token that has never been used.
	Created, Used time.Time
}

const (
	selectCredentials = `SELECT id, label, created_at, used_at FROM credentials `
	// live is the SQL condition for a credential that has not lapsed; its argument is idleSince().
	live         = `(kind = 'token' OR used_at > ?)`
	longestLabel = 100
)

func idleSince() string { return formatInstant(time.Now().Add(-signInIdle)) }

func scanCredential(rows *sql.Rows) (c Credential, err error) {
	err = rows.Scan(&c.ID, &c.Label, instant{&c.Created}, instant{&c.Used})
	return c, err
}

// secretDigest needs no salt or stretching, since a secret is 128 random bits.
func secretDigest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// AddCredential makes a sign-in or a token for a user and returns its secret, which cannot be had again.
func (s *Store) AddCredential(ctx context.Context, kind CredentialKind, name, label string, change logbook.Change) (string, error) {
	secret, now := "cb_"+rand.Text(), formatInstant(stamped(change).At)
	letters := []rune(strings.Join(strings.Fields(label), " "))
	label = string(letters[:min(len(letters), longestLabel)])
	err := s.write(ctx, func(t *tx) error {
		u, err := findUser(t, name)
		if err != nil {
			return err
		}
		if u.Disabled {
			return phrase.Refuse(logbook.CodeInvalid, "user.is_disabled", "name", u.Name)
		}
		if _, err := t.exec(`DELETE FROM credentials WHERE NOT `+live, idleSince()); err != nil {
			return err
		}
		used := now
		if kind == Token {
			used = ""
			if err := audit(t, change, phrase.Say("audit.token_added", "name", u.Name)); err != nil {
				return err
			}
		}
		_, err = t.exec(`INSERT INTO credentials (user, kind, digest, label, created_at, used_at) VALUES (?, ?, ?, ?, ?, ?)`,
			u.id, string(kind), secretDigest(secret), label, now, orNull(used))
		return err
	})
	return secret, err
}

// Identify returns the user that a secret belongs to; nil if it is unknown, has lapsed or was revoked.
func (s *Store) Identify(ctx context.Context, kind CredentialKind, secret string) (user *logbook.User, c Credential, err error) {
	err = s.read(ctx, func(t *tx) error {
		c, err = first(t, scanCredential, selectCredentials+`WHERE digest = ? AND kind = ? AND `+live, secretDigest(secret), string(kind), idleSince())
		if err != nil || c.ID == 0 {
			return err
		}
		u, err := first(t, scanUser, selectUsers+`WHERE NOT disabled AND id = (SELECT user FROM credentials WHERE id = ?)`, c.ID)
		if err == nil && u != nil {
			user = &u.User
		}
		return err
	})
	if user != nil && time.Since(c.Used) > time.Hour {
		s.touch(ctx, c.ID)
	}
	return user, c, err
}

// touch notes that a credential was used. It gives up quickly and quietly, so
// that a long import or a full disk cannot stop people from reading.
func (s *Store) touch(ctx context.Context, id int64) {
	ctx, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
	defer cancel()
	_ = s.writeTogether(ctx, func(t *tx) error {
		_, err := t.exec(`UPDATE credentials SET used_at = ? WHERE id = ?`, formatInstant(time.Now()), id)
		return err
	})
}

// Credentials returns a user's sign-ins or tokens, the newest first.
func (s *Store) Credentials(ctx context.Context, kind CredentialKind, name string) ([]Credential, error) {
	return fetch(ctx, s, func(t *tx) ([]Credential, error) {
		return all(t, scanCredential, selectCredentials+`WHERE user = (SELECT id FROM users WHERE key = ?) AND kind = ? AND `+live+` ORDER BY id DESC`,
			logbook.NameKey(name), string(kind), idleSince())
	})
}

// Revoke ends one of a user's sign-ins or tokens. One that has gone, or is someone else's, is left alone.
func (s *Store) Revoke(ctx context.Context, name string, id int64, change logbook.Change) error {
	return s.write(ctx, func(t *tx) error {
		u, err := findUser(t, name)
		if err != nil {
			return err
		}
		kind, err := first(t, column[CredentialKind], `DELETE FROM credentials WHERE id = ? AND user = ? RETURNING kind`, id, u.id)
		if err != nil || kind != Token {
			return err
		}
		return audit(t, change, phrase.Say("audit.token_revoked", "name", u.Name))
	})
}

// EndSignIns signs a user out everywhere.
func (s *Store) EndSignIns(ctx context.Context, name string, change logbook.Change) error {
	return s.write(ctx, func(t *tx) error {
		u, err := findUser(t, name)
		if err != nil {
			return err
		}
		if err := revokeAll(t, u, SignIn); err != nil {
			return err
		}
		return audit(t, change, phrase.Say("audit.sign_ins_ended", "name", u.Name))
	})
}

func revokeAll(t *tx, u *userRow, kind CredentialKind) error {
	_, err := t.exec(`DELETE FROM credentials WHERE user = ? AND kind = ?`, u.id, string(kind))
	return err
}
