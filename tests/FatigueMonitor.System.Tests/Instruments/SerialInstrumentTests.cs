using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Simulation;

namespace FatigueMonitor.SystemTests.Instruments;

/// <summary>Real captures, through a pseudo-terminal into the real agent.</summary>
public sealed class SerialInstrumentTests
{
    private const double Knot = 1852.0 / 3600;

    [Fact]
    public async Task The_void_readings_of_a_boat_log_are_missing_and_its_knots_are_converted()
    {
        var log = await File.ReadAllLinesAsync(Needs.Data("signalk/plaka.log"));
        using var terminal = new PseudoTerminal();
        using var site = FlowSite(terminal, """ "format": "nmea", "fields": { "flow": "MWV/R" } """, cutOutSpeed: 25);
        await site.StartAsync();

        // The counts and the last speed were taken from the log with awk.
        var status = await SendAsync(site, terminal, log, 3625);
        Near.Relative(9.71 * Knot, (double)status["flow"]!["speed_m_s"]!, 1e-12);

        // In the log the voids follow a calm. Sent again after wind, a void read as zero would be the newest speed.
        status = await SendAsync(site, terminal, log.Where(line => line.StartsWith("$IIMWV,,R,,N,V", StringComparison.Ordinal)), 3625 + 8);
        Near.Relative(9.71 * Knot, (double)status["flow"]!["speed_m_s"]!, 1e-12);
        Assert.Equal(0, (int)Sensor(status)["rejected"]!);
    }

    [Fact]
    public async Task Invalid_Nortek_data_causes_no_overspeed_and_a_real_ebb_does()
    {
        string[][] parts = [.. "ISC".Select(kind => File.ReadAllLines(Needs.Data($"nortek/PNOR{kind}_20260116.nmea")))];
        var capture = parts[2].Chunk(9).SelectMany((cells, profile) => cells.Prepend(parts[1][profile]).Prepend(parts[0][profile]));
        using var terminal = new PseudoTerminal();
        using var site = FlowSite(terminal, """ "format": "nortek", "cell": 4, "channel": "flow" """, cutOutSpeed: 4);
        await site.StartAsync();

        var status = await SendAsync(site, terminal, capture, 597);
        Assert.Equal((null, null, 0), (status["flow"]!["speed_m_s"], status["flow"]!["average_m_s"], (int)Sensor(status)["rejected"]!));
        Assert.Equal("unknown", (string)status["decision"]!["state"]!);
        Assert.False(IsOverspeed(status));

        await Wait.ForAsync(
            async () =>
            {
                await terminal.WriteAllAsync("$PNORC,011626,110036,4,-3.00,-4.00,0.00,0.00,5.00,216.9,C,80,88,67,78,93,97,90,98*04\r\n"u8.ToArray());
                return await site.StatusAsync();
            },
            IsOverspeed,
            () => "an overspeed");
    }

    private static Site FlowSite(PseudoTerminal terminal, string format, double cutOutSpeed) => new(null, $$"""
        "sources": [
          { "name": "node", "mqtt": { "topic": "{{Site.SampleTopic}}" }, "format": "json" },
          { "name": "sensor", "serial": { "port": "{{terminal.Path}}" }, {{format}} }],
        "flow": { "channel": "flow", "sensor": { "silent_s": 600 } },
        "cut_out": { "rated_speed_m_s": {{cutOutSpeed}}, "average_s": 0.1 }
        """);

    private static async Task<JsonNode> SendAsync(Site site, PseudoTerminal terminal, IEnumerable<string> lines, int blocksThen)
    {
        await terminal.WriteAllAsync(Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => line + "\r\n")))).WaitAsync(Wait.Deadline);
        return await site.StatusAsync(status => (int)Sensor(status)["blocks"]! == blocksThen);
    }

    private static JsonNode Sensor(JsonNode status) => status["sources"]!.AsArray().Single(source => (string)source!["name"]! == "sensor")!;

    private static bool IsOverspeed(JsonNode status) => status["decision"]!["reasons"]!.AsArray().Any(reason => (string)reason!["code"]! == "overspeed");
}
