package instance

import (
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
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
)

var columns = table.Schema{
	colName: {Key: "name", Synonyms: "jobname taskname testname ordername", Loose: "title label test file activity item description"},
	colJob:  {Key: "job", Synonyms: "jobs jobid jobno jobnr jobnumber orderid orderno ordernumber", Loose: "workorder part product lot"},
	colID:   {Key: "id", Synonyms: "no nr number index"},
	colTask: {Key: "task", Synonyms: "tasks taskid taskno tasknumber"},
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
	colStep:        {Key: "step", Synonyms: "sequence seq position stepno operationno opno", Loose: "operation op operationid order stage"},
	colMachine:     {Key: "machine", Synonyms: "machineid machineno machinenumber", Loose: "resource workcenter workcentre station workstation"},
	colMachineName: {Key: "machine_name"},
	colMachines:    {Key: "machines", Synonyms: "machinecount numberofmachines nummachines"},
	colGranularity: {Key: "granularity", Numeric: true},
	colUnit:        {Key: "unit", Synonyms: "units timeunit"},
	colDowntime:    {Key: "downtime", Synonyms: downtimeWords},
}

func hasWork(t *table.Table) bool { return t.Has(colDuration) || t.Has(colFragments) }

// chooseShape tells the problem from the columns, and drops the columns of other problems. A
// column that would constrain the schedule is dropped only if the user has named the problem.
func (r *tableReader) chooseShape() error {
	switch {
	case r.shape != 0:
	case r.isShop():
		r.shape = operationJobs
	case r.Has(colDue):
		r.shape = windowJobs
	default:
		r.shape = plainJobs
	}
	if r.Has(colDowntime) && r.flags.Problem == "" {
		return fmt.Errorf("column %s: %w; give --problem %s to ignore it", input.Quote(r.Heading(colDowntime)), errDowntime, r.shape.kind())
	}
	if r.shape == windowJobs {
		if !r.Has(colDue) {
			return errors.New(`overload needs a column "due"`)
		}
		return nil
	}
	for _, column := range []int{colRelease, colDue, colFragments, colAfter} {
		if r.Surely(column) && r.flags.Problem == "" {
			return fmt.Errorf(`column %s belongs to the problem overload, which has a row a job and a column "due"; give --problem %s to ignore it`,
				input.Quote(r.Heading(column)), r.shape.kind())
		}
	}
	if !r.Has(colDuration) {
		return fmt.Errorf(`%s needs a column "duration"`, r.shape.kind())
	}
	r.Ignore(colRelease, colDue, colWeight, colFragments, colAfter)
	return nil
}

// first returns the first of the columns that the table has, or else the last.
func (r *tableReader) first(columns ...int) int {
	if i := slices.IndexFunc(columns, r.Has); i >= 0 {
		return columns[i]
	}
	return columns[len(columns)-1]
}

// labelColumns returns the column that names the jobs, and the one that "after" may refer to as well.
func (r *tableReader) labelColumns() (name, id int) {
	if r.Surely(colName) {
		return colName, r.first(colID, colJob, colTask)
	}
	if r.Has(colID) || r.Has(colJob) && r.Has(colTask) {
		return r.first(colTask, colJob, colName, colID), r.first(colID, colJob)
	}
	return r.first(colJob, colTask, colName), colID
}
