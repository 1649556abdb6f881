package web

import "strconv"

// pager is the data of the partial "pager". An empty address leaves its link out.
type pager struct{ Summary, First, Previous, Next string }

// pageOf returns the part of a list that a parameter's page number asks for, and fills in its pager.
func (r *request) pageOf(parameter string, total, size int, p *pager) (from, to int) {
	number, _ := strconv.Atoi(r.QueryParam(parameter))
	number = max(1, min(number, (total+size-1)/size))
	from, to = (number-1)*size, min(total, number*size)
	address := func(number int) string {
		query := r.Request().URL.Query()
		query.Set(parameter, strconv.Itoa(number))
		return "?" + query.Encode() + "#" + parameter
	}
	p.Summary = r.words.T("review.count", "first", float64(from+1), "last", float64(to), "total", float64(total))
	if from > 0 {
		p.Previous = address(number - 1)
	}
	if to < total {
		p.Next = address(number + 1)
	}
	return from, to
}
