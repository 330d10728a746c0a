package store

// SearchableUser is the part of a user that a search looks at.
type SearchableUser struct {
	ID, Username string
	// These are empty for a user who has none.
	Email, FullName, FirstName, LastName, Alias string
	Active                                      bool
}

var searchableColumns = columnsOf(&SearchableUser{})

// SearchableUsers reads those of the users that exist.
func (r Reader) SearchableUsers(ids []string) ([]*SearchableUser, error) {
	return among[*SearchableUser](r.users().Select(searchableColumns), "id", ids)
}

// SearchableUsersAfter reads the next users in order of id.
func (r Reader) SearchableUsersAfter(id string, limit int) ([]*SearchableUser, error) {
	return all[*SearchableUser](r.users().Select(searchableColumns).Where("id > ?", id).Order("id").Limit(limit))
}
