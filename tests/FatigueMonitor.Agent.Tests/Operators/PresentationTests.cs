using FatigueMonitor.Agent.Notifications;
using FatigueMonitor.Agent.Reporting;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Agent.Tests.Operators;

public sealed class PresentationTests
{
    private static readonly DateTimeOffset Noon = new(2027, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void Thinning_keeps_a_lone_peak_a_lone_trough_and_a_lone_gap_in_their_places()
    {
        float?[] values = [.. Enumerable.Range(0, 3000).Select(index => index switch { 777 => 300, 778 => -300, 2001 => null, _ => (float?)(index % 7) })];

        var thin = Thinning.KeepPeaks(new("root", "MPa", [.. Enumerable.Range(0, 3000).Select(index => (float)index)], values), 400);

        Assert.InRange(thin.Values.Length, 300, 401);
        Assert.Equal(thin.Seconds.Order(), thin.Seconds);
        Assert.Superset(new HashSet<(float, float?)> { (777, 300), (778, -300), (2001, null) }, thin.Seconds.Zip(thin.Values).ToHashSet());
    }

    [Fact]
    public void For_Alertmanager_an_alarm_keeps_its_labels_fires_until_shelved_and_is_repeated_as_ended_for_five_minutes()
    {
        var board = new AlarmBoard([], _ => { });
        static Instant At(double seconds) => new(seconds, Noon.AddSeconds(seconds));
        (string? Labels, string? EndsAt) Sent(double seconds) => AlertmanagerSender.AlertsOf(board.Alarms, "t01", null, At(seconds).Utc) is [{ } alert]
            ? (alert["labels"]!.ToJsonString(), (string?)alert["endsAt"])
            : default;
        const string Labels = """{"alertname":"overload","turbine":"t01","alarm":"overload.root","severity":"critical"}""";

        board.Raise(new("overload", "root", Severity.Critical, "300 MPa.", "Inspect."), At(0));
        Assert.Equal((Labels, null), Sent(1));
        board.Acknowledge("overload.root", new("tester", null), At(10));
        Assert.Equal((Labels, null), Sent(1000));
        board.Shelve("overload.root", 3600, new("tester", null), At(1020));
        Assert.Equal((Labels, "2027-03-01T12:17:00Z"), Sent(1319));
        Assert.Equal(default, Sent(1321));
    }

    [Fact]
    public async Task Side_work_is_ordered_bounded_off_the_pool_and_outlives_a_failed_job()
    {
        var work = new SideWork();
        using var gate = new ManualResetEventSlim();
        var failing = work.TryRun<int>(() => gate.Wait(Timeout.Infinite) ? throw new IOException() : 0)!;
        var order = 0;
        var jobs = Enumerable.Range(0, 100).Select(_ => work.TryRun(() => Thread.CurrentThread.IsThreadPoolThread ? -1 : order++)).OfType<Task<int>>().ToList();
        gate.Set();

        await Assert.ThrowsAsync<IOException>(() => failing);
        Assert.Equal(Enumerable.Range(0, 31), await Task.WhenAll(jobs));
        Assert.Equal(7, await work.TryRun(() => 7)!);
    }
}
