package store

import "os"

// ScratchFolder makes a private folder for a database that is thrown away. In a
// container only one of the data folder and the system's may be writable.
func ScratchFolder(dataDir string) (string, error) {
	const pattern = ".roster-scratch-*"
	if folder, err := os.MkdirTemp(dataDir, pattern); err == nil {
		return folder, nil
	}
	return os.MkdirTemp("", pattern)
}
