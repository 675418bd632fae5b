package formats_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
)

const (
	paintShop    = "job,machine,time (min),colour\na,booth,3,red\nb,booth,2,white\nb,oven,1\n"
	paintOutline = "shop min; a: booth 3 red; b: booth 2 white > oven 1; "
	plainPaint   = "shop min; a: booth 3; b: booth 2 > oven 1; "
	colourUnused = `column "colour" is not used`
)

var ruleTables = []reading{
	{text: paintShop, want: "pjssp min; a: booth 3; b: booth 2 > oven 1", warns: colourUnused},
	{text: paintShop, flags: "changeovers=from,to,duration\nred,white,5\nwhite,red,1\n", want: paintOutline + "red to white 5; white to red 1", optimum: "6"},
	{text: paintShop, flags: "changeovers=Von;Nach;Maschine;Rüstzeit (h);Wer\nred;white;booth;0,5;Jo\n", want: paintOutline + "red to white 30 on booth", warns: `changeovers.csv: column "Wer" is not used`},
	{text: paintShop, flags: "changeovers=,red,white\nred,-,5\nwhite,1,0\n", want: paintOutline + "red to white 5; white to red 1; white to white 0"},
	{text: paintShop, flags: "changeovers=machine,from/to (h),red,white\nbooth,red,,1\n", want: paintOutline + "red to white 60 on booth"},
	{text: "job,machine,time\na,x,1\nb,x,1\n", flags: "changeovers=from,to,time\na,b,4\n", want: "shop; a: x 1 a; b: x 1 b; a to b 4", warns: "between jobs"},
	{
		text: "job,time,family\na,1,p\nb,1,q\nc,1,r\n", flags: "machines=1|changeovers=from,to,time\np,q,1\nq,r,1\np,r,3\n",
		want: "shop; a: 1 1 p; b: 1 1 q; c: 1 1 r; p to q 1; q to r 1; p to r 3", warns: "triangle inequality",
	},
	{text: paintShop, flags: "changeovers=from,to,time\nred,white,5\nred,blue,1\n", want: `error: changeovers.csv:3: a changeover names the unknown family "blue"`},
	{text: paintShop, flags: "ignore-unknown|changeovers=from,to,time\nred,white,5\nred,blue,1\n", want: paintOutline + "red to white 5", warns: `unknown family "blue"`},
	{text: paintShop, flags: "changeovers=from,to,time\nred,white,5\nred,white,6\n", want: "error: changeovers.csv:3: the changeover from \"red\" to \"white\" is repeated; line 2"},
	{text: paintShop, flags: "changeovers=from,to,time\nred,white,-5\n", want: "error: changeovers.csv:2: the duration of a changeover \"-5\" is negative"},
	{text: paintShop, flags: "changeovers=this,that,wait\nred,white,5\n", want: `error: changeovers.csv:1: a table of changeovers needs`},
	{text: paintShop, flags: "column=from=this|column=to=that|column=duration=wait|changeovers=this,that,wait\nred,white,5\n", want: paintOutline + "red to white 5"},

	{text: paintShop, flags: "downtime=machine,start,end\nbooth,1,4\nall,20,30\n", want: plainPaint + "booth down 1-4; booth down 20-30; oven down 20-30", warns: colourUnused, optimum: "9"},
	{text: paintShop, flags: "downtime=Resource\tFrom\tHours\noven\t10\t1\n", want: plainPaint + "oven down 10-70", warns: colourUnused},
	{text: "job,machine,minutes\na,Saw 1,5\n", flags: "downtime=machine,start,end\nSaw\u00a01,46450,46451\n", want: "shop min; a: Saw 1 5; Saw 1 down 46450-46451", warns: "look like dates"},
	{text: "job,machine,minutes\na,x,5\n", flags: "downtime=start,end\n1,2\n", want: "shop min; a: x 5; x down 1-2", warns: "holds on all"},
	{text: paintShop, flags: "downtime=machine,start,end\nkiln,1,4\n", want: `error: downtime.csv:2: a downtime names the unknown machine "kiln"`},
	{text: paintShop, flags: "downtime=machine,start,end\noven,4,1\n", want: "error: downtime.csv:2: a downtime ends at"},
	{text: paintShop, flags: "downtime=machine,start,end,repeat\noven,1,4,daily\n", want: `error: "repeat" looks like a constraint`},
	{text: paintShop, flags: "problem=pjssp|downtime=machine,start,end\noven,1,4\n", want: "error: belongs to the problem shop"},
	{text: "1 1\n0 5\n", flags: "downtime=machine,start,end\n0,1,4\n", want: "shop; : 0 5; 0 down 1-4"},

	{text: "{\"jobs\": [\n{\"operations\": [{\"options\": []}]}]}", want: "error: f:2: job 1: operation 1 has no option"},
	{text: `{"problem": "pjssp", "jobs": [{"operations": [{"machine": 0, "duration": 1, "setup": 1}]}]}`, want: "error: give --problem shop"},
	{text: `{"jobs": [{"operations": [{"machine": 0, "duration": 1}]}], "downtime": [{"machine": 1, "start": 0, "end": 1}]}`, want: `error: unknown machine "1"`},
	{text: `{"jobs": [{"due": 1, "weight": 1e15, "operations": [{"machine": 0, "duration": 1e15}]}]}`, want: "error: overflow"},
}

func TestChangeoversAndDowntime(t *testing.T) { checkReadings(t, ruleTables) }

const (
	monday      = "start=2027-03-01 08:00"
	officeHours = monday + "|hours=Mon-Fri 08:00-16:30, break 12:00-12:30"
)

var dates = []reading{
	{text: "job,minutes,due\na,5,09:15\n", want: "error: is a time of day; give --start"},
	{text: "job,hours,due\na,5,2:00 pm\n", want: "error: is a time of day; give --start"},
	{text: "job,minutes,due\na,50,09:15\nb,40,09:20\n", flags: monday, want: "overload min; a d75: 50; b d80: 40", optimum: "1"},
	{text: "job,time (h:mm),due (h:mm)\na,0:30,9:15\n", want: "overload min; a d555: 30"},
	{text: "job,time,due\na,00:00:30,00:09:15\n", want: "overload s; a d555: 30"},
	{text: "job,time,due\na,01:00:00,09:00:00\n", want: "overload s; a d32400: 3600", warns: "give --start if it is a time of day"},
	{text: "job,hours,due\na,5,2027-03-02\n", want: "error: is a date; give --start"},
	{text: "job,hours,due\na,5,20270302\n", want: "overload h; a d20270302: 5", warns: "look like dates"},
	{text: "job,hours,due\na,5,46450\nb,5,46451.5\n", want: "overload h; a d46450: 5; b d46451.5: 5", warns: "look like dates"},
	{text: "job,p,due\na,30000,46450\n", want: "overload; a d46450: 30000"},
	{text: "job,hours,due\na,5,20270302\n", flags: monday, want: "overload h; a d40: 5"},
	{text: "job,hours,release,due\na,5,2027-03-02,2 Mar 2027 2:30 PM\nb,1,2027-02-01,12\n", flags: monday, want: "overload h; a r16 d30.5: 5; b d12: 1"},
	{text: "job,hours,due\na,5,2027-03-01 13:20\n", flags: monday, want: "overload min; a d320: 300"},
	{text: "job,hours,due\na,5,2027-02-20\n", flags: monday, want: "overload h; a d0: 5", warns: "lies before the start"},
	{text: "job,time,due\na,5,2027-03-02\n", flags: monday, want: "error: the durations need a unit of time"},
	{text: "job,time,due\na,5,2027-03-02\n", flags: monday + "|unit=h", want: "overload h; a d40: 5"},
	{text: "job,hours,due\na,5,03/02/2027\n", flags: monday, want: "error: f:2: job 1 (\"a\"): the due date \"03/02/2027\" may have the day or the month first; give --date-order"},
	{text: "job,hours,due\na,5,03/02/2027\n", flags: monday + "|order=mdy", want: "overload h; a d40: 5"},
	{text: "job,hours,due\na,5,02/03/2027\nb,5,13/03/2027\n", flags: monday, want: "overload h; a d40: 5; b d304: 5"},
	{text: "job,hours,due\na,5,03/13/2027\nb,5,13/03/2027\n", flags: monday, want: "error: one has the day first and the other the month"},
	{text: "job,hours,due\na,5,2027-03-02T10:00Z\nb,5,2027-03-02T10:00+02:00\n", flags: monday, want: "error: another time zone"},
	{text: "job,hours,due\na,5,next week\n", flags: monday, want: "error: neither a time from 0 nor a date"},
	{text: "jobs: [{due: 02/03/2027, duration: 1h}, {due: 13/03/2027, duration: 1h}]\nstart: 2027-03-01 08:00\n", want: "overload h; d40: 1; d304: 1"},

	{text: "job,hours,release,due\na,10,2027-03-01 12:15,2027-03-06\n", flags: officeHours + "; closed 2027-03-03", want: "overload h; a r4 d32: 10"},
	{
		text: "job,hours,due\na,10,2027-03-08\n", flags: monday + "|shifts=Day,Open,Close,Lunch\nMon-Thu,8:00,16:30,12:00-12:30\nFriday,8:00,12:00\n,13:00,14:00\nSat,closed\n2027-03-03\n",
		want: "overload h; a d37: 10",
	},
	{text: "job,hours,due\na,10,2027-03-08\n", flags: monday + "|shifts=Mon 8-12 # short\n2027-03-01\n", want: "overload h; a d4: 10"},
	{text: "job,hours,due\na,1,5\n", flags: monday + "|shifts=machine,day,from,to\nsaw,Mon,8,12\n", want: "error: for all machines alike"},
	{text: "job,hours,due\na,1,5\n", flags: "hours=Mon 8-12", want: "error: give --start"},
	{text: "job,days,due\na,2,2027-03-08\n", flags: officeHours, want: "error: write it in hours"},
	{
		text: "job,machine,hours\na,x,5\nb,x,5\n", flags: officeHours + "|downtime=machine,start,end\nx,2027-03-01 20:00,2027-03-01 22:00\nx,2027-02-01,2027-02-02\n",
		want: "shop h; a: x 5; b: x 5; x down 8-8", optimum: "13",
	},
	{text: "job,machine,hours\na,x,5\n", flags: officeHours + "|downtime=machine,start,end\nx,2027-03-01 22:00,2027-03-01 20:00\n", want: "error: before it starts"},
	{text: "job,machine,hours\na,x,5\n", flags: officeHours + "|downtime=machine,start,hours\nx,2027-03-01 15:30,3\n", want: "shop h; a: x 5; x down 7-8"},
	{text: "job,machine,hours\na,x,5\n", flags: officeHours + "|downtime=machine,date,from,to\nx,2027-03-02,9:00,10:00\nx,2027-03-03\n", want: "shop h; a: x 5; x down 9-10; x down 16-24"},
	{text: "job,machine,hours,break start,break end\na,x,5,12:00,12:30\n", flags: monday, want: "shop h; a: x 5; x down 4-4.5", warns: "only on the day of the start"},
}

func TestDatesAndWorkingHours(t *testing.T) { checkReadings(t, dates) }

const (
	twoNamed    = "Two shops of 1999\n+++\n instance small\n+++\n made by hand\n 2 2\n 0 1 1 2\n 1 3 0 4\n+++\n instance large\n+++\n 2x2 too\n 2 2\n 0 6 1 2\n 1 3 0 4\n+++ EOF +++\n"
	flowHeader  = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
	twoNumbered = flowHeader + "2 2 7 0 0\nprocessing times :\n1 2\n3 4\n" + flowHeader + "1 2 7 0 0\nprocessing times :\n5\n6\n"
	openShop    = "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n1 2 7 8 0 0\nprocessing times :\n5 6\nmachines :\n2 1\n"
)

var layouts = []reading{
	{text: "2 2 1.5\n2 1 1 3 2 1 2 2 6\n1 1 2 4\n", want: "shop; : 1 3 > 1 2/2 6; : 2 4", optimum: "5"},
	{text: "2 3\n1 2 1 2 3 6\n1 2 1 3 2 4\n", want: "shop; : 1 2/3 6; : 1 3/2 4", warns: "--layout orlib", optimum: "4"},
	{text: "2 3\n1 2 1 2 3 6\n1 2 1 3 2 4\n", flags: "layout=orlib", want: "pjssp; : 1 2 > 1 2 > 3 6; : 1 2 > 1 3 > 2 4"},
	{text: "2 2\n1 1 2 5\n1 1 2 7\n", want: "pjssp; : 1 1 > 2 5; : 1 1 > 2 7"},
	{text: "2 2\n1 1 2 5\n1 1 2 7\n", flags: "layout=fjsplib", want: "shop; : 2 5; : 2 7"},
	{text: "1 2\n2 1 0 5\n  2 0 1 1 2\n", flags: "layout=fjsplib", want: "shop; : 0 5 > 0 1/1 2"},
	{text: "1 2\n2 1 1 5 0\n", flags: "layout=fjsplib", want: "error: f:2: job 1: the number of machines for an operation is 0"},
	{text: "1 2\n2 1 1 5 2 1\n", flags: "layout=fjsplib", want: "error: the file ends before the job does"},
	{text: "1 2\n1 1 1 5 9\n", flags: "layout=fjsplib", want: "error: 1 numbers more"},
	{text: "2 2\n0 3 1 2 -1 -1\n1 6\t-1\t-1", want: "pjssp; : 0 3 > 1 2; : 1 6", optimum: "8"},
	{text: "3 2\n4 5 6 -1 -1\n", want: `error: "-1 -1"`},
	{text: "4\n100\n60\n50\n30\n20\n", want: "pcmax; : 60; : 50; : 30; : 20", warns: "bin packing"},
	{text: "4 2\n2\n2\n1\n1\n", want: "pcmax; : 2; : 2; : 1; : 1"},

	{text: "2 3\n10 20 30\n40 50 60\n", want: "error: give --layout flow-shop if every job visits the machines in order, or --layout open-shop"},
	{text: "2 4\n10 20 30 40\n40 50 60 70\n", want: "error: --layout open-shop"},
	{text: "2 3\n1 2 3\n4 5 6\n", flags: "layout=open-shop", want: "shop; any: 1 1 > 2 2 > 3 3; any: 1 4 > 2 5 > 3 6", optimum: "15"},
	{text: "2 3\n1 4\n2 5\n3 6\n", flags: "layout=flow-shop", want: "shop; : 1 1 > 2 2 > 3 3; : 1 4 > 2 5 > 3 6"},
	{text: "2 2\n1 2\n3 4\n", flags: "layout=flow-shop", want: "shop; : 1 1 > 2 2; : 1 3 > 2 4", warns: "a row is read as a job"},
	{text: "2 2\n0 1 1 2\n1 3 0 4\n", flags: "layout=flow-shop", want: "error: no flow shop"},
	{text: openShop, want: "error: --layout open-shop"},
	{text: openShop, flags: "layout=open-shop", want: "shop; any: 2 5 > 1 6"},

	{text: twoNamed, want: `error: holds 2 instances; give --instance with a number from 1 or a name: "small" and "large"`},
	{text: twoNamed, flags: "instance=large", want: "pjssp; : 0 6 > 1 2; : 1 3 > 0 4", optimum: "10"},
	{text: twoNamed, flags: "instance=1|problem=shop", want: "shop; : 0 1 > 1 2; : 1 3 > 0 4", optimum: "7"},
	{text: twoNamed, flags: "instance=3", want: `error: but not "3"`},
	{text: strings.Replace(twoNamed, "0 6", "7 6", 1), flags: "instance=2", want: "error: f:14: job 1: the machine is 7"},
	{text: twoNumbered, want: "error: holds 2 instances; give --instance with a number from 1 to 2"},
	{text: twoNumbered, flags: "instance=1", want: "shop; : 1 1 > 2 3; : 1 2 > 2 4"},
	{text: twoNumbered, flags: "instance=2", want: "shop; : 1 5 > 2 6"},
	{text: "2 2\n0 1 1 2\n1 3 0 4\n", flags: "instance=2", want: "error: holds one instance"},
	{text: "2 2\n0 1 1 2\n1 3 0 4\ndue dates\n9 9\n", want: `error: f:4: expected a number, but found "due"`},
}

func TestLayoutsOfShops(t *testing.T) {
	checkReadings(t, layouts)
	for text, want := range map[string][]string{twoNamed: {"small", "large"}, twoNumbered: {"1", "2"}, openShop: nil, paintShop: nil} {
		if got, err := formats.InstanceNames(strings.NewReader(text), "f"); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func FuzzReadTables(f *testing.F) {
	all := slices.Concat(wideTables, constraintColumns, stepsAndOptions, headings, periodicTasks, ruleTables, dates, layouts)
	all = slices.DeleteFunc(all, func(c reading) bool { return len(c.text) > 500 })
	for i, c := range all {
		f.Add(c.text, "", uint(i))
	}
	f.Add(paintShop, "machine,from,to,time\nbooth,red,white,1\n", uint(0))
	f.Fuzz(func(t *testing.T, text, side string, flags uint) {
		o := all[flags%uint(len(all))].options()
		if side != "" {
			*[]**formats.Table{&o.Changeovers, &o.Downtime, &o.WorkingHoursTable}[flags%3] = &formats.Table{Name: "side", Reader: strings.NewReader(side)}
		}
		in, warnings, err := formats.ReadInstanceWith(strings.NewReader(text), "f", o)
		if _, placed := errors.AsType[*formats.InputError](err); placed {
			requirePrintable(t, err.Error())
			return
		} else if err != nil {
			t.Fatalf("%T: %[1]v", err)
		}
		requirePrintable(t, strings.Join(warnings, " "))
		in.Source = nil
		requireRoundTrip(t, in, formats.FormatJSON)
	})
}
