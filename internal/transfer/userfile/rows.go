package userfile

import (
	"strconv"
	"strings"
	"time"

	"github.com/roster/roster/models"
)

// rowBuilder turns the records of one pass into rows.
type rowBuilder struct {
	file *File
	pass *pass
	// reported is the last layout whose ignored columns were listed.
	reported *layout
	limited  limitedUsers
}

func (b *rowBuilder) build(r *record) (*Row, error) {
	row := &Row{Place: r.place, layout: r.layout}
	problem := r.problem
	if problem == "" {
		problem = r.layout.clash
	}
	if problem != "" {
		row.addProblem("", problem)
		return row, nil
	}
	b.listIgnored(r)
	for i, v := range r.values {
		if f := r.layout.fields[i]; f != "" {
			row.blame(f, b.set(&row.User, f, v))
		}
	}
	if err := b.settleRole(row, r); err != nil {
		return nil, err
	}
	b.settleDagu(row, r)
	return row, nil
}

// blame records what is wrong with the column of a field, if anything is.
func (r *Row) blame(f field, problem flaw) {
	if problem != "" {
		column := r.layout.names[r.layout.indexOf[f]]
		r.addProblem(column, column+" "+string(problem)+".")
	}
}

func (b *rowBuilder) listIgnored(r *record) {
	for i, f := range r.layout.fields {
		switch name := r.layout.names[i]; {
		case f != "":
		case name != "" && r.layout != b.reported:
			b.pass.ignore(name)
		case name == "" && i < len(r.values) && isFilled(r.values[i]):
			b.pass.ignore("column " + strconv.Itoa(i+1))
		}
	}
	b.reported = r.layout
}

func (b *rowBuilder) set(user *models.PortableUser, f field, v value) (problem flaw) {
	if problem = v.damage(); problem != "" {
		return problem
	}
	if v.kind == absent && v.text != "" {
		b.pass.note(`Cells that hold NULL or \N without quotes were read as empty.`)
	}
	if f == fieldPassword {
		return b.setPassword(user, v)
	}
	v = v.cleaned()
	if target := textField(user, f); target != nil {
		*target, problem = v.asText()
		return problem
	}
	if v.kind == absent || trim(v.text) == "" {
		return ""
	}
	if target := listField(user, f); target != nil {
		*target, problem = v.asList()
		return problem
	}
	if target := timeField(user, f); target != nil {
		*target, problem = b.file.dates.read(v.text)
		return problem
	}
	return setOther(user, f, v)
}

func setOther(user *models.PortableUser, f field, v value) (problem flaw) {
	switch f {
	case fieldUserID:
		if strings.Contains(v.text, "@") {
			user.Email, problem = v.asText()
		} else {
			user.Username, problem = v.asText()
		}
	case fieldRole:
		user.Role, problem = v.asRoleName()
	case fieldActive:
		user.Active, problem = v.asActive()
	case fieldDisabled:
		user.Active, problem = v.asDisabled()
	case fieldMustChangePassword:
		user.MustChangePassword, problem = v.asBool()
	case fieldEmailPending:
		user.EmailPending, problem = v.asBool()
	case fieldProvider:
		user.Provider, problem = v.asProvider()
	case fieldRestrictions:
		user.Restrictions, problem = v.asObject()
	case fieldPreferences:
		user.Preferences, problem = v.asObject()
	case fieldIdentities:
		user.Identities, problem = v.asIdentities()
	case fieldPasswordHash:
		problem = setHash(user, v)
	default:
		// The rest depend on other columns: see settleRole and settleDagu.
	}
	return problem
}

func textField(user *models.PortableUser, f field) **string {
	switch f {
	case fieldID:
		return &user.ID
	case fieldUsername:
		return &user.Username
	case fieldEmail:
		return &user.Email
	case fieldName:
		return &user.Name
	case fieldFirstName:
		return &user.FirstName
	case fieldLastName:
		return &user.LastName
	case fieldAlias:
		return &user.Alias
	default:
		return nil
	}
}

func listField(user *models.PortableUser, f field) *[]string {
	switch f {
	case fieldGroups:
		return &user.Groups
	case fieldTags:
		return &user.Tags
	case fieldGrants:
		return &user.Grants
	case fieldDenials:
		return &user.Denials
	default:
		return nil
	}
}

func timeField(user *models.PortableUser, f field) **time.Time {
	switch f {
	case fieldCreatedAt:
		return &user.CreatedAt
	case fieldUpdatedAt:
		return &user.UpdatedAt
	case fieldLastLoginAt:
		return &user.LastLoginAt
	case fieldPasswordChangedAt:
		return &user.PasswordChangedAt
	default:
		return nil
	}
}
