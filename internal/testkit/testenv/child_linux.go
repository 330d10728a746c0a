package testenv

import (
	"os/exec"
	"syscall"
)

// DieWithParent makes the kernel kill the command if the test process ends
// without cleaning up, as it does on a panic or a time-out.
func DieWithParent(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}

// runAs follows DieWithParent. A server that changed its user by itself would
// lose the death signal.
func runAs(cmd *exec.Cmd, user owner) {
	cmd.SysProcAttr.Credential = &syscall.Credential{Uid: uint32(user.uid), Gid: uint32(user.gid)}
}
