package instance

// Exports have headings without end, such as "Planned run hrs" or "Rüstzeit". Those that the schema
// does not know are judged by their words. A guess never displaces a heading that is known for sure,
// and the result names the columns that were read.

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

// What a heading can mean besides a column.
const (
	meansNothing    = -1 - iota
	meansConstraint // that no problem has, in any table
	meansShopLimit  // likewise, but beside a plain list of jobs it is more likely a measurement
)

const (
	machineWords = `machines?|mach|mc|resources?|ressources?|work ?cent(er|re)s?|wc|work ?stations?|stations?|equipment|production line|\pL*maschinen?|arbeitsplatz|anlage|` +
		`poste|m[aá]quinas?|macchin[ae]|maszyn[ay]|stanowisko`
	timeWords      = `times?|durations?|dur|hours|hrs|minutes|mins|seconds|secs|runtime|burst|wcet|tiempo|temps|tempo|durata|dura[cç][aã]o|duraci[oó]n|dur[ée]e|\pL*(zeit|dauer|duur|tijd)|czas`
	alternateWords = `alt|alternat\pL*|backup|fallback|ausweich\pL*|option|choice`
	breakWords     = `breaks?|down ?times?|maintenance|outage|unavailable|unavailability|shutdown|pause\pL*|lunch|wartung\pL*|stillstand\pL*`
	numberWords    = `no|nr|num|number|id|code|index|ref|key|seq|sequence`
)

// rule gives the meaning of the headings in which its pattern stands as whole words. The first that fits counts.
type rule struct {
	meaning int
	pattern string
	strong  bool // it displaces a loose synonym
}

var rules = []rule{
	{meaning: meansNothing, pattern: `costs?|\pL*kosten|price|rate|actual|ist|notes?|comments?|remarks?|status|reason|seed|zone|stamp|penalty|weight|by whom`},
	{meaning: colBreakStart, pattern: `(` + breakWords + `|down) (start|starts|begin|from|von)|(start|begin) (of )?(` + breakWords + `)|pausenbeginn`},
	{meaning: colBreakEnd, pattern: `(` + breakWords + `|down) (end|ends|ende|finish|stop|to|until|bis)|end (of )?(` + breakWords + `)|pausenende`},
	{meaning: colBreakLength, pattern: `(` + breakWords + `) (duration|length|dauer)`},
	{meaning: colDowntime, pattern: breakWords},
	{meaning: colFamily, pattern: `\pL*famil(y|ie|le|ia)|famiglia|(set ?up|change ?over|product) (group|type|class|code|key)|rüstgruppe|colou?r|farbe`},
	{meaning: colSetup, pattern: `set ?ups?|change ?overs?|preparation|prep|make ?ready|tool(ing)? change|\pL*(rüst|ruest)\pL*|r[ée]glage|pr[ée]paration|preparaci[oó]n|attrezzaggio|omstel\pL*|przezbroj\pL*`},
	{meaning: colAfter, pattern: `predecessors?|depends? on|preceded by|precedence|prerequisites?|waits? for|blocked by|^follows$|^after (job|order|task)|(run|start|starts) after (job|order|task)|vorgänger|pr[ée]d[ée]cesseurs?`},
	{meaning: meansConstraint, pattern: `successors?|^before$|nachfolger|jitter|blocking|tear ?down|no wait|(` + machineWords + `) (qty|quantity|needed|required)|hz|^frequency$|shift (start|end)`},
	{meaning: colOptions, pattern: `(` + alternateWords + `|eligible|allowed|possible|candidate|capable|compatible|qualified) (` + machineWords + `)|(` + machineWords + `) (options?|alternatives?|choices?)|ausweichmaschinen?`},
	{meaning: colRoute, pattern: `(` + machineWords + `) (sequence|order|route)|^routing$`},
	{meaning: colDue, pattern: `due|deadline|(delivery|promised?|required|requested|need|needed|ship|shipping|target|commit) (date|by)|(finish|complete|deliver|done) by|^delivery$|^di$|` +
		`(liefer|end|fertigstellungs|wunsch|kunden)?termin|lieferdatum|f(ä|ae)llig\pL*|frist|[ée]ch[ée]ance|date limite|fecha l[ií]mite|livraison|entrega|vencimiento|scadenza|consegna|prazo|leverdatum`},
	{meaning: colRelease, strong: true, pattern: `(release|arrival|ready|available|availability|material) (date|time|from|at|on)|^(job|order|task) (release|arrival)$|earliest (start|begin|date)|not before|start after|` +
		`material available|^ri$|freigabe\pL*|frühest\pL* (start|beginn)|verfügbar ab|disponibilit[ée]`},
	{meaning: colPeriod, pattern: `^(task )?(periods?|periode|periodo|période)( t| ti)?$|inter ?arrival|(repeat|repeats|runs) every|^every$`},
	{meaning: colOffset, pattern: `^(task |initial |release )?(offset|phase|phasing)$`},
	{meaning: meansShopLimit, pattern: `lags?|wait|waiting|delay|queue|transport\pL*|transfer|transit|travel|move|cool|cooling|cure|curing|drying|clean ?up|cleaning|overlap|capacity|efficiency|speed|buffer|` +
		`(liege|warte)zeit|(operators|workers|crew) (needed|required|size)`},
	{meaning: meansNothing, pattern: `start|end|finish|begin|date|datum|lead|created|slack|turnaround|response|completion|flow|idle|available|delivery|late|lateness|tardiness|remaining|done`},
	{meaning: colDuration, pattern: timeWords + `|^(ci|pt|pij)$`},
	{meaning: colQuantity, pattern: `qty|quantity|quantities|qt[ée]|quantit[éeà]|cantidad|quantidade|aantal|ilo[sś][cć]|anzahl|st(ü|ue)ck(zahl)?|stk|pcs|\pL*menge|losgr\pL*|` +
		`(lot|batch|order|run) size|(number|no|nr|num) (of )?(pieces|parts|units|items)|(piece|part|unit|item) count|^(count|amount|demand|copies|repeats|repetitions|parts|volume)$`},
	{meaning: colMachine, pattern: `^(assigned |planned )?(` + machineWords + `)( (` + numberWords + `|name|used))?$`},
	{meaning: colStep, strong: true, pattern: `^(op|oper|operation|step|routing|process) (` + numberWords + `)( no)?$|^(seq|sequence) (no|nr|number)$|^(arbeitsgang|vorgang|vorgangs|ag) ?(nr|nummer)$|^reihenfolge$`},
	{meaning: colStep, pattern: `^(oper|arbeitsgang|vorgang|(arbeits)?schritt|avo|[ée]tape|op[ée]ration|operaci[oó]n|operazione|opera[cç][aã]o|paso|fase|operacja|bewerking)$`},
	{meaning: colJob, strong: true, pattern: `^((work|works|production|prod|manufacturing|mfg|shop) order|job|order|wo|mo)( (` + numberWords + `))?$|^(fertigungs)?auftrags?( ?(nr|nummer))?$|` +
		`^(commande|ordre|pedido|orden|ordine|commessa|ordem|zlecenie|opdracht)( de \pL+)?$`},
	{meaning: colJob, pattern: `^(batch|lot|part|product|item|sku|task|process|project|po|sales order)( (` + numberWords + `|name))?$|^(of|pid|artikel|teil|produkt|aufgabe|tâche|tarea|trabajo|lavoro|bezeichnung|nom|nombre)$`},
}

var rulePatterns = sync.OnceValue(func() []*regexp.Regexp {
	patterns := make([]*regexp.Regexp, len(rules))
	for i, r := range rules {
		patterns[i] = regexp.MustCompile(`(^| )(` + r.pattern + `)( |$)`)
	}
	return patterns
})

// ruleFor judges a heading by its words. A heading with a unit of time and no other meaning is a duration.
func ruleFor(h table.Heading) rule {
	const mostWords = 8
	if strings.Contains(strings.ToLower(h.Text), "(hz)") {
		return rule{meaning: meansConstraint}
	}
	if len(h.Words) == 0 || len(h.Words) > mostWords || isTime(h.Text) {
		return rule{meaning: meansNothing}
	}
	words := strings.Join(h.Words, " ")
	for i, pattern := range rulePatterns() {
		timedLabel := rules[i].meaning >= 0 && columns[rules[i].meaning].Label && h.Timed()
		if !timedLabel && pattern.MatchString(words) {
			return rules[i]
		}
	}
	switch {
	case h.Timed() && (strings.Contains(beforeBrackets(h.Text), "/") || h.Words[len(h.Words)-1] == "per"): // a speed, as in "Parts per hour"
		return rule{meaning: meansShopLimit}
	case h.Timed():
		return rule{meaning: colDuration}
	}
	return rule{meaning: meansNothing}
}

func beforeBrackets(text string) string {
	before, _, _ := strings.Cut(strings.ReplaceAll(text, "[", "("), "(")
	return before
}

// isTime recognises a cell such as "20 min", which is no heading even in the first row.
func isTime(cell string) bool {
	_, err := number.Duration(cell, "h")
	return err == nil
}

// meaningOf returns the column that a heading would be if no other heading claimed it.
func meaningOf(h table.Heading) int {
	if column, fit := columns.BestFit(h); fit > 0 {
		return column
	}
	return ruleFor(h).meaning
}

// guess offers the free headings to the columns that their words suggest.
func (p *tablePlan) guess() {
	p.takeOrderForJob()
	p.guessRealTime()
	var weakJob []int
	for _, h := range p.Free() {
		r := ruleFor(h)
		if column, fit := columns.BestFit(h); fit > 0 && (column == colStep || column == colJob && !r.strong) {
			r = rule{meaning: column}
		}
		switch {
		case r.meaning < 0, !p.suits(r.meaning, h.Index):
		case r.meaning == colJob && !r.strong:
			weakJob = append(weakJob, h.Index)
		case p.Has(r.meaning) && !p.Surely(r.meaning) && p.displaces(r):
			p.Ignore(r.meaning)
			p.Offer(r.meaning, h.Index, table.Guessed)
		default:
			p.Offer(r.meaning, h.Index, table.Guessed)
		}
	}
	if len(weakJob) > 0 && !p.hasAny(labelColumns...) {
		p.Offer(colJob, weakJob[0], table.Guessed)
	}
	if p.Has(colMachine) && !p.hasAny(labelColumns...) && p.IsFree(0) && p.Header()[0] != "" && meaningOf(p.HeadingAt(0)) == meansNothing && !p.holdsTimes(0) {
		p.Offer(colJob, 0, table.Guessed) // whatever its heading, text before the machines names the job
	}
}

// suits reports whether the first cell at an index is fit for a column.
func (p *tablePlan) suits(column, index int) bool {
	if !columns[column].Numeric {
		return true
	}
	cell := firstCell(p.Table, index)
	date, err := calendar.ParseDate(cell, calendar.DayFirst)
	return isNone(cell) || strings.ContainsAny(cell, "0123456789") && (column != colDuration || err != nil || !date.HasDay)
}

// displaces reports whether a guess is better than the loose synonym that its column has.
func (p *tablePlan) displaces(r rule) bool {
	held := p.HeadingAt(p.Index(r.meaning))
	if r.meaning == colDuration {
		return held.Unit == "" && (held.Name() == "size" || held.Name() == "length")
	}
	return r.strong && !ruleFor(held).strong
}

// takeOrderForJob reads "Order" as a customer's order, not as the order of steps, if no label stands before it.
func (p *tablePlan) takeOrderForJob() {
	at := slices.IndexFunc(p.Header(), func(cell string) bool { return table.ParseHeading(cell).Name() == "order" })
	if at < 0 || p.Surely(colJob) || !p.IsFree(at) && (p.Index(colStep) != at || p.Surely(colStep)) {
		return
	}
	for _, column := range labelColumns {
		if column != colID && p.Has(column) && p.Index(column) < at {
			return
		}
	}
	if p.Index(colStep) == at {
		p.Ignore(colStep)
	}
	p.Ignore(colJob)
	p.Offer(colJob, at, table.Guessed)
}

// guessRealTime knows the notation C, T, D, in which a heading such as "T" or "Cycle" is the period.
func (p *tablePlan) guessRealTime() {
	isWCET := func(cell string) bool {
		return slices.Contains([]string{"c", "ci", "wcet", "executiontime", "exectime", "computationtime"}, table.ParseHeading(cell).Name())
	}
	if !slices.ContainsFunc(p.Header(), isWCET) {
		return
	}
	for _, h := range p.Free() {
		switch h.Name() {
		case "t", "ti", "cycle", "cycletime", "interval":
			p.Offer(colPeriod, h.Index, table.Guessed)
		case "o", "oi", "phi", "φ":
			p.Offer(colOffset, h.Index, table.Guessed)
		}
	}
}
