using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Signals.Tests.Files;

public class TimeTests
{
    private static readonly DateTimeOffset Start = new(2024, 3, 25, 13, 59, 58, TimeSpan.Zero);

    [Theory]
    [InlineData("time", "yyyy-MM-dd HH:mm:ss.FFF")]
    [InlineData("time", "yyyy-MM-ddTHH:mm:ss.fffffffZ")]
    [InlineData("time", "yyyy/MM/dd HH:mm:ss,f")]
    [InlineData("time", "dd.MM.yy HH:mm:ss.f")]
    [InlineData("time", "dd/MM/yyyy HH:mm:ss.f")]
    [InlineData("time", "M/d/yyyy h:mm:ss.f tt")]
    [InlineData("time", "d MMM yyyy HH:mm:ss.f")]
    [InlineData("time", "dd-MMM-yyyy HH:mm:ss:fff")]
    [InlineData("time", "MMMM d, yyyy HH:mm:ss.f UTC")]
    [InlineData("time", "yyyyMMddTHHmmss.f")]
    [InlineData("time", "yyyyMMddHHmmss.f")]
    [InlineData("date;time", "dd.MM.yyyy;HH:mm:ss.f")]
    public void Every_spelling_of_a_stamp_gives_the_same_time(string header, string format) =>
        AssertTwoHertzFromStart(Saved.Rows($"{header};x", 9, row => $"{Start.AddSeconds(row / 2.0).ToString(format, null)};{row}"));

    [Fact]
    public void Numbers_and_zones_give_the_same_time()
    {
        AssertTwoHertzFromStart(Saved.Rows("timestamp,x", 9, row => $"{Start.ToUnixTimeSeconds() + (row / 2.0)},{row}"));
        AssertTwoHertzFromStart(Saved.Rows("time,x", 9, row => $"{Start.ToUnixTimeMilliseconds() + (500 * row)},{row}"));
        AssertTwoHertzFromStart(Saved.Rows("date,x", 9, row => $"{Start.UtcDateTime.ToOADate() + (row / 172800.0):R},{row}"));
        AssertTwoHertzFromStart(Saved.Rows("when,x", 9, row => $"{Start.AddSeconds(row / 2.0).ToOffset(TimeSpan.FromHours(-5.5)):O},{row}"));
        AssertTwoHertzFromStart(Saved.Rows("when x", 9, row => $"{Start.AddSeconds(7200 + (row / 2.0)):yyyy-MM-dd HH:mm:ss.f} {row}"), Saved.Dated with { UtcOffset = TimeSpan.FromHours(2) });
    }

    [Fact]
    public void An_open_date_order_matters_only_when_the_calendar_does()
    {
        var text = Saved.Rows("time,x", 9, row => $"03/05/2024 10:00:0{row},{row}");
        Assert.Equal(1, Saved.Read(text).First.RateHz);
        Assert.Contains("--dates dmy or --dates mdy", Saved.Refusal(text, options: Saved.Dated));
        Assert.Equal(5, Saved.Read(text, options: Saved.Dated with { DateOrder = DateOrder.Dmy }).First.Time!.Value.Month);
        Assert.Equal(3, Saved.Read("time,x\n03/05/2024 23:59:59,1\n03/06/2024 00:00:00,2\n", options: Saved.Dated).First.Time!.Value.Month);
    }

    [Fact]
    public void A_numeric_time_of_unknown_unit_is_asked_about()
    {
        var text = Saved.Rows("time,x", 9, row => $"{20 * row},{row}");
        Assert.Contains("--time-unit ms", Saved.Refusal(text));
        Assert.Equal(50, Saved.Read(text, options: Saved.Plain with { TimeUnit = TimeUnit.Ms }).First.RateHz);
        Assert.Equal(50, Saved.Read(text.Replace("time", "Time (ms)")).First.RateHz);
        Assert.Equal(9, Saved.Read(text, options: Saved.Plain with { NeedsTime = false }).Values.Length);
        Assert.Contains("--time-unit spreadsheet", Saved.Refusal(Saved.Rows("time,x", 9, row => $"{45000 + (row / 86400.0)},{row}")));
    }

    [Fact]
    public void A_temperature_named_T_is_not_time() => Assert.Null(Saved.Read("T,x\n20.5,1\n20.25,2\n20.75,3\n", "x").First.RateHz);

    [Theory]
    [InlineData("HH:mm:ss.f")]
    [InlineData("mm:ss.f")]
    public void A_clock_without_a_date_runs_on_through_midnight(string format)
    {
        var saved = Saved.Read(Saved.Rows("time,x", 9, row => $"{Start.AddHours(10).AddSeconds(row / 2.0).ToString(format, null)},{row}"));
        Assert.Equal((1, 2.0), (saved.Runs.Count, saved.First.RateHz));
    }

    [Fact]
    public void Stamps_in_whole_seconds_give_the_rate_and_the_start_within_the_second()
    {
        var saved = Saved.Read(Saved.Rows("time,x", 20_000, row => $"{Start.AddMilliseconds(350 + (50 * row)):s},{row}"));
        Assert.Equal(Start.AddMilliseconds(350), saved.First.Time);
        Assert.All(saved.Runs, run => Assert.Equal(20, run.Block.RateHz));
        AssertJoined(saved);
    }

    [Theory]
    [InlineData(50, 0.3)]
    [InlineData(50, 2)]
    [InlineData(49.93, 0.3)]
    public void Jitter_and_drift_make_no_gaps(double rate, double jitter)
    {
        var random = new Random(3);
        var saved = Saved.Read(Saved.Rows("time,x", 40_000, row => $"{Start.AddSeconds((row + (jitter * random.NextDouble())) / rate):O},{row}"));
        AssertJoined(saved);
        Assert.Equal(40_000 / rate, saved.Runs.Sum(run => run.Length / run.Block.RateHz!.Value), 0.1);
    }

    [Fact]
    public void A_lost_row_or_a_pause_starts_a_new_run_at_its_true_time()
    {
        var saved = Saved.Read(Saved.Rows("time_s,x", 300, row => $"{(row + (row < 100 ? 0 : row < 200 ? 1 : 5000)) / 10.0},{row}"));
        Assert.Equal([(0, 100), (10.1, 100), (520, 100)], saved.Runs.Select(run => (run.Block.ElapsedSeconds!.Value, run.Length)));
    }

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(1, 0.1)]
    public void A_change_of_rate_keeps_the_seconds_of_signal(double before, double after)
    {
        var saved = Saved.Read(Saved.Rows("time_s,x", 40_000, row => $"{(Math.Min(row, 20_000) * before) + (Math.Max(0, row - 20_000) * after):0.0},{row}"));
        Near.Relative(22_000, saved.Runs.Sum(run => run.Length / run.Block.RateHz!.Value), 0.001);
    }

    [Fact]
    public void Time_that_goes_back_is_noted_and_newest_first_is_no_calendar()
    {
        Assert.Contains("time goes back from 1.9 s to 0 s", Saved.Read(Saved.Rows("time_s,x", 40, row => $"{row % 20 / 10.0},{row}")).Notes);
        var newestFirst = Saved.Rows("time,x", 9, row => $"{Start.AddSeconds(-row):s},{row}");
        Assert.Equal(1, Saved.Read(newestFirst).First.RateHz);
        Assert.Contains("oldest first", Saved.Refusal(newestFirst, options: Saved.Dated));
    }

    private static void AssertTwoHertzFromStart(string text, RecordingOptions? options = null)
    {
        var saved = Saved.Read(text, options: options ?? Saved.Dated);
        Assert.Equal((9, 1), (saved.Values.Length, saved.Runs.Count));
        Assert.Equal(Start, saved.First.Time!.Value, TimeSpan.FromMicroseconds(10));
        Assert.Equal(2, saved.First.RateHz!.Value, 1e-9);
    }

    private static void AssertJoined(Saved saved) => Assert.All(
        saved.Runs.Zip(saved.Runs.Skip(1)),
        pair => Assert.Equal(pair.First.Block.Time!.Value.AddSeconds(pair.First.Length / pair.First.Block.RateHz!.Value), pair.Second.Block.Time!.Value, TimeSpan.FromMicroseconds(1)));
}
