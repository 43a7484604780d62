using System.Globalization;

namespace FatigueMonitor.Agent.Tests.Durability;

public sealed class CrashSimulationTests
{
    private static readonly int Schedules = int.Parse(Environment.GetEnvironmentVariable("FATIGUE_MONITOR_SCHEDULES") ?? "300", CultureInfo.InvariantCulture);

    [Fact]
    public void Every_sample_counts_once_and_no_committed_alert_is_lost() =>
        Assert.Empty(Enumerable.Range(0, Schedules).Select(seed => new Schedule(seed).Run() is { } wrong ? $"seed {seed}: {wrong}" : null).OfType<string>().Take(5));

    [Fact]
    public void It_catches_an_acknowledgement_that_comes_before_its_commit()
    {
        var caught = Enumerable.Range(0, 40).Count(seed => new Schedule(seed, answersEarly: true).Run()?.StartsWith("counted", StringComparison.Ordinal) == true);

        TestContext.Current.TestOutputHelper!.WriteLine($"Lost samples were found in {caught} of 40 schedules.");
        Assert.InRange(caught, 20, 40);
    }
}
