package analysis

import (
	"context"
	"errors"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The methods that this package runs itself, or treats apart.
const (
	creelMethod = "creel"
	cardsMethod = "report-cards"
	baitMethod  = "attractants"
	raiseMethod = "raise"
)

func runMethod(ctx context.Context, name string, request assessment.Request) (*assessment.Result, error) {
	method, err := catalog.Find(name)
	if err != nil {
		return nil, err
	}
	return method.Run(ctx, request)
}

func warningTexts(r *assessment.Result) (texts []phrase.Phrase) {
	for _, w := range r.Warnings {
		texts = append(texts, w.Text)
	}
	return texts
}

// attempt runs a method, and sets its refusal apart from a fault.
func attempt(ctx context.Context, m *assessment.Method, request assessment.Request) (*assessment.Result, *phrase.Refusal, error) {
	result, err := m.Run(ctx, request)
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		return nil, refusal, nil
	}
	return result, nil, err
}
