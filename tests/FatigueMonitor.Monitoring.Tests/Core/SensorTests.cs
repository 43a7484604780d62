using System.Globalization;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Tests.Core;

public sealed class SensorTests
{
    private static readonly double[] Good = Rig.Signal(1000);

    [Theory]
    [InlineData("", 32767, 10)]
    [InlineData("", -1e30, 1)]
    [InlineData(""" "sensor": { "spike_step": 100 } """, 400, 10)]
    [InlineData(""" "sensor": { "spike_step": 100 } """, 400, 1)]
    [InlineData(""" "sensor": { "valid_range": [-500, 500] } """, 600, 10)]
    public void A_lone_glitch_neither_spends_life_nor_trips(string sensor, double glitch, int blockLength)
    {
        var rig = new Rig(sensor);
        rig.Stream([.. Good[..509], glitch, .. Good[509..]], blockLength: blockLength);

        Near.Relative(Rig.DamageOf(Good), rig.Detail.Damage.Measured, 1e-12);
        Assert.Equal(("Run", 1), (rig.Decision, rig.Detail.MissingSamples));
        Assert.NotEmpty(rig.Steps("sensor_glitch.root"));
    }

    [Theory]
    [InlineData(""" "sensor": { "spike_step": 100 } """)]
    [InlineData(""" "sensor": { "low_pass_hz": 0.1 } """)]
    [InlineData(""" "sensor": { "valid_range": [-300, 300] } """)]
    [InlineData(""" "sensor": { "saturation": [-400, 400] } """)]
    public void Cleaning_never_hides_an_overload_of_two_samples(string sensor)
    {
        var rig = new Rig(sensor);
        rig.Stream([.. Good[..509], 400, 400, .. Good[509..]]);

        Assert.Equal("CutOut overload", rig.Decision);
    }

    [Fact]
    public void A_jump_that_is_the_gauges_last_word_is_taken_as_real()
    {
        var rig = new Rig(""" "sensor": { "spike_step": 100 } """);
        rig.Stream([.. Good[..509], 400]);
        rig.Pass(3);

        Assert.Equal("CutOut overload", rig.Decision);
    }

    [Theory]
    [InlineData(""" "sensor": { "valid_range": [0, 260] } """, -100, "OutOfRange")]
    [InlineData(""" "sensor": { "saturation": [-200, 200] } """, 200, "Saturated")]
    [InlineData(""" "sensor": { "stuck_s": 5 } """, 55.5, "Stuck")]
    [InlineData("", double.NaN, "Silent")]
    public void A_faulty_channel_is_flagged_excluded_and_alarmed(string sensor, double reading, string fault)
    {
        var rig = new Rig(sensor);
        rig.Stream([.. Good, .. Enumerable.Repeat(reading, 300)]);

        Assert.Equal((fault, "Unknown no_data"), ($"{rig.Detail.Sensor.Fault}", rig.Decision));
        Assert.InRange(rig.Detail.MissingSamples, 249, 300);
        Assert.Contains(rig.Status.Alarms, alarm => alarm is { Name: "sensor.root", Active: true });

        rig.Stream(Good);
        Assert.Equal((SensorFault.None, "Run"), (rig.Detail.Sensor.Fault, rig.Decision));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.5)]
    [InlineData(2)]
    public void The_low_pass_has_a_butterworth_response(double frequencyHz)
    {
        double[] wave = [.. Enumerable.Range(0, 4000).Select(index => Math.Sin(2 * Math.PI * frequencyHz * index / 10))];
        new LowPass().Apply(wave, 0.5, 0.1);

        var warped = Math.Tan(Math.PI * frequencyHz / 10) / Math.Tan(Math.PI * 0.5 / 10);
        Near.Relative(1 / Math.Sqrt(1 + Math.Pow(warped, 4)), Math.Sqrt(2 * wave[2000..].Average(value => value * value)), 1e-6);
    }

    [Fact]
    public void Temperature_from_another_source_is_taken_off()
    {
        var rig = new Rig(""" "sensor": { "temperature": { "channel": "heat", "per_degree": 2, "reference": 20 } } """);
        foreach (var (index, part) in Good.Chunk(100).Index())
        {
            rig.Send([20.0 + index], "heat");
            rig.Stream([.. part.Select(stress => stress + (2 * index))]);
        }

        Near.Relative(Rig.DamageOf(Good), rig.Detail.Damage.Measured, 1e-9);
    }

    [Theory]
    [InlineData(2, 1034671.4, -126487.28)]
    [InlineData(3, 82507.959, 1154090.7)]
    public void Gain_offset_and_cross_talk_reproduce_a_measured_blade_calibration(int column, double flapGain, double edgeGain)
    {
        var rows = File.ReadLines(Needs.Data("mhkit/blade_cal.csv"))
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
            .ToList();
        var channel = Rig.SettingsOf($$"""
            "sensor": { "gain": {{flapGain}}, "offset": 9.19906e-5, "cross_talk": [{ "channel": "edge", "gain": {{edgeGain}}, "offset": -3.10854e-4 }] }
            """).Details[0].Channel;
        var block = new SampleBlock([new("s", rows.Select(row => row[0]).ToArray()), new("edge", rows.Select(row => row[1]).ToArray())]);
        var moments = new double[rows.Count];
        new Calibrator().Apply(channel, block, block.Channels[0], 0, moments);

        Assert.All(rows.Zip(moments), pair => Assert.Equal(pair.First[column], pair.Second, 0.05));
    }
}
