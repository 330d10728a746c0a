package tests

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/testkit/browser"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// pageFinders find things as a person does: by their text, in the topmost dialog if one is open.
const pageFinders = `
const scope = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body;
const named = (selector, name) => [...scope.querySelectorAll(selector)].find((element) => element.checkVisibility() &&
  (element.ariaLabel ?? document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode()?.data) === name);
const control = (label) => named("label", label)?.control ?? named("input, select", label);
const ready = document.querySelector("#app:not([aria-busy]) h1");
`

// consolePage is the console in a browser. A script error or anything that the
// Content-Security-Policy blocks fails the test.
type consolePage struct {
	t   *testing.T
	ctx context.Context
	// problems has a line for each. The browser reports them from its own goroutine.
	problems rostertest.Output
}

func openConsole(t *testing.T, url string) *consolePage {
	t.Helper()
	return openConsoleIn(browser.New(t), t, url)
}

func openConsoleIn(ctx context.Context, t *testing.T, url string) *consolePage {
	t.Helper()
	page := &consolePage{t: t, ctx: ctx}
	check(t, chromedp.Listen(ctx, page.watch))
	t.Cleanup(func() { equal(t, "problems on the page", page.problems.String(), "") })
	return page.open(url)
}

func (p *consolePage) watch(event any) {
	switch event := event.(type) {
	case *runtime.EventExceptionThrown:
		fmt.Fprintf(&p.problems, "script error: %+v\n", event.ExceptionDetails.Exception)
	case *cdplog.EventEntryAdded:
		if event.Entry.Source == "security" {
			fmt.Fprintln(&p.problems, "blocked:", event.Entry.Text)
		}
	}
}

func (p *consolePage) do(steps ...chromedp.Action[chromedp.Void]) *consolePage {
	p.t.Helper()
	check(p.t, chromedp.Do(p.ctx, steps...))
	return p
}

// open loads the URL afresh, even if only its fragment is new.
func (p *consolePage) open(url string) *consolePage {
	p.t.Helper()
	return p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(url))
}

// openBeside opens the URL in another tab of the same browser.
func (p *consolePage) openBeside(url string) *consolePage {
	p.t.Helper()
	tab, closeTab := chromedp.NewContext(p.ctx)
	p.t.Cleanup(closeTab)
	check(p.t, chromedp.Do(tab))
	return openConsoleIn(tab, p.t, url)
}

func (p *consolePage) reload() *consolePage {
	p.t.Helper()
	return p.do(chromedp.Reload())
}

func (p *consolePage) evaluate(expression string) string {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](expression, chromedp.EvalAwaitPromise))
	check(p.t, err)
	return value
}

// until runs the script, with the arguments as JSON, until it returns true. Unlike
// chromedp.Poll it outlasts a navigation.
func (p *consolePage) until(script string, arguments ...any) *consolePage {
	p.t.Helper()
	for i, argument := range arguments {
		arguments[i] = models.JSON(argument)
	}
	script = fmt.Sprintf(script, arguments...)
	attempt := chromedp.Evaluate[bool]("(() => {" + pageFinders + "if (!ready) return false;" + script + "})() === true")
	deadline, tick := time.After(45*time.Second), time.Tick(25*time.Millisecond)
	for {
		done, err := chromedp.Run(p.ctx, attempt)
		if done {
			return p
		}
		select {
		case <-tick:
		case <-deadline:
			p.t.Fatalf("gave up on: %s\nlast error: %v\nthe page says:\n%s", script, err, p.text())
		}
	}
}

func (p *consolePage) text() string {
	p.t.Helper()
	return p.evaluate("document.body.innerText")
}

func (p *consolePage) sees(texts ...string) *consolePage {
	p.t.Helper()
	return p.until(`return %s.every((text) => document.body.innerText.includes(text))`, texts)
}

func (p *consolePage) lacks(text string) *consolePage {
	p.t.Helper()
	return p.until(`return !document.querySelector("main").innerText.includes(%s)`, text)
}

// at waits for the page with this heading.
func (p *consolePage) at(heading string) *consolePage {
	p.t.Helper()
	return p.until(`return ready.textContent === %s`, heading)
}

func (p *consolePage) seesErrorAt(label, text string) {
	p.t.Helper()
	p.until(`return control(%s)?.closest(".field").querySelector(".field-error").innerText.includes(%s)`, label, text)
}

// press returns once the console has begun to act on the click.
func (p *consolePage) press(name string) *consolePage {
	p.t.Helper()
	p.until(`const target = named("button:enabled:not([aria-busy]), a", %s);
		window.following = target?.hash && target.href !== location.href;
		addEventListener("hashchange", () => (window.following = false), {once: true});
		target?.click();
		return Boolean(target)`, name)
	return p.until(`return !window.following`)
}

func (p *consolePage) tick(label string) *consolePage {
	p.t.Helper()
	return p.until(`const box = control(%s); box?.click(); return Boolean(box)`, label)
}

func (p *consolePage) fill(label, value string) *consolePage {
	p.t.Helper()
	return p.until(`const input = control(%s);
		if (!input) return false;
		input.value = %s;
		return ["input", "change"].every((type) => input.dispatchEvent(new Event(type, {bubbles: true})))`, label, value)
}

// textOf waits for an element and returns its text.
func (p *consolePage) textOf(selector string) string {
	p.t.Helper()
	p.until(`return Boolean(document.querySelector(%s))`, selector)
	return strings.TrimSpace(p.evaluate(fmt.Sprintf("document.querySelector(%q).textContent", selector)))
}

func (p *consolePage) signIn(login, password string) *consolePage {
	p.t.Helper()
	return p.fill("Username or email", login).fill("Password", password).press("Sign in")
}

func (p *consolePage) signOut() *consolePage {
	p.t.Helper()
	return p.press("Sign out").at("Sign in")
}
