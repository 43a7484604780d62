using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;

namespace FatigueMonitor.FirmwareSim.Tests;

public class InjectionTests
{
    private static readonly double[] Clean = Bench.Sampled(Bench.Wind(NodeFormat.Json), "blade1");

    [Fact]
    public void An_event_is_read_with_its_units_and_defaults()
    {
        Assert.Equal(new(EventKind.Stuck, 120, 150, "tower"), Injection.Parse("stuck@2m+30s:tower", Scenarios.Wind));
        Assert.Equal(new(EventKind.ClockStep, 90, double.PositiveInfinity, Size: -3600), Injection.Parse("clock-step@90=-1h", Scenarios.Wind));
    }

    [Theory]
    [InlineData("storm", "such as")]
    [InlineData("strom@1", "\"storm\"")]
    [InlineData("stuck@soon", "not a time")]
    [InlineData("stuck@-5", "not a time")]
    [InlineData("stuck@1+0", "above 0")]
    [InlineData("stuck@1:blade2", "\"blade1\"")]
    [InlineData("stuck@1=3", "no size")]
    [InlineData("drop@1:blade1", "no single channel")]
    [InlineData("overload@1:wind", "not a channel that it can strike")]
    [InlineData("spike@1+2", "no duration")]
    [InlineData("storm@1=900", "at most 50")]
    [InlineData("spike@1=NaN", "must be a number")]
    public void A_bad_event_is_refused_with_its_mend(string text, string mend) =>
        Assert.Contains(mend, Assert.Throws<InputException>(() => Injection.Parse(text, Scenarios.Wind)).Message);

    [Fact]
    public void Each_sensor_fault_strikes_its_own_samples_and_no_others()
    {
        static double[] Struck(string fault, int count)
        {
            var options = Bench.Wind(NodeFormat.Json, fault);
            var samples = Bench.Decode(options).Values("blade1");
            Assert.Equal([.. Clean[..250], .. Clean[(250 + count)..]], [.. samples[..250], .. samples[(250 + count)..]]);
            Assert.Equal(Bench.Sampled(Bench.Wind(NodeFormat.Json), "tower"), Bench.Sampled(options, "tower"));
            return samples[250..(250 + count)];
        }

        Assert.All(Struck("stuck@5+2", 100), value => Assert.Equal(Clean[249], value));
        Assert.All(Struck("saturated@5+2", 100), value => Assert.Equal(short.MaxValue / 2.0, value));
        Assert.All(Struck("out-of-range@5+2", 100), value => Assert.InRange(value, -16000, -15000));
        Assert.Equal([Clean[250] + 9000], Struck("spike@5=9000", 1));
        Assert.Equal(Clean[250..350].Select(value => value + 300), Struck("offset@5+2=300", 100));
        Near.Relative(200, Struck("overload@5+2=200", 100).Max() * 0.0297, 1e-3);
    }

    [Theory]
    [InlineData("""{ "state": "cut_out", "issued_at": "2026-03-01T00:00:00Z", "valid_for_s": 30 }""", true)]
    [InlineData("""{ "state": "run", "issued_at": "2026-03-01T00:00:00Z", "valid_for_s": 30 }""", false)]
    [InlineData("""{ "state": "run", "issued_at": "2026-03-01T00:00:00Z", "valid_for_s": 5 }""", null)]
    [InlineData("""{ "state": "unknown", "issued_at": "2026-03-01T00:00:00Z", "valid_for_s": 30 }""", null)]
    [InlineData("""{ "state": "run" }""", null)]
    [InlineData("[]", null)]
    [InlineData("", null)]
    public void Only_a_valid_and_definite_decision_moves_the_turbine(string decision, bool? toPark) =>
        Assert.Equal(toPark, Advice.ToPark(System.Text.Encoding.UTF8.GetBytes(decision), Bench.Start.AddSeconds(10)));
}
