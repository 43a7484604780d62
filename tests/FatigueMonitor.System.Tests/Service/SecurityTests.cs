using System.Net;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;

namespace FatigueMonitor.SystemTests.Service;

public sealed class SecurityTests : IDisposable
{
    private const string Password = "correct-horse-7";

    private readonly TempFolder _keys = new();

    public void Dispose() => _keys.Dispose();

    [Theory]
    [InlineData("ca", "agent", Password, null)]
    [InlineData("other", "agent", Password, "certificate")]
    [InlineData("ca", "other", Password, "No connection")]
    [InlineData("ca", "agent", "wrong-horse-7", "NotAuthorized")]
    public async Task It_talks_to_mosquitto_only_with_the_right_authority_certificate_and_password(string authority, string certificate, string password, string? refusal)
    {
        using var ca = Issue("ca", null);
        Issue("other", null).Dispose();
        Issue("broker", ca).Dispose();
        Issue("agent", ca).Dispose();
        (await ChildProcess.RunAsync(Needs.Tool("mosquitto_passwd"), "-c", "-b", _keys.PathOf("users"), "t01", Password)).Succeeded();
        using var broker = await Mosquitto.StartAsync($"""
            cafile {_keys.PathOf("ca.crt")}
            certfile {_keys.PathOf("broker.crt")}
            keyfile {_keys.PathOf("broker.key")}
            require_certificate true
            password_file {_keys.PathOf("users")}
            """);
        using var site = new Site(broker, $$"""
            "alarms": { "on_delay_s": 0 },
            "mqtt": { "host": "127.0.0.1", "port": {{broker.Port}}, "username": "t01", "password": { "file": "{{_keys.Write("password", $"{password}\n")}}" },
                      "tls": { "ca_file": "{{_keys.PathOf($"{authority}.crt")}}", "cert_file": "{{_keys.PathOf($"{certificate}.crt")}}", "key_file": "{{_keys.PathOf($"{certificate}.key")}}" } }
            """);
        site.Launch();

        var status = await site.StatusAsync(status => (bool)status["service"]!["broker_connected"]! || status["alarms"]!.AsArray().Any(alarm => (string)alarm!["name"]! == "broker"));
        Assert.Equal(refusal is null, (bool)status["service"]!["broker_connected"]!);
        Assert.Contains(refusal ?? "", status["alarms"]!.ToJsonString(), StringComparison.Ordinal);
        await site.StopAsync();
        Assert.DoesNotContain(password, $"{site.Agent.Error}{status}{(await site.RunAsync("check")).Succeeded()}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_embedded_broker_stays_on_loopback_and_asks_for_its_password()
    {
        using var site = new Site();
        site.Environment["BROKER_PASSWORD"] = Password;
        site.Set($$""" "broker": { "listen": "127.0.0.1:{{site.BrokerPort}}", "username": "node", "password": { "env": "BROKER_PASSWORD" } } """);
        await site.StartAsync();
        MqttClientOptionsBuilder As(string password) => new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", site.BrokerPort).WithCredentials("node", password);

        using var welcome = await MqttPeer.ConnectAsync(As(Password), "fatigue/t01/health");
        await welcome.LatestAsync("/health", health => (string)health["status"]! == "up");
        Assert.Contains("BadUserNameOrPassword", (await Assert.ThrowsAnyAsync<Exception>(() => MqttPeer.ConnectAsync(As("guess")))).Message, StringComparison.Ordinal);
        Assert.Equal(
            [IPAddress.Loopback, IPAddress.Loopback],
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(listener => listener.Port == site.BrokerPort || listener.Port == site.HttpPort).Select(listener => listener.Address));
    }

    private X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        var certificate = issuer is null ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2)) : request.Create(issuer, now.AddDays(-1), now.AddDays(1), RandomNumberGenerator.GetBytes(8));
        _keys.Write($"{name}.crt", certificate.ExportCertificatePem());
        _keys.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
