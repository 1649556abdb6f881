package reports

// The parts of a run's document and JSON that need only a result.
var (
	ResultDocument = resultDocument
	ResultJSON     = resultJSON
	ResultTables   = resultTables
)
