package userfile

import (
	"math"
	"os"
	"path/filepath"
	"strings"
)

func openFolder(path, encodingName string) (*File, error) {
	if users, roles := tableFile(path, "users"), tableFile(path, "roles"); users != "" && roles != "" {
		return openTables(users, roles, encodingName)
	}
	// The parent of a users folder may hold other JSON files, so it comes last.
	for _, folder := range []string{filepath.Join(path, "users"), filepath.Join(path, "data", "users"), path} {
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			continue
		}
		if _, err := os.Stat(filepath.Join(folder, incompleteMark)); err == nil {
			return nil, refuse("The folder holds an export that did not finish, as its file %s shows. Export again.", incompleteMark)
		}
		names, err := userFileNames(folder)
		if err != nil {
			return nil, err
		}
		if len(names) > 0 {
			return &File{Format: FormatDagu, users: daguSource(folder, names, encodingName)}, nil
		}
	}
	return nil, refuse("The folder holds no users. Give Dagu's users folder, which has one .json file for each user, or a folder with users.csv and roles.csv.")
}

func tableFile(folder, table string) string {
	for _, extension := range []string{".csv", ".tsv", ".json", ".jsonl"} {
		path := filepath.Join(folder, table+extension)
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

// openTables reads two tables that were exported one to a file.
func openTables(usersPath, rolesPath, encodingName string) (*File, error) {
	file, err := openFile(usersPath, encodingName)
	if err != nil {
		return nil, err
	}
	text, err := openText(rolesPath, encodingName)
	if err != nil {
		return nil, err
	}
	head, err := text.settleEncoding()
	if err != nil {
		return nil, err
	}
	var roles source
	if start := strings.TrimSpace(head); startOfJSON.MatchString(start) {
		roles = jsonSource(text, isJSONLines(start), onlyRoles)
	} else if table := findHeader(text, head, (*layout).namesRoles); table != nil {
		roles = table.each
	} else {
		return nil, refuse("The file of roles has no header with an id and a name column. Add one.")
	}
	file.roles = rolesOnDemand(roles)
	return file, nil
}

// userFileNames leaves out lock folders and hidden files, and is sorted.
func userFileNames(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, unreadable(err)
	}
	var names []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && strings.HasSuffix(name, ".json") && !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return names, nil
}

// daguSource reads one user from each of the named files.
func daguSource(folder string, names []string, encodingName string) source {
	return func(p *pass, visit func(*record) error) error {
		p.progress.start(int64(len(names)))
		var objects objectSplitter
		for _, name := range names {
			content, err := readUserFile(filepath.Join(folder, name), encodingName)
			user := objects.record(name, []byte(content))
			if err != nil {
				user = &record{place: name, problem: err.Error()}
			}
			p.progress.done.Add(1)
			if err := visit(user); err != nil {
				return err
			}
		}
		return nil
	}
}

func readUserFile(path, encodingName string) (string, error) {
	text, err := openText(path, encodingName)
	if err != nil {
		return "", err
	}
	if text.size > maxRecordBytes {
		return "", refuse("The file is over 1 MiB long, which no user is.")
	}
	content, err := text.prefix(math.MaxInt64)
	return strings.TrimLeft(content, byteOrderMark), err
}
