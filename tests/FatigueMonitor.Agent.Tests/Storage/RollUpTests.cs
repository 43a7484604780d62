using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Tests.Storage;

public sealed class RollUpTests : IDisposable
{
    private const int Days = 10;
    private static readonly DateTimeOffset Start = new(2024, 5, 1, 0, 0, 0, TimeSpan.Zero);

    // One sample a minute, and one record an hour.
    private static readonly double[] Signal = Installation.Signal(Days * 1440);

    private readonly Installation _site = new(""" "record_s": 3600, "storage": { "keep_records_days": 2 } """);

    public RollUpTests()
    {
        using var core = _site.Open();
        foreach (var (day, values) in Signal.Chunk(1440).Index())
        {
            core.Pipeline.Use((monitor, now) => monitor.IngestRecorded(new SampleBlock([new("s", values)]) { RateHz = 1 / 60.0, Time = Start.AddDays(day) }, now));
            core.CommitOrThrow(backUp: true);
        }
    }

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Old_records_become_days_and_totals_spectra_and_bins_stay_whole(bool fromBackup)
    {
        if (fromBackup)
        {
            File.Delete(_site.State.Ledger);
            using var core = _site.Open();
            core.CommitOrThrow();
        }

        using var snapshot = LedgerSnapshot.Open(_site.ConfigPath);
        var ledger = snapshot.Monitor.Channels.Details[0].Ledger;
        var summaries = snapshot.Reader.Summaries(ledger.Key).Select(record => record.Summary).ToList();

        Assert.Equal([.. Enumerable.Repeat(24, 7), .. Enumerable.Repeat(1, 72)], summaries.Select(summary => summary.Records));
        Assert.Equal(Signal.Length, summaries.Sum(summary => summary.Samples));
        Near.Relative(Installation.DamageOf(Signal), ledger.Totals().All.Damage, 1e-12);
        Near.Relative(ledger.State.Finished.Damage, summaries.Sum(summary => summary.Damage), 1e-12);
        Near.Relative(ledger.State.Finished.Damage, ledger.History.Total.RangePowerSum(3) / 1e14, 1e-3);
        Near.Relative(Days * 86400, ledger.History.Bins.Sum(bin => bin.Sums.Seconds), 1e-9);
        Near.Relative(Signal[..1440].Average(), summaries[0].MeanMpa, 1e-9);
    }

    [Fact]
    public async Task A_recent_period_can_be_struck_out_once_and_a_rolled_up_one_cannot()
    {
        string[] recent = ["strike", "--detail", "root", "--from", "2024-05-10T03:30Z", "--to", "2024-05-10T06:00Z"];
        Assert.Contains("Struck out 3 records", (await _site.RunAsync(recent)).Text, StringComparison.Ordinal);
        Assert.Equal(2, (await _site.RunAsync(recent)).ExitCode);
        Assert.Contains("cannot be struck out", (await _site.RunAsync("strike", "--detail", "root", "--from", "2024-05-02", "--to", "2024-05-10")).Text, StringComparison.Ordinal);

        var detail = _site.Stored().Details[0];
        Assert.Equal((Signal.Length - 180, 180), (detail.Samples, detail.MissingSamples));
        Assert.Equal(3 * 3600, detail.Coverage.OutageS, 1e-3);
        Assert.InRange(detail.Damage.Measured / Installation.DamageOf(Signal), 0.97, 0.995);
    }
}
