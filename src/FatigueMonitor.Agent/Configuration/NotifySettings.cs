using System.Security.Cryptography;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>Who is told of alarms, besides MQTT's subscribers.</summary>
internal sealed record NotifySettings(IReadOnlyList<ReceiverSettings> Alertmanagers, ReceiverSettings? Webhook, Uri? DashboardUrl)
{
    public IEnumerable<Secret?> Secrets => Alertmanagers.Append(Webhook).SelectMany(receiver => new[] { receiver?.SecretUrl, receiver?.Password, receiver?.Token });

    public static NotifySettings Read(Section notify) => new(
        notify.Children("alertmanagers", "Each member of an Alertmanager cluster. All of them get every alarm.", ReceiverSettings.Read),
        notify.OptionalChild("webhook", "An address to which each alert is posted, in order, until it is taken.", ReceiverSettings.Read),
        notify.OptionalText("dashboard_url", "The dashboard's address as the person on call reaches it, for the link in Alertmanager's messages.") is { } text
            ? ReceiverSettings.ToUrl(notify, "dashboard_url", text)
            : null);
}

/// <summary>An HTTP server that takes notifications.</summary>
internal sealed record ReceiverSettings(Uri Url, Secret? SecretUrl, string? Username, Secret? Password, Secret? Token, TlsSettings Tls)
{
    public static ReceiverSettings Read(Section receiver)
    {
        const string AboutUrl = "The address. One that holds a key can be given as a secret.";
        var secretUrl = receiver.IsSection("url") ? Secret.Read(receiver, "url", AboutUrl) : null;
        var settings = new ReceiverSettings(
            ToUrl(receiver, "url", secretUrl?.Reveal() ?? receiver.Text("url", AboutUrl)),
            secretUrl,
            receiver.OptionalText("username", "The user for basic authentication."),
            Secret.Read(receiver, "password", "That user's password."),
            Secret.Read(receiver, "token", "A bearer token, in place of a user."),
            new(receiver.OptionalFile("ca_file", "The private authority that signed the server's certificate."), null, null));
        receiver.RejectUnknownKeys();
        return settings switch
        {
            { Username: null, Password: not null } or { Username: not null, Password: null } => throw receiver.Error("give both \"username\" and \"password\"."),
            { Username: not null, Token: not null } => throw receiver.Error("token", "give a token or a user, not both."),
            { Token: { } token } when token.Reveal().AsSpan().ContainsAnyExceptInRange('!', '~') => throw receiver.Error("token", "a bearer token is ASCII, on one line, with no space."),
            _ when !HasReadableAuthorities(settings.Tls) => throw receiver.Error("ca_file", "this holds no PEM certificate that can be read."),
            _ => settings,
        };
    }

    public static Uri ToUrl(Section section, string key, string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? url
            : throw section.Error(key, "write an address that starts with http:// or https://, with no user or password in it.");

    private static bool HasReadableAuthorities(TlsSettings tls)
    {
        try
        {
            return tls.Authorities() is not { Count: 0 };
        }
        catch (Exception failure) when (failure is CryptographicException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
