package mail_test

import (
	"context"
	"errors"
	"io"
	"net"
	"net/textproto"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/mailbox"
)

var (
	ada   = mail.Recipient{Email: "ada@example.com", Name: "Ada Lovelace", Username: "ada"}
	link  = "https://roster.example.com/reset?a=1&token=" + strings.Repeat("t0ken", 20)
	reset = mail.PasswordReset(ada, link, time.Hour)
)

func newSender(t *testing.T, flags ...string) *mail.Sender {
	t.Helper()
	var settings config.Mail
	_, err := kong.Must(&settings).Parse(flags)
	expect.NoError(t, err)
	sender, err := mail.NewSender(settings)
	expect.NoError(t, err)
	return sender
}

func senderFor(t *testing.T, server *mailbox.Server, overrides ...string) *mail.Sender {
	t.Helper()
	return newSender(t, append(server.Flags(), overrides...)...)
}

func mustSend(t *testing.T, sender *mail.Sender, message mail.Message) {
	t.Helper()
	expect.NoError(t, sender.Send(t.Context(), "id-1", message))
}

func expectFailure(t *testing.T, err error, permanent bool, reason string) {
	t.Helper()
	if err == nil || mail.IsPermanent(err) != permanent || !strings.Contains(err.Error(), reason) {
		t.Fatalf("got %v (permanent: %t), want %q (permanent: %t)", err, mail.IsPermanent(err), reason, permanent)
	}
	expect.Omits(t, err.Error(), ada.Email, "t0ken", mailbox.Password, "s3cret")
}

func TestMailIsOffWithoutAHost(t *testing.T) {
	expect.Equal(t, "sender", newSender(t), nil)
}

func TestUnusableCAFileIsRefusedAtStart(t *testing.T) {
	notPEM := filepath.Join(t.TempDir(), "ca.pem")
	expect.NoError(t, os.WriteFile(notPEM, []byte("hello"), 0o600))
	for _, file := range []string{notPEM, notPEM + ".missing"} {
		_, err := mail.NewSender(config.Mail{SMTPHost: "127.0.0.1", MailFrom: mailbox.From, SMTPCAFile: file})
		expectFailure(t, err, false, "ROSTER_SMTP_CA_FILE")
	}
}

func TestEveryKindOfServerTakesMail(t *testing.T) {
	for name, options := range map[string][]mailbox.Option{
		"only LOGIN after STARTTLS": nil,
		"only PLAIN":                {mailbox.Mechanisms("PLAIN")},
		"LOGIN among others":        {mailbox.Mechanisms("NTLM", "XOAUTH2", "LOGIN")},
		"no authentication":         {mailbox.Mechanisms()},
		"implicit TLS":              {mailbox.ImplicitTLS()},
		"a password on loopback":    {mailbox.Unencrypted()},
		"a bare relay":              {mailbox.Unencrypted(), mailbox.Mechanisms()},
	} {
		t.Run(name, func(t *testing.T) {
			server := mailbox.Start(t, options...)
			mustSend(t, senderFor(t, server), reset)
			got := server.Next()
			expect.Equal(t, "text", got.Text, reset.Text)
			expect.Equal(t, "mails", server.Count(), 1)
			expect.Contains(t, got.Raw, "From: \"Roster\" <roster@example.com>\r\n", "To: <ada@example.com>\r\n", "Auto-Submitted: auto-generated\r\n", "Date: ")
		})
	}
}

func TestRetryAfterAnOutageKeepsTheMessageID(t *testing.T) {
	server := mailbox.Start(t)
	server.Stop()
	sender := senderFor(t, server)
	expectFailure(t, sender.Send(t.Context(), "id-1", reset), false, "connecting")
	server.Restart()
	mustSend(t, sender, reset)
	expect.Equal(t, "Message-ID", server.Next().Header.Get("Message-ID"), "<id-1@example.com>")
}

func TestFaultsThatAnOperatorCanMendAreNotPermanent(t *testing.T) {
	for name, test := range map[string]struct {
		option       mailbox.Option
		flag, reason string
	}{
		"a wrong password":       {mailbox.Mechanisms("LOGIN"), "--smtp-password=s3cret", "refused the login: 535 5.7.8"},
		"a wrong PLAIN password": {mailbox.Mechanisms("PLAIN"), "--smtp-password=s3cret", "refused the login: 535 5.7.8"},
		"no login":               {mailbox.Mechanisms("LOGIN"), "--smtp-username=", "refused the sender: 530"},
		"no shared mechanism":    {mailbox.Mechanisms("NTLM"), "--smtp-password=s3cret", "neither PLAIN nor LOGIN"},
		"an unknown CA":          {mailbox.Mechanisms("LOGIN"), "--smtp-ca-file=", "certificate"},
		"an unknown CA with tls": {mailbox.ImplicitTLS(), "--smtp-ca-file=", "certificate"},
		"another host's name":    {mailbox.WrongCertificate(), "--smtp-security=starttls", "certificate is valid for"},
		"no STARTTLS":            {mailbox.Unencrypted(), "--smtp-security=starttls", "does not offer STARTTLS"},
	} {
		t.Run(name, func(t *testing.T) {
			server := mailbox.Start(t, test.option)
			expectFailure(t, senderFor(t, server, test.flag).Send(t.Context(), "id-1", reset), false, test.reason)
			expect.Equal(t, "mails", server.Count(), 0)
		})
	}
}

func TestRefusedRecipientIsPermanentAndSparesOthers(t *testing.T) {
	server := mailbox.Start(t)
	server.Refuse(ada.Email)
	sender := senderFor(t, server)
	expectFailure(t, sender.Send(t.Context(), "id-1", reset), true, "refused the recipient: 550 5.1.1")
	mustSend(t, sender, mail.Message{To: "rené@example.com", Text: "Hello"})
	expect.Equal(t, "recipient", server.Next().To, "rené@example.com")
}

// scripted is a server that says yes to everything but one command, where "."
// is the end of the message. An empty reply hangs up.
func scripted(t *testing.T, command string, reply func() string) *mail.Sender {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	expect.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		text := textproto.NewConn(conn)
		for answer := "220 ready"; answer != "" && text.PrintfLine("%s", answer) == nil; {
			var verb string
			if strings.HasPrefix(answer, "354") {
				_, _ = io.Copy(io.Discard, text.DotReader())
				verb = "."
			} else if line, err := text.ReadLine(); err == nil {
				verb, _, _ = strings.Cut(line, " ")
			} else {
				return
			}
			switch verb {
			case command:
				answer = reply()
			case "DATA":
				answer = "354 go on"
			default:
				answer = "250 ok"
			}
		}
	}()
	port := strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
	return newSender(t, "--smtp-host=127.0.0.1", "--smtp-port="+port, "--smtp-security=none", "--mail-from="+mailbox.From)
}

func TestOnlyRefusalsOfThisMailArePermanent(t *testing.T) {
	for _, test := range []struct {
		command, reply string
		permanent      bool
		reason         string
	}{
		{"RCPT", "550 no such user ada@example.com", true, "550"},
		{"RCPT", "550 5.1.1 <ada@example.com>: User unknown in relay recipient table", true, "550 5.1.1"},
		{".", "554 5.7.1 blocked for " + link, true, "554 5.7.1"},
		{".", "552 5.3.4 too big", true, "552 5.3.4"},
		{"MAIL", "550 not yours", false, "the sender: 550"},
		{"RCPT", "450 4.2.0 <ada@example.com>: greylisted", false, "450 4.2.0"},
		{"RCPT", "554 5.7.1 <ada@example.com>: Access denied", false, "554 5.7.1"},
		{"RCPT", "550 relay not permitted", false, "550"},
		{"RCPT", "553 5.1.8 domain not found", false, "553 5.1.8"},
		{"RCPT", "530 log in first", false, "530"},
		{"RCPT", "what is ada@example.com?", false, "cannot be read"},
		{".", "451 4.3.0 try later", false, "451 4.3.0"},
		{".", "", false, "EOF"},
	} {
		t.Run(test.command+" "+test.reason, func(t *testing.T) {
			sender := scripted(t, test.command, func() string { return test.reply })
			expectFailure(t, sender.Send(t.Context(), "id-1", reset), test.permanent, test.reason)
		})
	}
}

func TestUnusableAddressIsPermanent(t *testing.T) {
	withoutUTF8 := scripted(t, "", nil)
	for _, to := range []string{"", "ada", "Ada <ada@example.com>", "ada@example.com, eve@example.com", "ada@example.com\r\nDATA", "rené@example.com"} {
		t.Run(to, func(t *testing.T) {
			expectFailure(t, withoutUTF8.Send(t.Context(), "id-1", mail.Message{To: to}), true, "address")
		})
	}
}

// Otherwise a delivered mail would be sent again.
func TestHangingUpAfterAcceptanceIsSuccess(t *testing.T) {
	mustSend(t, scripted(t, "QUIT", func() string { return "" }), reset)
}

func TestContextEndsAStalledConversation(t *testing.T) {
	for _, command := range []string{"EHLO", "RCPT", "."} {
		ctx, cancel := context.WithCancel(t.Context())
		sender := scripted(t, command, func() string {
			cancel()
			<-t.Context().Done()
			return ""
		})
		if err := sender.Send(ctx, "id-1", reset); !errors.Is(err, context.Canceled) || mail.IsPermanent(err) {
			t.Errorf("at %s: got %v", command, err)
		}
	}
}
