package order

// SumAtMostWithin is SumAtMost with a budget for the counter.
var SumAtMostWithin = sumAtMost
