// Package formats turns bytes into values and back. Readers recognise formats and compression by
// content, and report a bad file as an [*InputError].
//
// Instances and results go through [ReadInstance], [WriteInstance], [ReadResult] and [WriteResult].
//
// A [Formula] comes from [ReadFormula] or from an encoder, or is built with [NewClauses] (CNF and
// WCNF), a [Program] (LP) or a [Script] (SMT-LIB). A solver's output becomes an [Answer], and a
// [Manifest] holds all that package decode needs to turn that into a schedule.
//
// Most programs need only those four functions, and [ReadInstanceWith] for a planner's tables. The
// other names serve the packages encoders, drivers and decode.
package formats
