using System.Globalization;
using System.Text;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Benchmarks.Device;

/// <summary>The reference load: sixteen gauges and the wind at 100 Hz, from the simulated wind turbine, with its noise. It repeats after eleven minutes.</summary>
internal sealed class SixteenGauges
{
    public const int Gauges = 16;
    public const int RateHz = 100;
    private const int Seconds = 660;

    private readonly ChannelSamples[] _channels;
    private readonly Dictionary<(long, int), string> _json = [];

    public SixteenGauges()
    {
        var turbines = Enumerable.Range(1, Gauges).Select(seed => new Sampler(Scenarios.Wind, seed, RateHz) { MeanFlow = 12 }.Read(Seconds * RateHz, [])).ToList();
        _channels = [.. turbines.Select((turbine, index) => turbine[0] with { Name = $"g{index + 1}" }), turbines[0][2]];
    }

    /// <summary>The configuration's keys for this turbine.</summary>
    public static string Settings(int gauges = Gauges) => $$"""
        "storage": {}, "flow": { "channel": "wind" }, "life": { "design_years": 30 },
        "details": [{{string.Join(',', Enumerable.Range(1, gauges).Select(Detail))}}]
        """;

    public SampleBlock Block(long sequence, int rows) =>
        new([.. _channels.Select(channel => channel with { Values = channel.Values.Slice((int)(sequence % (Seconds * RateHz)), rows) })]) { Boot = "b", Sequence = sequence, RateHz = RateHz };

    public string Json(long sequence, int rows)
    {
        var key = (sequence % (Seconds * RateHz), rows);
        if (!_json.TryGetValue(key, out var channels))
        {
            _json[key] = channels = string.Join(',', Block(sequence, rows).Channels.Select(channel => $"\"{channel.Name}\":[{string.Join(',', channel.Values.ToArray().Select(Text))}]"));
        }

        return $$$"""{"boot":"b","seq":{{{sequence}}},"rate_hz":{{{RateHz}}},"channels":{{{{channels}}}}}""";
    }

    public byte[] Lines(long sequence, int rows)
    {
        var block = Block(sequence, rows);
        return Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, rows).Select(row => $"{string.Join(',', block.Channels.Select(channel => Text(channel.Values.Span[row])))}\n")));
    }

    public string SerialSource(string port) =>
        $$""" "sources": [{ "name": "hub", "serial": { "port": "{{port}}" }, "format": "csv", "rate_hz": {{RateHz}}, "columns": [{{string.Join(',', _channels.Select(channel => $"\"{channel.Name}\""))}}] }] """;

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Detail(int number) => $$"""
        { "name": "d{{number}}", "channel": "g{{number}}", "unit": "microstrain", "youngs_modulus_gpa": 29.7, "overload_mpa": 250,
          "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 24, "slope": 9.5, "log10_n_sd": 0.4 },
          "mean_stress": { "rule": "goodman", "strength_mpa": 322 }, "stress_factor": { "distribution": "lognormal", "mean": 1, "cov": 0.05 },
          "strength_mpa": { "distribution": "normal", "mean": 322, "cov": 0.05 } }
        """;
}
