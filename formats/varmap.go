package formats

// VarMap says what the variables of a formula mean, so that decoding needs no encoder.
// Users store it in manifests: the meaning of a layout never changes once it is released.
type VarMap struct {
	Layout string // how to read the fields; package decode documents each
	Fields []Field
}

// Field is a list of literals that together describe one quantity of a step of a job.
// An integer variable of an ILP or SMT formula stands as its positive literal.
type Field struct {
	Name string
	Job  int
	Step int
	Base int64 // the value or time that the first literal refers to
	Lits []Lit // may hold constants
}
