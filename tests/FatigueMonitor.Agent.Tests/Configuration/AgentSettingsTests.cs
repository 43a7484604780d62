using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Tests.Configuration;

public sealed class AgentSettingsTests
{
    private const string Hub = """{ "name": "hub", "serial": { "port": "/dev/a" }, "format": "csv", "rate_hz": 50, "columns": ["blade1"] }""";

    [Theory]
    [InlineData(""" "mqtt": { "hots": "a" } """, "Did you mean \"host\"")]
    [InlineData(""" "mqtt": { "host": "mqtt://a" } """, "no scheme")]
    [InlineData(""" "mqtt": { "username": "a", "password": "hunter2" } """, "a secret cannot stand")]
    [InlineData(""" "mqtt": { "tls": { "ca_file": "nowhere.pem" } } """, "there is no file")]
    [InlineData(""" "mqtt": {}, "broker": {} """, "Remove one")]
    [InlineData(""" "broker": { "listen": "0.0.0.0:1883" } """, "Add \"username\" and \"password\"")]
    [InlineData(""" "broker": { "listen": "1883" } """, "an IP address and a port")]
    [InlineData(""" "sources": [{ "name": "a", "format": "json" }] """, "either \"serial\" or \"mqtt\"")]
    [InlineData(""" "sources": [{ "name": "a", "mqtt": { "topic": "a/#/b" }, "format": "json" }] """, "whole last level")]
    [InlineData(""" "sources": [{ "name": "a", "mqtt": { "topic": "s/+" }, "format": "json" }, { "name": "b", "mqtt": { "topic": "s/#" }, "format": "json" }] """, "count twice")]
    [InlineData($$""" "sources": [{{Hub}}, { "name": "b", "serial": { "port": "/dev/b" }, "format": "csv", "rate_hz": 50, "columns": ["blade1"] }] """, "both give the channel")]
    [InlineData($$""" "sources": [{{Hub}}], "flow": { "channel": "wind" } """, "no source gives the channel \"wind\"")]
    [InlineData(""" "cut_out": { "rated_speed_m_s": 3, "restart_margin_m_s": 3 } """, "could never restart")]
    public void A_mistake_is_named_with_its_line_and_its_mend(string mistake, string mend)
    {
        var message = Assert.Throws<InputException>(() => Parse(mistake)).Message;

        Assert.StartsWith("agent.json, line 3", message, StringComparison.Ordinal);
        Assert.Contains(mend, message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""" "unit": "microstrain", "youngs_modulus_gpa": 210 """, 0.21)]
    [InlineData(""" "unit": "kN*m", "section_modulus_m3": 0.05 """, 0.02)]
    public void Strain_and_moment_become_stress(string unit, double mpaPerUnit) => Near.Relative(mpaPerUnit, Parse("", unit).Monitor.Details[0].Channel.Scale, 1e-12);

    [Fact]
    public void A_name_stays_one_level_of_a_topic() => Assert.Equal("fatigue/a%2Fb/records/%23%2B%25 ø", Topics.Of("a/b", Topics.Records("#+% ø")));

    private static AgentSettings Parse(string more, string unit = """ "unit": "MPa" """) => AgentSettings.From(SettingsFile.Parse(
        $$"""
        { "turbine": "t",
          "details": [{ "name": "root", "channel": "blade1", {{unit}}, "curve": "en1993/71" }],
          {{more}} }
        """,
        "agent.json"));
}
