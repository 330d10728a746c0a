//go:build !linux

package testenv

import (
	"os/exec"
	"strconv"
)

// DieWithParent does nothing: only Linux has a parent-death signal.
func DieWithParent(*exec.Cmd) {}

// runAs leaves it to MariaDB's programs to change their user.
func runAs(cmd *exec.Cmd, user owner) { cmd.Args = append(cmd.Args, "--user="+strconv.Itoa(user.uid)) }
