// Package geo finds the country and city of an address in an MMDB file.
package geo

import (
	"net/netip"

	"github.com/oschwald/maxminddb-golang/v2"

	"github.com/roster/roster/models"
)

// Locator looks up addresses. A nil Locator finds nothing.
type Locator struct{ file *maxminddb.Reader }

// Open maps a file in the layout of GeoLite2 City or Country. With no path it returns nil.
func Open(path string) (*Locator, error) {
	if path == "" {
		return nil, nil
	}
	file, err := maxminddb.Open(path)
	if err != nil {
		return nil, err
	}
	return &Locator{file}, nil
}

// Close releases the file.
func (l *Locator) Close() error {
	if l == nil {
		return nil
	}
	return l.file.Close()
}

type place struct {
	Names struct {
		English string `maxminddb:"en"`
	} `maxminddb:"names"`
}

// Locate returns the English names of what the file knows of the address.
func (l *Locator) Locate(address string) (country, city *string) {
	ip, err := netip.ParseAddr(address)
	if l == nil || err != nil {
		return nil, nil
	}
	var record struct {
		Country place `maxminddb:"country"`
		City    place `maxminddb:"city"`
	}
	// A damaged record must not stop a sign-in.
	if l.file.Lookup(ip).Decode(&record) != nil {
		return nil, nil
	}
	return record.Country.name(), record.City.name()
}

func (p place) name() *string {
	return models.NilIfEmpty(models.CutBytes(p.Names.English, models.MaxNameLength))
}
