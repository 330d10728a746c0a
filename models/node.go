package models

// Node is what can be found by its id alone: a *User, a *Group or a *Role.
type Node interface{ isNode() }

func (*User) isNode()  {}
func (*Group) isNode() {}
func (*Role) isNode()  {}

// Node finds the group or role with the id, unless it has been deleted, or returns nil.
func (c *Catalog) Node(id string) Node {
	if group := c.LiveGroup(id); group != nil {
		return group
	}
	if role := c.Role(id); role != nil && !role.Deleted {
		return role
	}
	return nil
}
