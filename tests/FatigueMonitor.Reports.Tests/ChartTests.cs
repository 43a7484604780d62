using System.Xml.Linq;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports.Tests;

public class ChartTests
{
    [Theory]
    [InlineData(false, 0.013, 0.29, "0 0.05 0.1 0.15 0.2 0.25 0.3")]
    [InlineData(false, -3, 41, "-10 0 10 20 30 40 50")]
    [InlineData(true, 3, 140, "2 5 10 20 50 100 200")]
    [InlineData(true, 0.5, 3e5, "1e-1 1 1e1 1e2 1e3 1e4 1e5 1e6")]
    [InlineData(true, 1e-200, 0.5, "1e-18 1e-16 1e-14 1e-12 1e-10 1e-8 1e-6 1e-4 1e-2 1")]
    public void Ticks_are_round_and_enclose_the_data(bool log, double low, double high, string labels) =>
        Assert.Equal(labels, string.Join(' ', new Scale(new("x", Log: log), [low, high]).Ticks.Select(tick => tick.Label)));

    [Fact]
    public void Time_ticks_fall_on_the_calendar()
    {
        static double At(int year, int month) => new DateTimeOffset(year, month, 9, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

        Assert.Equal(["2030", "2035", "2040", "2045"], new Scale(Axis.Time(), [At(2026, 3), At(2046, 3)]).Ticks.Select(tick => tick.Label));
    }

    [Fact]
    public void Any_numbers_give_a_valid_image()
    {
        double[] awkward = [0, -1, 1, 1 + 1e-15, 5, 1e-320, 1e-290, 1e290, double.MaxValue, double.NaN, double.NegativeInfinity];
        var random = new Random(5);
        double Pick() => awkward[random.Next(awkward.Length)];
        Axis AnyAxis() => random.Next(5) == 0 ? Axis.Time() : new("x", Log: random.Next(2) == 0) { Min = random.Next(4) == 0 ? Pick() : null };
        for (var trial = 0; trial < 500; trial++)
        {
            (double, double)[] points = [.. Enumerable.Range(0, random.Next(4)).Select(_ => (Pick(), Pick()))];
            var chart = new Chart("t", AnyAxis(), AnyAxis()).LineWithPoints("a", points).Bars("b", points).Band("c", [(Pick(), Pick(), Pick())]).LimitY("d", Pick());

            var svg = SvgChart.Render(chart.HeatMap(AnyAxis(), [new(Pick(), Pick(), Pick(), Pick(), Pick())]));

            Assert.Equal("svg", XElement.Parse(svg).Name.LocalName);
            Assert.DoesNotMatch("NaN|Infinity|∞", svg);
        }
    }

    [Fact]
    public void A_long_line_is_thinned_but_keeps_its_one_peak()
    {
        var chart = new Chart("t", new("x"), new("y")).Line("", Enumerable.Range(0, 100_000).Select(index => ((double)index, index == 51_234 ? 10.0 : 0)));

        var svg = SvgChart.Render(chart);

        Assert.InRange(svg.Length, 0, 40_000);
        Assert.Matches(@"L\d+(\.\d)?,0L[\d.]+,300L", svg);
    }

    [Fact]
    public void Lines_differ_by_more_than_colour()
    {
        var chart = new Chart("t", new("x"), new("y"));
        Array.ForEach(["a", "b", "c", "d", "e", "f"], name => chart.Line(name, [(0, 0), (1, 1)]));

        var dashes = XElement.Parse(SvgChart.Render(chart)).Descendants().Attributes("stroke-dasharray").Select(dash => dash.Value);

        Assert.Equal(6, dashes.Distinct().Count());
    }

    [Fact]
    public void An_empty_chart_says_so() => Assert.Contains("No data", SvgChart.Render(new("t", new("x"), new("y", Log: true))), StringComparison.Ordinal);
}
