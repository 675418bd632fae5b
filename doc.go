// Package schedsat finds provably optimal schedules for four problems: P||Cmax, k-restricted
// preemption, overloaded real-time systems and the preemptive job shop.
//
// [Solve] does everything in one call. [Encode], then [SolveFormula] or a solver of your choice, and
// then package decode are the route through formulas in stages. [Verify], [Grade] and [Prove] check
// a result from anywhere.
//
// Package problem has the instances and the results, and package formats reads and writes them. Few
// programs need the packages oracle, encoders and drivers, from which this one is put together.
//
// The bundled SAT solver runs as a child process of the calling program, which this module takes
// over before main starts; nothing needs to be installed or set up.
package schedsat
