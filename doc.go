// Package schedsat finds provably optimal schedules for five problems: P||Cmax, k-restricted
// preemption, overloaded real-time systems, the preemptive job shop, and shops without preemption.
//
// Most programs need only [Solve] and its [Options], with the instances and results of package
// problem and the readers and writers of package formats. [Verify] checks a result from anywhere,
// [Prove] stores a proof of its optimality, and [VerifyProof] checks that.
//
// [Encode], then [SolveFormula] or a solver of your choice, and then package decode are the route
// through formulas in stages. The other names here serve the commands and package experiment. The
// packages oracle, encoders and drivers are the parts from which this one is put together.
//
// The bundled SAT solver runs as a child process of the calling program, which this module takes
// over before main starts; nothing needs to be installed or set up.
package schedsat
