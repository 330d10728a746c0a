package models

import "context"

// Meter is shown each record, such as a *User, as a page or a batch is read. Its
// error stops the read.
type Meter func(record any) error

type meterKey struct{}

// WithMeter has the reads that are made with the context measured.
func WithMeter(ctx context.Context, meter Meter) context.Context {
	return context.WithValue(ctx, meterKey{}, meter)
}

// MeterFrom returns the context's meter, or one that allows everything.
func MeterFrom(ctx context.Context) Meter {
	if meter, ok := ctx.Value(meterKey{}).(Meter); ok {
		return meter
	}
	return func(any) error { return nil }
}

// UserMeter is a Meter of users alone.
//
// Deprecated: Use Meter.
type UserMeter func(*User) error

// WithUserMeter is WithMeter for users alone.
//
// Deprecated: Use WithMeter.
func WithUserMeter(ctx context.Context, meter UserMeter) context.Context {
	return WithMeter(ctx, func(record any) error {
		if user, ok := record.(*User); ok {
			return meter(user)
		}
		return nil
	})
}

// UserMeterFrom is MeterFrom for users alone.
//
// Deprecated: Use MeterFrom.
func UserMeterFrom(ctx context.Context) UserMeter {
	return func(user *User) error { return MeterFrom(ctx)(user) }
}
