package problem

// KPmtnCertificate holds the data of an argument about KPmtn.
type KPmtnCertificate struct{}

// checkKPmtnCertificate returns nil if no schedule has an objective below the certificate's bound.
func checkKPmtnCertificate(*Instance, *Certificate) error { return errUnknownKind }
