package models

import "context"

// UserMeter is shown each user as a page or a batch is read. Its error stops the read.
type UserMeter func(*User) error

type meterKey struct{}

// WithUserMeter has the reads that are made with the context measured.
func WithUserMeter(ctx context.Context, meter UserMeter) context.Context {
	return context.WithValue(ctx, meterKey{}, meter)
}

// UserMeterFrom returns the context's meter, or one that allows everything.
func UserMeterFrom(ctx context.Context) UserMeter {
	if meter, ok := ctx.Value(meterKey{}).(UserMeter); ok {
		return meter
	}
	return func(*User) error { return nil }
}
