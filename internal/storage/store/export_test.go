package store

// ShareLookups turns the sharing of statements in LookUpUser on or off.
func (s *Store) ShareLookups(share bool) { s.unsharedLookups = !share }
