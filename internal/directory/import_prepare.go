package directory

import (
	"context"
	"errors"
	"maps"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/roster/roster/models"
)

// notYetHashed stands in for a new password's hash while nothing is written.
const notYetHashed = "(not hashed yet)"

// hashPlainPasswords sets the hash of each row with a plain password, ahead of
// the transaction. A password that the row's user already has keeps its hash.
func (d *Directory) hashPlainPasswords(ctx context.Context, state *Import, rows []*ImportRow) error {
	plain := slices.DeleteFunc(slices.Clone(rows), func(row *ImportRow) bool { return row.Password == nil })
	if len(plain) == 0 {
		return nil
	}
	if _, err := matchRows(d.Store.Read(ctx), plain); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, row := range plain {
		group.Go(func() error {
			for {
				// Sign-ins may fill the queue for a while.
				if err := d.hashRow(ctx, state, row); !errors.Is(err, models.ErrBusy) {
					return err
				}
				time.Sleep(100 * time.Millisecond)
			}
		})
	}
	return group.Wait()
}

func (d *Directory) hashRow(ctx context.Context, state *Import, row *ImportRow) (err error) {
	if row.existingHash != "" {
		same, err := d.Hasher.Verify(ctx, row.existingHash, *row.Password, nil)
		if row.Hash = row.existingHash; same || err != nil {
			return err
		}
	}
	if row.Hash = notYetHashed; state.Writing && (row.existing == nil || state.OnConflict == models.ConflictUpdate) {
		row.Hash, err = d.Hasher.Hash(ctx, *row.Password)
	}
	return err
}

// createNamed creates the groups and permissions that the rows name, and the
// roles that they may create. A bad name is left for its row to report.
func (w *Write) createNamed(state *Import, rows []*ImportRow) (CatalogNames, error) {
	roles, groups, permissions := map[string]string{}, map[string]string{}, map[string]string{}
	want := func(names map[string]string, name string, limit int) {
		var problems models.Violations
		name = strings.TrimSpace(name)
		if problems.CheckName("", name, limit); problems == nil && names[models.NameKey(name)] == "" {
			names[models.NameKey(name)] = name
		}
	}
	for _, row := range rows {
		if row.existing != nil && state.OnConflict != models.ConflictUpdate {
			continue
		}
		if row.MayCreateRole && row.Role != nil && w.Catalog.RoleNamed(*row.Role) == nil {
			want(roles, *row.Role, models.MaxRoleNameLength)
		}
		for _, name := range row.Groups {
			if w.Catalog.GroupNamed(name) == nil {
				want(groups, name, models.MaxGroupNameLength)
			}
		}
		for _, name := range slices.Concat(row.Grants, row.Denials, slices.Collect(maps.Keys(row.Restrictions))) {
			var problems models.Violations
			if problems.CheckPermissionName("", name); problems == nil && w.Catalog.Permission(name) == nil {
				permissions[name] = name
			}
		}
	}
	var created CatalogNames
	err := w.withOneCatalogRead(func() (err error) {
		created, err = w.createEmpty(map[models.TargetKind]map[string]string{models.TargetRole: roles, models.TargetGroup: groups, models.TargetPermission: permissions})
		return err
	})
	return created, err
}

// createEmpty reads the catalog again only once, however many it creates.
func (w *Write) createEmpty(names map[models.TargetKind]map[string]string) (created CatalogNames, err error) {
	created = CatalogNames{}
	for kind, ofKind := range names {
		for _, name := range slices.Sorted(maps.Values(ofKind)) {
			switch kind {
			case models.TargetRole:
				err = w.saveRole(&models.Role{ID: models.NewID(), Name: name, DisplayName: name, Permissions: []string{}, CreatedAt: w.Now})
			case models.TargetGroup:
				err = w.saveGroup(&models.Group{ID: models.NewID(), Name: name, CreatedAt: w.Now})
			default:
				err = w.savePermission(&models.Permission{Name: name})
			}
			if err != nil {
				return nil, err
			}
			created[kind] = append(created[kind], name)
		}
	}
	return created, nil
}
