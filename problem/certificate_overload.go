package problem

// OverloadCertificate holds the data of an argument about Overload.
type OverloadCertificate struct{}

// checkOverloadCertificate returns nil if no schedule has an objective below the certificate's bound.
func checkOverloadCertificate(*Instance, *Certificate) error { return errUnknownKind }
