package advice

import (
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// shape is the kind of relation between spawning and recruits.
type shape string

const (
	constant     shape = "constant"      // R = alpha
	bevertonHolt shape = "beverton-holt" // R = alpha·S/(beta + S)
	ricker       shape = "ricker"        // R = alpha·S·exp(−beta·S)
)

// recruitment gives the recruits that come of a year's spawning.
type recruitment struct {
	shape       shape
	alpha, beta float64
}

func (r recruitment) from(spawning float64) float64 {
	switch {
	case r.shape == ricker:
		return r.alpha * spawning * math.Exp(-r.beta*spawning)
	case r.beta == 0:
		return r.alpha
	}
	return r.alpha * (spawning / (r.beta + spawning))
}

// equilibrium returns the recruits that just replace themselves at this spawning per recruit, or 0 if none can.
func (r recruitment) equilibrium(perRecruit float64) float64 {
	if r.shape == ricker {
		return max(0, math.Log(r.alpha*perRecruit)/(r.beta*perRecruit))
	}
	return max(0, r.alpha-r.beta/perRecruit)
}

// slope returns the recruits for each unit of spawning as spawning nears 0.
func (r recruitment) slope() float64 {
	if r.shape == ricker {
		return r.alpha
	}
	return r.alpha / r.beta
}

func shapeOption(name string) assessment.Option {
	return assessment.Option{Name: name, Type: assessment.Text, Default: string(bevertonHolt), Choices: []string{string(bevertonHolt), string(ricker)}}
}

var recruitmentOptions = []assessment.Option{
	number("recruits", "", positive), number("sr_alpha", "", positive), number("sr_beta", "", notNegative), shapeOption("sr_model"),
}

func readRecruitment(o *assessment.Options) (recruitment, error) {
	r := recruitment{shape: shape(o.Text("sr_model")), alpha: o.Number("sr_alpha"), beta: o.Number("sr_beta")}
	switch {
	case o.Has("sr_alpha") != o.Has("sr_beta") || o.Has("recruits") == o.Has("sr_alpha"):
		return r, phrase.Refuse(assessment.BadOption, "advice.one_recruitment")
	case o.Has("recruits"):
		return recruitment{shape: constant, alpha: o.Number("recruits")}, nil
	case r.shape == ricker && r.beta == 0:
		return r, phrase.Refuse(assessment.BadOption, "assess.bad_option", "option", "sr_beta", "value", "0", "expected", positive.Describe())
	}
	return r, nil
}
