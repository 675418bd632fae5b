package instance

import (
	"slices"

	"github.com/schedsat/schedsat/formats/internal/table"
)

const (
	colName = iota
	colJob
	colID
	colTask
	colDuration
	colRelease
	colDue
	colWeight
	colFragments
	colAfter
	colStep
	colMachine
	colMachineName
	colMachines
	colGranularity
	colUnit
	colDowntime
	colOptions
	colRoute
	colSetup
	colFamily
	colQuantity
	colOrder
	colObjective
	colPeriod
	colOffset
	colBreakStart
	colBreakEnd
	colBreakLength
)

// columns lists the headings that are known whole. csv_guess.go knows others by their words.
var columns = table.Schema{
	colName: {Key: "name", Label: true, Synonyms: "jobname taskname testname ordername", Loose: "title label test file activity item description"},
	colJob:  {Key: "job", Label: true, Synonyms: "jobs jobid jobno jobnr jobnumber orderid orderno ordernumber", Loose: "workorder part product lot"},
	colID:   {Key: "id", Label: true, Synonyms: "no nr number index"},
	colTask: {Key: "task", Label: true, Synonyms: "tasks taskid taskno tasknumber"},
	colDuration: {
		Key: "duration", Numeric: true,
		Synonyms: "durations dur processingtime processing proctime processtime runtime runningtime executiontime exectime computationtime wcet p pj",
		Loose:    "time length work effort estimate elapsed size c dauer durée duree duración duracion *",
	},
	colRelease: {
		Key: "release", Numeric: true,
		Synonyms: "releasetime releasedate released arrival arrivaltime ready readytime earliest earlieststart r rj",
		Loose:    "start starttime available",
	},
	colDue:         {Key: "due", Numeric: true, Synonyms: "duedate duetime dueby deadline latestend latestfinish d dj"},
	colWeight:      {Key: "weight", Numeric: true, Synonyms: "weights w wj", Loose: "priority value penalty profit importance cost"},
	colFragments:   {Key: "fragments", Synonyms: "fragment segments pieces chunks"},
	colAfter:       {Key: "after", Synonyms: "predecessors predecessor preds pred depends dependson dependencies dependency deps requires prerequisites"},
	colStep:        {Key: "step", Label: true, Synonyms: "sequence seq position stepno operationno opno", Loose: "operation op operationid order stage"},
	colMachine:     {Key: "machine", Label: true, Synonyms: "machineid machineno machinenumber", Loose: "resource workcenter workcentre station workstation"},
	colMachineName: {Key: "machine_name"},
	colMachines:    {Key: "machines", Synonyms: "machinecount numberofmachines nummachines"},
	colGranularity: {Key: "granularity", Numeric: true},
	colUnit:        {Key: "unit", Synonyms: "units timeunit"},
	colDowntime:    {Key: "downtime", Synonyms: downtimeWords},
	colOptions:     {Key: "options"},
	colRoute:       {Key: "route"},
	colSetup:       {Key: "setup", Numeric: true, Synonyms: "setuptime"},
	colFamily:      {Key: "family"},
	colQuantity:    {Key: "quantity", Numeric: true, Label: true, Synonyms: "qty"},
	colOrder:       {Key: "operation_order"},
	colObjective:   {Key: "objective"},
	colPeriod:      {Key: "period", Numeric: true},
	colOffset:      {Key: "offset", Numeric: true},
	colBreakStart:  {Key: "downtime_start", Numeric: true},
	colBreakEnd:    {Key: "downtime_end", Numeric: true},
	colBreakLength: {Key: "downtime_duration", Numeric: true},
}

var (
	labelColumns = []int{colJob, colName, colTask, colID}
	breakColumns = []int{colDowntime, colBreakStart, colBreakEnd, colBreakLength}
)

func hasWork(t *table.Table) bool { return t.Has(colDuration) || t.Has(colFragments) }

func (p *tablePlan) hasAny(columns ...int) bool { return slices.ContainsFunc(columns, p.Has) }

// first returns the first of the columns that the table has, or else the last.
func (p *tablePlan) first(columns ...int) int {
	if i := slices.IndexFunc(columns, p.Has); i >= 0 {
		return columns[i]
	}
	return columns[len(columns)-1]
}

// nameAndID returns the column that names the jobs of a list, and the one that "after" may refer to as well.
func (p *tablePlan) nameAndID() (name, id int) {
	if p.Surely(colName) {
		return colName, p.first(colID, colJob, colTask)
	}
	if p.Has(colID) || p.Has(colJob) && p.Has(colTask) {
		return p.first(colTask, colJob, colName, colID), p.first(colID, colJob)
	}
	return p.first(colJob, colTask, colName), colID
}

// jobColumn returns the column that ties the rows of a shop's job together.
func (p *tablePlan) jobColumn() int { return p.first(labelColumns...) }
