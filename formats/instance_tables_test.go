package formats_test

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

// reading is a file, the flags that it is read with, and what must come of it.
type reading struct {
	text    string
	flags   string // as in "machines=2|layout=open-shop"; a table is given as its text
	want    string // see outline; or "error: " and a part of the message
	warns   string // a part of each warning, parted by "|"
	optimum string // if it is given
}

func (c reading) options() (o formats.ReadOptions) {
	for flag := range strings.SplitSeq(c.flags, "|") {
		key, value, _ := strings.Cut(flag, "=")
		count, _ := strconv.Atoi(value)
		table := &formats.Table{Name: key + ".csv", Reader: strings.NewReader(value)}
		map[string]func(){
			"":               func() {},
			"problem":        func() { o.Problem = problem.Kind(value) },
			"objective":      func() { o.Objective = problem.Objective(value) },
			"machines":       func() { o.Machines = count },
			"layout":         func() { o.Layout = formats.Format(value) },
			"instance":       func() { o.Instance = value },
			"ignore":         func() { o.IgnoreColumns = append(o.IgnoreColumns, value) },
			"sheet":          func() { o.Sheet = value },
			"per":            func() { o.TimesPer = value },
			"unit":           func() { o.Unit = value },
			"round":          func() { o.Round = &count },
			"start":          func() { o.Start = value },
			"order":          func() { o.DateOrder = value },
			"hours":          func() { o.WorkingHours = value },
			"shifts":         func() { o.WorkingHoursTable = table },
			"changeovers":    func() { o.Changeovers = table },
			"downtime":       func() { o.Downtime = table },
			"ignore-unknown": func() { o.IgnoreUnknown = true },
			"column": func() {
				key, heading, _ := strings.Cut(value, "=")
				o.Columns = append(o.Columns, problem.SourceColumn{Key: key, Heading: heading})
			},
		}[key]()
	}
	return o
}

func checkReadings(t *testing.T, cases []reading) {
	t.Helper()
	for _, c := range cases {
		in, warnings, err := formats.ReadInstanceWith(strings.NewReader(c.text), "f", c.options())
		shown := fmt.Sprintf("%.300q %q", c.text, c.flags)
		if want, refused := strings.CutPrefix(c.want, "error: "); refused || err != nil {
			if !refused || err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s\ngot  %v, %q\nwant %s", shown, err, warnings, c.want)
			}
			continue
		}
		if got := outline(in); got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", shown, got, c.want)
		}
		wanted := strings.FieldsFunc(c.warns, func(r rune) bool { return r == '|' })
		for i := range max(len(wanted), len(warnings)) {
			if len(wanted) != len(warnings) || !strings.Contains(warnings[i], wanted[i]) {
				t.Errorf("%s\nwarns %q\nwant  %q", shown, warnings, wanted)
				break
			}
		}
		if c.optimum != "" {
			if got := in.ObjectiveUnit().Format(brute.Optimum(in)); got != c.optimum {
				t.Errorf("%s\nthe optimum is %s, want %s", shown, got, c.optimum)
			}
		}
		in.Source = nil
		requireRoundTrip(t, in, formats.FormatJSON)
	}
}

// outline writes an instance on one line. Steps are parted by ">", options by "/", and a setup stands before "+".
func outline(in *problem.Instance) string {
	u := in.Unit
	machine := func(m int) string { return cmp.Or(in.MachineNames[m], strconv.Itoa(m)) }
	parts := []string{strings.TrimSpace(fmt.Sprint(in.Kind, " ", u.Name))}
	if o := in.Workshop.Objective; o != "" && o != in.Workshop.DefaultObjective() {
		parts[0] += " " + string(o)
	}
	for j := range in.Jobs() {
		var job problem.ShopJob
		var steps []string
		switch in.Kind.Description().Jobs {
		case problem.JobDurations:
			job.Weight, steps = 1, []string{u.Format(in.Durations[j])}
		case problem.JobTasks:
			t := in.Tasks[j]
			job = problem.ShopJob{Release: t.Release, HasDue: true, Due: t.Due, Weight: t.Weight, After: t.After}
			for _, fragment := range t.Fragments {
				steps = append(steps, u.Format(fragment))
			}
		case problem.JobRoutes:
			job.Weight = 1
			for _, o := range in.Routes[j] {
				steps = append(steps, machine(o.Machine)+" "+u.Format(o.Duration))
			}
		case problem.JobWorkshop:
			job = in.Workshop.Jobs[j]
			for _, operation := range job.Operations {
				var options []string
				for _, o := range operation.Options {
					options = append(options, machine(o.Machine)+" "+when(o.Setup > 0, u.Format(o.Setup)+"+")+u.Format(o.Duration))
				}
				steps = append(steps, strings.Join(options, "/")+when(operation.Family != "", " "+operation.Family))
			}
		}
		facts := when(job.AnyOrder, " any") + when(job.Release > 0, " r"+u.Format(job.Release)) + when(job.HasDue, " d"+u.Format(job.Due)) +
			when(job.Weight != 1, fmt.Sprint(" w", job.Weight)) + when(job.After != nil, fmt.Sprint(" after", job.After))
		parts = append(parts, strings.TrimSpace(in.JobName(j)+facts+": "+strings.Join(steps, " > ")))
	}
	for _, c := range in.Workshop.Changeovers {
		parts = append(parts, c.From+" to "+c.To+" "+u.Format(c.Duration)+when(c.Machine >= 0, " on "+machine(c.Machine)))
	}
	for _, d := range in.Workshop.Downtime {
		parts = append(parts, machine(d.Machine)+" down "+u.Format(d.Start)+"-"+u.Format(d.End))
	}
	return strings.Join(parts, "; ")
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

var wideTables = []reading{
	{text: "Order,Machine,Duration,Machine 2,Duration 2\na,cut,2,bend,3\nb,bend,4,,\n", want: "pjssp; a: cut 2 > bend 3; b: bend 4", optimum: "7"},
	{text: "Part;Op 2 Work center;Op 2 Time (h);Op 1 Work center;Op 1 Time (h)\na;bend;1,5;cut;2\n", want: "pjssp h; a: cut 2 > bend 1.5"},
	{text: "job,machine,time,machine,time\na,cut,2,bend,3\n", want: "pjssp; a: cut 2 > bend 3"},
	{text: "job,machine,time,machine.1,time.1\na,cut,2,bend,3\n", want: "pjssp; a: cut 2 > bend 3"},
	{text: "Job,M1,P1,M2,P2\nJ1,0,3,1,2\nJ2,1,2,-,-\n", want: "pjssp; J1: 0 3 > 1 2; J2: 1 2"},
	{text: "Job,1st Station,1st Minutes,2nd Station,2nd Minutes\na,cut,2,bend,3\n", want: "pjssp min; a: cut 2 > bend 3"},
	{text: "Job,First machine,First time,Second machine,Second time\na,cut,2,bend,3\n", want: "pjssp; a: cut 2 > bend 3"},
	{text: "Job,Machine A,Time A,Machine B,Time B\na,cut,2,bend,3\n", want: "pjssp; a: cut 2 > bend 3"},
	{text: "Job,Machine,Time,Next machine,Next time\na,cut,2,bend,3\n", want: "pjssp; a: cut 2 > bend 3"},
	{text: "Job,Operation 1,Hours 1,Operation 2,Hours 2\na,cut,2,bend,3\n", want: "pjssp h; a: cut 2 > bend 3"},
	{text: "job,due,machine_1,setup_1,run_time_1,machine_2,setup_2,run_time_2\na,9,cut,1,2,bend,,3\n", want: "shop; a d9: cut 1+2 > bend 3"},
	{text: "Job,Machine,Time,Alt machine,Alt time\na,cut,2,laser,3\na,bend,1,,\n", want: "shop; a: cut 2/laser 3 > bend 1"},
	{text: "Job,Machine,Alternative machine,Time\na,cut,laser,2\nb,cut,,3\n", want: "shop; a: cut 2/laser 2; b: cut 3", optimum: "3"},
	{text: "Job,Step,Machine 1,Time 1,Machine 2,Time 2\na,1,cut,2,laser,3\na,2,bend,1\n", want: "shop; a: cut 2/laser 3 > bend 1", warns: "choice of machines"},
	{text: "作业,甲,时甲,乙,时乙\na,cut,2,bend,3\n", flags: "column=job=作业|column=machine=甲|column=duration=时甲|column=machine=乙|column=duration=时乙", want: "pjssp; a: cut 2 > bend 3"},
	{text: "Job,Machine 1,Time 1,Machine 2,Time 2\na,cut,2,bend,\n", want: `error: f:2: job 1 ("a"): an operation has no duration`},
	{text: "Job,Machine 1,Time 1,Machine 2,Time 2\na,cut,2,,4\n", want: "error: has no machine"},
	{text: "Job,Machine 1,Time 1,Machine 2,Time 2\na,cut,2\na,bend,3\n", want: "error: has a row already"},
	{text: "Job,Machine,Time,Machine 2\na,cut,2,bend\n", want: `error: column "Machine 2" looks like a constraint`},
	{text: "Job,Duration,Duration 2\na,2,3\n", flags: "machines=2", want: `error: column "Duration 2" looks like a constraint`},

	{text: "Item,Cut,Bend\na,2,3\n", want: "error: --layout flow-shop (in the order of the columns) or --layout open-shop"},
	{text: "Item,Cut (min),Bend (min)\na,2,3\n", want: "error: --layout flow-shop"},
	{text: "Item,Cut,Bend\na,1,3\nb,3,1\nc,,1\nTotal,4,5\n", flags: "layout=flow-shop", want: "shop; a: Cut 1 > Bend 3; b: Cut 3 > Bend 1; c: Bend 1", warns: "line 5 is a total", optimum: "5"},
	{text: "Job,A,B,C,D\n1,1,2,3,4\n", flags: "layout=open-shop", want: "shop; any: A 1 > B 2 > C 3 > D 4"},
	{text: ",Machine 1,Machine 2\nJ1,1,2\n", flags: "layout=flow-shop", want: "shop; J1: Machine 1 1 > Machine 2 2"},
	{text: "job,1,2\na,5,6\n", flags: "layout=flow-shop", want: "shop; a: 1 5 > 2 6"},
	{text: "M1,M2\n5,6\n7,8\n", flags: "layout=flow-shop", want: "shop; : M1 5 > M2 6; : M1 7 > M2 8"},
	{
		text: "Order no,Customer,Wash (min),Drying (h),Test,Total,Deadline\na,Ng,30,1,5,95,200\n", flags: "layout=flow-shop",
		want: "shop min; a d200: Wash 30 > Drying 60 > Test 5", warns: `columns "Customer" and "Total" are not used`,
	},
	{text: "Job,Operation,M1,M2\na,1,4,-\na,2,2,3\n", want: "shop; a: M1 4 > M1 2/M2 3", warns: "--layout fjsplib"},
	{text: "Machine,J1,J2\ncut,1,2\nbend,3,4\n", flags: "layout=flow-shop", want: "error: a row a machine"},
	{text: "job,machine,time\na,cut,1\na,bend,2\n", flags: "layout=open-shop", want: "shop; a any: cut 1 > bend 2"},
}

func TestWideTablesAndMatrices(t *testing.T) { checkReadings(t, wideTables) }

var constraintColumns = []reading{
	{text: "Job,Machine,Set-up (min),Run (h)\na,cut,30,1\na,bend,,0.5\n", want: "shop min; a: cut 30+60 > bend 30", optimum: "120"},
	{text: "Auftrag;Arbeitsplatz;Rüstzeit;Bearbeitungszeit\na;cut;2;3\n", want: "shop; a: cut 2+3"},
	{text: "WO,Work Center,Setup Hrs,Machine Hours\na,cut,2,3\n", want: "shop h; a: cut 2+3"},
	{text: "job,machine,changeover,time\na,cut,2,3\n", flags: "problem=pjssp", want: "pjssp; a: cut 5"},
	{text: "job,machine,setup,time\na,cut,0,3\n", want: "pjssp; a: cut 3"},
	{text: "name,prep time,duration\na,2,3\n", flags: "machines=2", want: "pcmax; a: 5"},
	{text: "name,setup,fragments,due\na,2,1 3,9\n", want: "overload; a d9: 3 > 3"},
	{text: "job,machine,time,teardown\na,cut,3,1\n", want: `error: column "teardown" looks like a constraint`},
	{text: "job,machine,time,Transport time\na,cut,3,1\n", want: `error: --ignore-column "Transport time"`},
	{text: "job,machine,time,Transport time\na,cut,3,1\n", flags: "ignore=transport time", want: "pjssp; a: cut 3"},
	{text: "job,machine,time,Setup cost\na,cut,3,1\n", want: "pjssp; a: cut 3", warns: `column "Setup cost" is not used`},

	{text: "Job,Machine,Lot size,Time\na,cut,4,2\n", want: "error: --times-per piece if the durations are for one piece, or --times-per lot"},
	{text: "Job,Machine,Pieces,Time\na,cut,4,2\n", want: "error: --times-per"},
	{text: "Job,Units,Time\na,4,2\n", flags: "machines=2", want: "error: --times-per"},
	{text: "Job,Machine,Order Qty,Setup,Time\na,cut,4,1,2\na,bend,,,3\n", flags: "per=piece", want: "shop; a: cut 1+8 > bend 12", optimum: "21"},
	{text: "Job,Machine,Menge,Time\na,cut,4,2\n", flags: "per=lot", want: "pjssp; a: cut 2"},
	{text: "Job,Qty,Minutes per piece\na,4,2.5\n", flags: "machines=1", want: "pcmax min; a: 10"},
	{text: "Job,Qty,Cycle time (s/pc)\na,4,2\n", flags: "machines=1", want: "pcmax s; a: 8"},
	{text: "Job,Qty,Total hours\na,4,2\n", flags: "machines=1", want: "pcmax h; a: 2"},
	{text: "Job,Qty,Time\na,1000000000,1000000000\n", flags: "machines=1|per=piece", want: "error: above the limit"},

	{text: "job,machine,time,Maintenance from,Maintenance until\na,cut,4,2,3\nb,cut,1,2,3\n,bend,,0,9\na,bend,1\n", want: "shop; a: cut 4 > bend 1; b: cut 1; cut down 2-3; bend down 0-9", optimum: "10"},
	{text: "job,machine,time,downtime\na,cut,4,2-3\n", want: "shop; a: cut 4; cut down 2-3"},
	{text: "job,machine,time,break_start,break_duration\na,cut,4,2,5\n", want: "shop; a: cut 4; cut down 2-7"},
	{text: "job,machine,time,break\na,cut,4,lunch\n", want: "error: --downtime"},
	{text: "job,machine,time,break start\na,cut,4,2\n", want: `error: needs a "start" and an "end"`},
	{text: "job,machine,time,break start,break end\na,cut,4,5,2\n", want: `error: f:2: a downtime ends at "2", before it starts at "5"`},
	{text: "job,time,break start,break end\na,4,1,2\n", flags: "machines=2", want: "error: is downtime"},

	{text: "job,machine,time,due,weight,release,after,operation_order\na,cut,1,5,2,1,,any\na,bend,2\nb,cut,1,,,,a\n", want: "shop; a any r1 d5 w2: cut 1 > bend 2; b after[0]: cut 1"},
	{text: "job,machine,time,due\na,cut,3,3\nb,bend,3,3\n", want: "shop; a d3: cut 3; b d3: bend 3", optimum: "0"},
	{text: "job,machine,time,due\na,cut,3,3\nb,cut,3,3\n", want: "overload; a d3: 3; b d3: 3", warns: `column "machine" is not used`},
	{text: "job,machine,time,due\na,cut,1,5\na,bend,2,5\n", flags: "problem=pjssp", want: "pjssp; a: cut 1 > bend 2", warns: `column "due" is not used`},
	{text: "job,machine,time,due\na,cut,1,5\na,bend,2,6\n", want: `error: f:3: job 1 ("a"): column "due" holds for the whole job`},
	{text: "job,machine,time,after\na,cut,1,b\nb,cut,1,a\n", want: "error: cycle"},
	{text: "job,machine,time,after\na,cut,1\nb,cut,1,c\n", want: `error: f:3: job 2 ("b"): its predecessor "c" does not exist`},
	{text: "job,time,due\na,3,3\nb,2,4\n", flags: "objective=tardiness|machines=2", want: "shop; a d3: 1 3/2 3; b d4: 1 2/2 2"},
	{text: "job,step,time\na,1,3\na,2,2\n", flags: "machines=2", want: "error: no column names machines"},
	{text: "job,machine,time\na,cut,3\n", flags: "objective=makespan", want: "shop; a: cut 3"},
	{text: "job,time\na,3\n", flags: "objective=late-weight|problem=pcmax|machines=1", want: "error: the objective of pcmax is makespan"},
}

func TestColumnsThatConstrain(t *testing.T) { checkReadings(t, constraintColumns) }

var stepsAndOptions = []reading{
	{text: "Job,Op,Machine,Time\na,Op 10,x,4\na,Op 10,y,2\nb,Op 10,y,3\nb,Op 10,x,3\n", want: "shop; a: x 4/y 2; b: y 3/x 3", optimum: "3"},
	{text: "job,step,machine,time\na,2,z,1\na,1,x,4\na,1,y,2\n", want: "shop; a: x 4/y 2 > z 1"},
	{text: "job,step,machine,time\na,1,x,4\na,1,y,2\n", flags: "problem=pjssp", want: "error: f:3: a choice of machines belongs to the problem shop"},
	{text: "Job,Operation,Machine,Time\na,rinse,x,1\na,coat,y,2\na,rinse,z,3\n", want: "pjssp; a: x 1 > y 2 > z 3"},
	{text: "Job,Operation,Machine,Time\na,rinse,x,1\na,rinse,z,3\n", want: "pjssp; a: x 1 > z 3", warns: "number the steps"},
	{text: "Job,Operation,Machine,Time\na,S10,y,4\na,s9,x,1\nb,S1,y,1\nb,S2,x,4\n", want: "pjssp; a: x 1 > y 4; b: y 1 > x 4", optimum: "5"},
	{text: "Job,Task,Machine,Time\na,J1-T2,y,4\na,J1-T1,x,1\n", want: "pjssp; a: x 1 > y 4"},
	{text: "Job,Operation,Machine,Time\na,bore 12mm,y,4\na,thread M6,x,1\n", want: "pjssp; a: y 4 > x 1"},
	{text: "Job,Operation,Machine,Time\na,20 weld,y,4\na,10 cut,x,1\n", want: "pjssp; a: y 4 > x 1", warns: "as their rows do"},
	{text: "Order,Operation,Op Seq,Resource,Time\n77,weld,20,y,4\n77,cut,10,x,1\n", want: "pjssp; 77: x 1 > y 4", warns: `column "Operation" is not used`},
	{text: "job,order,machine,time\na,2,y,4\na,1,x,1\n", want: "pjssp; a: x 1 > y 4"},

	{text: "job,machine,time\na,[1 2],3\nb,\"[1, 2]\",3\na,[3],1\n", want: "shop; a: 1 3/2 3 > 3 1; b: 1 3/2 3", optimum: "4"},
	{text: "job,machine,time\na,\"['old saw', 'new saw']\",\"[3, 2]\"\n", want: "shop; a: old saw 3/new saw 2"},
	{text: "job,machine,time\na,Saw 1; Saw 2,3;4\nb,Saw 1 or Saw 2,1\nc,Saw 1|Saw 2,1.5\n", want: "shop; a: Saw 1 3/Saw 2 4; b: Saw 1 1/Saw 2 1; c: Saw 1 1.5/Saw 2 1.5"},
	{text: "job,machine,time\na,M1/M2,3\nb,\"M1,M2\",4\nc,M1 M2,5\n", want: "shop; a: M1 3/M2 3; b: M1 4/M2 4; c: M1 5/M2 5"},
	{text: "job,Eligible machines,time\na,\"saw, mill\",3\n", want: "shop; a: saw 3/mill 3"},
	{text: "job,Machines,time\na,\"saw, mill\",3\n", want: "shop; a: saw 3/mill 3", warns: "read as a choice"},
	{text: "job,Machine(s),time\na,saw/mill,3\nb,saw,1\nc,mill,1\n", want: "shop; a: saw 3/mill 3; b: saw 1; c: mill 1"},
	{text: "job,machine,time\na,\"saw: 3, mill: 4\",\nb,\"[(1, 5), (2, 6)]\",\n", want: "shop; a: saw 3/mill 4; b: 1 5/2 6"},
	{text: "job,machine,time\na,\"Lathe, large\",3\n", want: "pjssp; a: Lathe, large 3", warns: "read as one machine"},
	{text: "job,route,time\na,cut > bend,2;3\n", want: "pjssp; a: cut 2 > bend 3"},
	{text: "job,machine,time\na,x;y;z,2;3\n", want: "error: lists 3 machines, but 2 durations"},
	{text: "job,machine,time\na,x;y,\"2,3\"\n", want: "error: may be one time or two"},
	{text: "job,machine,time\na,[],2\n", want: "error: f:2: job 1 (\"a\"): an operation has no machine"},
	{text: "job,machine,time\na,x;x,2\n", want: `error: two options on machine "x"`},

	{text: "job,machine,time\na,Mill-2,1\nb,Mill 2,1\n", want: "error: two spellings"},
	{text: "job,machine,time\na,CNC01,1\nb,CNC_1,1\n", want: "error: two spellings"},
	{text: "job,machine,time\na,M1-1,1\nb,M11,1\n", want: "pjssp; a: M1-1 1; b: M11 1"},
	{text: "job,machine,time\na,#N/A,1\n", want: "error: spreadsheet's error #N/A"},
}

func TestStepsAndOptions(t *testing.T) { checkReadings(t, stepsAndOptions) }

var headings = []reading{
	{text: "ticket,activity_name,planned_work_minutes\n7,a,5.5\n8,b,2\n", flags: "machines=2", want: "pcmax min; : 5.5; : 2", warns: `"ticket" and "activity_name" are not used`, optimum: "5.5"},
	{text: "Commande;Poste;Durée (min)\na;scie;2,5\na;tour;4\nb;tour;1\n", flags: "machines=2", want: "pjssp min; a: scie 2.5 > tour 4; b: tour 1", optimum: "6.5"},
	{text: "Työ;Machine;Duration\na;x;3\na;y;2\n", flags: "machines=2", want: "pjssp; a: x 3 > y 2"},
	{text: "Pedido,Máquina,Tiempo (horas)\na,x,1\na,y,2\n", want: "pjssp h; a: x 1 > y 2"},
	{text: "Product,Production order,Length (mm),Cutting time,Work center\nbolt,a,900,2,x\nbolt,b,900,3,x\n", want: "pjssp; a: x 2; b: x 3", warns: `"Product" and "Length (mm)" are not used`},
	{text: "Заказ;Станок;Срок работы\na;x;2\n", want: `error: headings "Заказ", "Станок" and "Срок работы"; name it with --column duration=HEADING`},
	{text: "Заказ;Станок;Срок, мин\na;x;2\n", flags: "column=job=заказ|column=machine=2|column=duration=Срок, мин|unit=min", want: "pjssp min; a: x 2"},
	{text: "Job,Time slot,Order time,Run hrs,Delivery\na,early,2027-03-01 08:00,2,express\n", flags: "machines=1", want: "pcmax h; a: 2", warns: `"Time slot", "Order time" and "Delivery" are not used`},
	{text: "Job,Machine,Qty,Parts per hour\na,x,100,20\n", want: "error: no column of durations"},
	{text: "name,time\na,2\n", flags: "column=due=Termin", want: `error: "Termin", which no table has; the headings are "name" and "time"`},
	{text: "name,time\na,2\n", flags: "column=colour=time", want: "error: unknown key"},
	{text: "id,p,fine_per_day,d\n1,2,5,2\n2,1,1,2\n3,1,1,2\n", want: "overload; d2: 2; d2: 1; d2: 1", warns: `column "fine_per_day" is not used; give --column`, optimum: "1"},
	{text: "id,p,fine_per_day,d\n1,2,5,2\n2,1,1,2\n3,1,1,2\n", flags: "column=weight=fine_per_day", want: "overload; d2 w5: 2; d2: 1; d2: 1", optimum: "2"},
	{text: "task,c,deadline,Priority\na,2,3,1\nb,2,3,5\n", want: "overload; a d3: 2; b d3 w5: 2", warns: "priority 1 is the first to be late", optimum: "1"},
	{text: "task,c,deadline,Priority\na,2,3,1\n", flags: "column=weight=Priority", want: "overload; a d3: 2"},
	{text: "Week 9\n# by Kim\n,name,time,empty\n0,a,2,\n", flags: "machines=1", want: "pcmax; a: 2", warns: `column "1" is not used|line 1 is above the header`},
	{text: "# duration\n3\n4\n", flags: "machines=1", want: "pcmax; : 3; : 4"},
	{text: "Laufzeit\n3\n4\n", flags: "machines=1|column=duration=Laufzeit", want: "pcmax; : 3; : 4"},
	{text: "a,20 min\nb,30 min\n", flags: "machines=1", want: "error: no header"},
	{text: "Job 1,Machine 1,1 h\nJob 2,Machine 1,2 h\n", want: "error: no header"},
	{text: "name,time\na,0.1000000000000000055\nb,2.71828\n", flags: "machines=2", want: "error: --round 3"},
	{text: "name,time\na,0.1000000000000000055\nb,2.71828\nc,1.005\n", flags: "machines=2|round=2", want: "pcmax; a: 0.1; b: 2.72; c: 1.01", optimum: "2.72"},
	{text: "name,days\na,0.30000000000000004\n", flags: "machines=2|round=1", want: "pcmax d; a: 0.3"},
	{text: strings.Repeat("x,", 17000) + "name,duration\n", want: "error: f:1: the row has more than the limit of 16384 cells"},
	{text: strings.Repeat("a note\n", 120) + "name,duration\na,1\n", want: "error: f:121: the header must be among the first 100 rows"},
	{text: "\n/* saved\n by hand */ {\"machines\": 2, \"jobs\": [1]}", want: "error: f:2: this line has a comment"},
	{text: "{\"machines\": 2, // two\n\"jobs\": [1]}", want: "error: f:1: this line has a comment"},
}

func TestHeadings(t *testing.T) { checkReadings(t, headings) }

var periodicTasks = []reading{
	{text: "Task,WCET,Period\nx,1,2\ny,2,3\n", want: "overload; x#1 d2: 1; x#2 r2 d4: 1; x#3 r4 d6: 1; y#1 d3: 2; y#2 r3 d6: 2", optimum: "1"},
	{text: "Task,Ci (ms),Ti (ms),Di (ms)\nx,0.5,2,1\ny,1,4,\n", want: "overload ms; x#1 d1: 0.5; x#2 r2 d3: 0.5; y#1 d4: 1"},
	{text: "name,C,T,Phase\nx,1,4,1\ny,1,4,0\n", want: "overload; x#1 r1 d5: 1; x#2 r5 d9: 1; y#1 d4: 1; y#2 r4 d8: 1; y#3 r8 d12: 1"},
	{text: "name,time,period,deadline,after\nx,1,4,6\ny,1,4,4,x\n", want: "overload; x#1 d6: 1; x#2 r4 d10: 1; y#1 d4 after[0]: 1; y#2 r4 d8 after[1]: 1"},
	{text: "name,time,period,after\nx,1,4\ny,1,8,x\n", want: "error: f:3: job 2 (\"y\") waits for job 1 (\"x\"), which has another period"},
	{text: "name,time,period\nx,1,1\ny,1,100003\n", want: "error: more jobs than the limit of 100000"},
	{text: "name,time,period\nx,1,999999937\ny,1,999999929\n", want: "error: the hyperperiod passes the limit"},
	{text: "name,time,period\nx,1,0\n", want: "error: the period must be more than 0"},
	{text: "name,time,period\nx,1,4\n", flags: "problem=pcmax|machines=1", want: "pcmax; x: 1", warns: `"period" is not used`},
	{text: "name,wcet,period,jitter\nx,1,4,1\n", want: "error: looks like a constraint"},
	{text: "job,machine,time,period\na,x,1,4\na,y,1,4\n", want: "error: periodic"},
}

func TestPeriodicTasks(t *testing.T) {
	checkReadings(t, periodicTasks)
	in, _, err := formats.ReadInstanceWith(strings.NewReader("Task,Offset,Fragments,Period\nx,1,1 1,4\ny,0,3,6\n"), "f", formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := *in.Source.Periodic, (problem.Periodic{Tasks: 2, Hyperperiod: 12, Window: 25, Load: "1"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := in.Source.ColumnsText(), `task="Task" offset="Offset" fragments="Fragments" period="Period"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
