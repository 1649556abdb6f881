package logbook

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// LikelyPairs returns the places of up to most pairs of names that may be two spellings of one: alike
// but for accents, punctuation, the order of words or, from five letters up, one slip of the keys.
// Names with different numbers, such as "Marisol 2" and "Marisol II" beside "Marisol", are never paired.
func LikelyPairs(names []string, most int) (pairs [][2]int) {
	sharing, paired := map[string][]int{}, map[[2]int]bool{}
	for i, name := range names {
		for _, key := range likenessKeys(name) {
			for _, other := range sharing[key] {
				if pair := [2]int{other, i}; other != i && !paired[pair] {
					if paired[pair], pairs = true, append(pairs, pair); len(pairs) == most {
						return pairs
					}
				}
			}
			sharing[key] = append(sharing[key], i)
		}
	}
	return pairs
}

// likenessKeys returns texts of which two likely spellings share at least one: the letters, and the letters less each in turn.
func likenessKeys(name string) []string {
	const fewestLettersForASlip = 5
	var number string
	var words []string
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsDigit(r):
			number += string(r)
		case unicode.IsLetter(r):
			return unicode.ToLower(r)
		case unicode.IsMark(r):
			return -1
		}
		return ' '
	}, norm.NFD.String(name))
	number = strings.TrimLeft(number, "0")
	for i, word := range strings.Fields(plain) {
		if i > 0 && strings.Trim(word, "ivx") == "" {
			number += word
		} else {
			words = append(words, word)
		}
	}
	letters := []rune(strings.Join(words, ""))
	slices.Sort(words)
	keys := []string{number + ":" + string(letters), number + ":" + strings.Join(words, "")}
	for i := 0; len(letters) >= fewestLettersForASlip && i < len(letters); i++ {
		keys = append(keys, number+":"+string(letters[:i])+string(letters[i+1:]))
	}
	return keys
}
