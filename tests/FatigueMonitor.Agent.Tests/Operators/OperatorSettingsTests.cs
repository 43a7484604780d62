using FatigueMonitor.Agent.Tests.Recorded;

namespace FatigueMonitor.Agent.Tests.Operators;

public sealed class OperatorSettingsTests
{
    [Theory]
    [InlineData(""" "http": { "listen": "0.0.0.0:8080" } """, "anyone on the network")]
    [InlineData(""" "http": { "password": { "file": "short" } } """, "at least 12")]
    [InlineData(""" "http": { "password": "in the open" } """, "a secret cannot stand in this file")]
    [InlineData(""" "http": { "hosts": ["https://t01.example"] } """, "only names")]
    [InlineData(""" "http": { "tls": { "cert_file": "short", "key_file": "short" } } """, "PEM certificate")]
    [InlineData(""" "commands": { "mqtt": true } """, "need a credential")]
    [InlineData(""" "commands": { "token": { "file": "short" } } """, "at least 16")]
    [InlineData(""" "notify": { "webhook": { "url": "t01.example/hook" } } """, "starts with http")]
    [InlineData(""" "notify": { "webhook": { "url": "https://me:pw@t01.example" } } """, "no user or password")]
    [InlineData(""" "notify": { "alertmanagers": [{ "url": "https://t01.example", "username": "me" }] } """, "give both")]
    [InlineData(""" "notify": { "webhook": { "url": "https://t01.example", "ca_file": "short" } } """, "no PEM certificate")]
    public async Task An_unsafe_or_unusable_setting_is_refused_at_its_line(string setting, string mend)
    {
        using var folder = new TempFolder();
        folder.Write("short", "guessable");
        var config = folder.Write("agent.json", $$"""
            { "turbine": "t01", "details": [{ "name": "root", "channel": "a", "unit": "MPa", "curve": "dnv-2016/air/D" }],
              {{setting}} }
            """);

        Assert.Matches($"line 2 .*{mend}", await Invocation.Refusal("check", "--config", config));
    }
}
