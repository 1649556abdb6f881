package analysis

import (
	"context"
	"sync"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// cardFile keeps what a return rate needs of the cards of the year that was last asked about,
// since every page of their list shows it. The zero value is ready.
type cardFile struct {
	mu      sync.Mutex
	fishery string
	year    int
	since   int64
	cards   cardsInHand
}

// cardsInHand holds, by id, one year's cards that were returned or followed up.
type cardsInHand map[string]filedCard

type filedCard struct {
	number     string
	followedUp bool
}

// CardReturns returns the coverage of one year's cards.
func (a *Analyst) CardReturns(ctx context.Context, f *logbook.Fishery, year int) (Coverage, error) {
	c := Coverage{Year: year}
	frames, err := a.store.Frames(ctx, f, logbook.Cards)
	if err != nil {
		return c, err
	}
	if sold, known := frames.Size(year, ""); known {
		c.Size = &sold
	}
	a.cardFile.mu.Lock()
	defer a.cardFile.mu.Unlock()
	if err := a.cardFile.catchUp(ctx, a.store, f, year); err != nil {
		return c, err
	}
	c.Got, c.FollowedUp = a.cardFile.cards.count()
	return c, nil
}

func (c *cardFile) catchUp(ctx context.Context, s *store.Store, f *logbook.Fishery, year int) error {
	if c.fishery != f.Code || c.year != year || c.since == 0 {
		c.fishery, c.year, c.since, c.cards = f.Code, year, 0, cardsInHand{}
	}
	filed := logbook.NewDate(year, time.January, 1)
	since, err := s.Follow(ctx, f, store.Filter{Kind: logbook.Cards, From: filed, To: filed}, c.since, func(v *logbook.Version) error {
		if delete(c.cards, v.ID); v.State.Counts() && v.Date() == filed {
			c.cards.add(v)
		}
		return nil
	})
	if err == nil {
		c.since = since
	}
	return err
}

func (c cardsInHand) add(card *logbook.Version) {
	if standing := logbook.StandingOf(&card.Record); standing != logbook.CardOutstanding {
		c[card.ID] = filedCard{logbook.NameKey(card.Parent.Text(logbook.ColCard)), standing == logbook.CardFollowedUp}
	}
}

// count takes each number once, by the card with the first id.
func (c cardsInHand) count() (returned, followedUp int) {
	firstIDs := make(map[string]string, len(c))
	for id, card := range c {
		if first, seen := firstIDs[card.number]; !seen || id < first {
			firstIDs[card.number] = id
		}
	}
	for _, id := range firstIDs {
		if c[id].followedUp {
			followedUp++
		}
	}
	return len(firstIDs) - followedUp, followedUp
}
