using System.Net;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>Where the dashboard listens, and who may look at it.</summary>
internal sealed record HttpSettings(IPEndPoint Listen, bool ListenIsDefault)
{
    private const int ShortestPassword = 12;

    public string Username { get; init; } = "operator";

    /// <summary>Null lets anyone on this machine look.</summary>
    public Secret? Password { get; init; }

    public ServerCertificate? Certificate { get; init; }

    /// <summary>The names that a proxy or tunnel reaches it by.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    public static HttpSettings Read(Section http)
    {
        var settings = new HttpSettings(ListenAddress.Read(http, "127.0.0.1:8080"), !http.Has("listen"))
        {
            Username = http.Text("username", "The user that browsers and Prometheus log in as, once there is a password.", "operator"),
            Password = Secret.Read(http, "password", "That user's password. It is required unless the address is loopback."),
            Certificate = http.OptionalChild("tls", "Serve HTTPS.", ServerCertificate.Read),
            Hosts = http.Texts("hosts", "The names by which a proxy or tunnel reaches the dashboard."),
        };
        http.RejectUnknownKeys();
        return settings switch
        {
            { Password: null } when !IPAddress.IsLoopback(settings.Listen.Address) => throw http.Error(
                "listen", "anyone on the network could then read the dashboard. Add \"password\": { \"file\": \"PATH\" }, and \"tls\" to keep it secret, or listen on 127.0.0.1."),
            { Password: null } when http.Has("username") => throw http.Error("username", "a user needs a \"password\"."),
            { Password: { } password } when password.Reveal().Length < ShortestPassword => throw http.Error("password", $"it could be guessed. Use at least {ShortestPassword} characters."),
            _ when settings.Username.Contains(':') => throw http.Error("username", "HTTP allows no colon in a user's name."),
            _ when settings.Hosts.Any(host => Uri.CheckHostName(host) == UriHostNameType.Unknown) => throw http.Error("hosts", "write only names here, with no scheme, port or wildcard."),
            _ => settings,
        };
    }
}
