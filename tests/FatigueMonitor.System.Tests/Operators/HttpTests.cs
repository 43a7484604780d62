using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Operators;

public sealed class HttpTests
{
    private const string Reset = """{ "command": "reset", "who": "tester" }""";

    [Fact]
    public async Task Only_a_fresh_well_formed_command_with_the_token_is_carried_out()
    {
        using var turbine = new WatchedTurbine();
        await turbine.StartAsync();
        await turbine.OverloadAsync();
        static string ResetWith(string members) => $$"""{ "command": "reset", "who": "tester", {{members}} }""";
        (string Body, string Refusal)[] refused =
        [
            (ResetWith($""" "expires_at": "{DateTime.UtcNow.AddSeconds(-1):O}" """), "expired"),
            (ResetWith($""" "expires_at": "{DateTime.UtcNow.AddHours(1):O}" """), "at most 10 minutes"),
            (ResetWith($""" "expires_at": "{DateTime.UtcNow.AddMinutes(5):s}" """), "time zone"),
            (ResetWith(""" "turbine": "t02" """), "another turbine"),
            (ResetWith(""" "detial": "root" """), "detial"),
            (ResetWith(""" "alarm": "overload.root" """), "not an alarm"),
            (ResetWith(""" "detail": "rot" """), "root"),
            ("""{ "command": "reset" }""", "who"),
            ("""{ "command": "replace", "who": "tester", "detail": "root" }""", "command line"),
            ("[", "JSON object"),
            ("null", "JSON object"),
        ];

        foreach (var (body, refusal) in refused)
        {
            var (status, reply) = await turbine.CommandAsync(body);
            Assert.Equal(400, status);
            Assert.Contains(refusal, (string)JsonNode.Parse(reply)!["message"]!, StringComparison.Ordinal);
        }

        Assert.Equal(403, (await turbine.SendAsync("/api/commands", Reset)).Status);
        Assert.Equal(403, (await turbine.SendAsync("/api/commands", Reset, ("Command-Token", WatchedTurbine.Token[..^1]))).Status);
        Assert.Equal(405, (await turbine.SendAsync("/api/commands", null, ("Command-Token", WatchedTurbine.Token))).Status);
        Assert.Equal(413, (await turbine.CommandAsync(Reset.PadRight(9000))).Status);
        Assert.Equal("cut_out", (string)(await turbine.Site.StatusAsync())["decision"]!["state"]!);

        Assert.Equal(200, (await turbine.CommandAsync(ResetWith(""" "id": "once" """))).Status);
        await turbine.DecidedAsync("run");
        await turbine.OverloadAsync();
        Assert.Contains("already carried out", (await turbine.CommandAsync(ResetWith(""" "id": "once" """))).Body, StringComparison.Ordinal);
        Assert.Equal("cut_out", (string)(await turbine.Site.StatusAsync())["decision"]!["state"]!);
    }

    [Fact]
    public async Task Another_site_or_name_is_refused_and_with_no_token_so_is_every_command()
    {
        using var turbine = new WatchedTurbine(changes: """ "commands": {} """);
        turbine.Site.Config["http"]!["hosts"] = new JsonArray("t01.example");
        await turbine.Site.StartAsync();
        async Task<int> StatusWith(params (string, string)[] headers) => (await turbine.SendAsync("/api/status", null, headers)).Status;

        Assert.Equal(421, await StatusWith(("Host", "rebound.example")));
        Assert.Equal(200, await StatusWith(("Host", "t01.example:443")));
        Assert.Equal(200, await StatusWith(("Origin", turbine.Site.Url)));
        Assert.Equal(403, await StatusWith(("Origin", "http://127.0.0.1:1")));
        Assert.Equal(403, await StatusWith(("Origin", "null")));
        Assert.Equal(403, await StatusWith(("Sec-Fetch-Site", "same-site")));
        Assert.Contains("another site", (await turbine.SendAsync("/api/commands", Reset, ("Origin", "https://other.example"))).Body, StringComparison.Ordinal);
        Assert.Equal(200, (await turbine.SendAsync("/", null, ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document"))).Status);
        Assert.Equal(403, (await turbine.SendAsync("/", null, ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "iframe"))).Status);

        var (status, body) = await turbine.CommandAsync(Reset);
        Assert.Equal(403, status);
        Assert.Contains("Add \"commands\": { \"token\"", (string)JsonNode.Parse(body)!["message"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Health_fails_once_samples_stop()
    {
        using var turbine = new WatchedTurbine();
        turbine.Site.Config["details"]![0]!["sensor"] = new JsonObject { ["silent_s"] = 1 };
        await turbine.StartAsync();
        await Wait.ForAsync(() => turbine.SendAsync("/healthz"), answer => answer == (200, "ok\n"), () => "health");
        await turbine.SilenceAsync();

        var (_, body) = await Wait.ForAsync(() => turbine.SendAsync("/healthz"), answer => answer.Status == 503, () => "ill health");
        Assert.StartsWith("No sample has been processed", body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Over_TLS_it_asks_for_the_password_everywhere_and_takes_up_a_renewed_certificate()
    {
        const string Password = "correct horse battery";
        using var site = new Site();
        site.Environment["HTTP_PASSWORD"] = Password;
        site.Set($$""" "http": { "listen": "127.0.0.1:{{site.HttpPort}}", "password": { "env": "HTTP_PASSWORD" }, "tls": { "cert_file": "cert.pem", "key_file": "key.pem" } } """);
        var trusted = SelfSigned.WriteTo(site.Folder);
        site.Launch();
        await Wait.UntilAsync(() => site.Agent.HasExited ? throw new InvalidOperationException(site.Agent.Error) : site.Agent.Error.Contains("https://", StringComparison.Ordinal), "the start");
        async Task<HttpStatusCode> GetAsync(string path, string? password)
        {
            using var client = new HttpClient(new SocketsHttpHandler
            {
                UseProxy = false,
                Credentials = password is null ? null : new NetworkCredential("operator", password),
                SslOptions = { CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { trusted }, RevocationMode = X509RevocationMode.NoCheck } },
            });
            return (await client.GetAsync($"https://127.0.0.1:{site.HttpPort}{path}")).StatusCode;
        }

        foreach (var path in new[] { "/", "/api/status", "/metrics", "/healthz", "/api/log" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await GetAsync(path, null));
        }

        Assert.Equal(HttpStatusCode.Unauthorized, await GetAsync("/api/status", "correct horse batterx"));
        Assert.Equal(HttpStatusCode.OK, await GetAsync("/api/status", Password));
        site.Folder.Write("key.pem", "half-way through a renewal");
        Assert.Equal(HttpStatusCode.OK, await GetAsync("/api/status", Password));
        trusted = SelfSigned.WriteTo(site.Folder);
        Assert.Equal(HttpStatusCode.OK, await GetAsync("/api/status", Password));
    }
}

internal static class SelfSigned
{
    /// <summary>Writes cert.pem and key.pem for 127.0.0.1.</summary>
    public static X509Certificate2 WriteTo(TempFolder folder)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        folder.Write("cert.pem", certificate.ExportCertificatePem());
        folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
