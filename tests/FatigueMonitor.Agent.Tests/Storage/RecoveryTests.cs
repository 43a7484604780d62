using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Settings;
using Microsoft.Data.Sqlite;

namespace FatigueMonitor.Agent.Tests.Storage;

public sealed class RecoveryTests : IDisposable
{
    private static readonly double[] Signal = Installation.Signal(6000);

    private readonly Installation _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("garbage")]
    [InlineData("empty")]
    [InlineData("half")]
    [InlineData("deleted")]
    [InlineData("flipped bit")]
    [InlineData("lost record")]
    public void A_damaged_store_is_set_aside_and_the_backup_restored_and_the_hole_reported(string how)
    {
        _site.Live(Signal, ..2000);
        _site.Live(Signal, 2000..4000, stopsCleanly: false);
        Damage(_site.State.Ledger, how);

        using (var core = _site.Open())
        {
            Near.Relative(Installation.DamageOf(Signal[..2000]), core.Status().Details[0].Damage.Measured, 1e-12);
            Installation.Feed(core, Signal, 4000..);
            core.CommitOrThrow();
        }

        var stored = _site.Stored();
        Assert.Contains(stored.Alarms, alarm => alarm is { Name: "store_restored", Active: true });
        Assert.Equal((4000, 2000), (stored.Details[0].Samples, stored.Details[0].MissingSamples));
        Assert.Equal(200, stored.Details[0].Coverage.OutageS, 0.01);
        Assert.Equal(how == "deleted" ? 0 : 1, Directory.GetDirectories(_site.State.Root, "damaged-*").Length);
    }

    [Fact]
    public void Any_one_damaged_page_gives_the_right_damage_or_an_alarm()
    {
        _site.Live(Signal, ..2000);
        _site.Live(Signal, 2000..4000, stopsCleanly: false);
        var files = _site.State.Backups.Append(_site.State.Ledger).ToDictionary(path => path, File.ReadAllBytes);
        for (var page = 0; page < files[_site.State.Ledger].Length / 4096; page++)
        {
            files.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));
            var bytes = files[_site.State.Ledger].ToArray();
            new Random(page).NextBytes(bytes.AsSpan((4096 * page) + (page % 2 * 2048), 2048));
            File.WriteAllBytes(_site.State.Ledger, bytes);

            using var core = _site.Open();
            core.CommitOrThrow();
            var status = core.Status();
            var counted = status.Alarms.Any(alarm => alarm.Name == "store_restored") ? 2000 : 4000;
            Near.Relative(Installation.DamageOf(Signal[..counted]), status.Details[0].Damage.Measured, 1e-12);
        }
    }

    [Fact]
    public void When_the_newer_backup_is_bad_too_the_older_serves()
    {
        _site.Live(Signal, ..2000);
        _site.Live(Signal, 2000..4000);
        Damage(AutomaticBackups.Readable(_site.State)[0].Path, "flipped bit");
        Damage(_site.State.Ledger, "garbage");
        _site.Live(Signal, 2000..);

        Near.Relative(Installation.DamageOf(Signal), _site.Stored().Details[0].Damage.Measured, 1e-12);
    }

    [Fact]
    public async Task With_no_backup_either_the_decision_is_unknown_until_a_reset()
    {
        _site.Live(Signal, ..2000);
        _site.State.Backups.Append(_site.State.Ledger).ToList().ForEach(path => Damage(path, "garbage"));
        Assert.Contains("is damaged", (await _site.RunAsync("status")).Text, StringComparison.Ordinal);
        _site.Live(Signal, 2000..4000);

        using var core = _site.Open();
        Installation.Feed(core, Signal, 4000..);
        Assert.Equal(DecisionState.Unknown, core.Status().Decision.State);
        Assert.Contains(core.Status().Alarms, alarm => alarm.Name == "store_lost");

        new Control.CommandExecutor(core).Execute(new("reset", "engineer"));
        Assert.Equal(DecisionState.Run, core.Status().Decision.State);
    }

    [Fact]
    public void A_folder_that_vanishes_under_the_agent_is_rebuilt_from_memory()
    {
        using (var core = _site.Open())
        {
            Installation.Feed(core, Signal, ..3100);
            core.CommitOrThrow();
            Directory.Delete(_site.State.Root, recursive: true);
            Installation.Feed(core, Signal, 3100..);
            core.CommitOrThrow();
        }

        Near.Relative(Installation.DamageOf(Signal), _site.Stored().Details[0].Damage.Measured, 1e-12);
        Assert.Contains(_site.Stored().Alarms, alarm => alarm.Name == "store_rebuilt");
    }

    [Fact]
    public void A_second_agent_is_refused()
    {
        using var first = _site.Open();

        Assert.Contains("in use by another", Assert.Throws<InputException>(_site.Open).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_newer_format_is_refused_and_left_alone()
    {
        _site.Live(Signal, ..2000);
        Edit(_site.State.Ledger, "PRAGMA user_version = 99");
        var before = File.ReadAllBytes(_site.State.Ledger);

        Assert.Contains("format 99", Assert.Throws<InputException>(_site.Open).Message, StringComparison.Ordinal);
        Assert.Equal(2, (await _site.RunAsync("status")).ExitCode);
        Assert.Equal(before, File.ReadAllBytes(_site.State.Ledger));
    }

    [Fact]
    public async Task A_backup_taken_while_running_restores_that_moment_and_keeps_what_it_replaces()
    {
        var copy = _site.Folder.PathOf("copy.db");
        using (var core = _site.Open())
        {
            Installation.Feed(core, Signal, ..2000);
            core.CommitOrThrow();
            Assert.Equal(0, (await _site.RunAsync("backup", copy)).ExitCode);
            Assert.Contains("name a new file", (await _site.RunAsync("backup", copy)).Text, StringComparison.Ordinal);
            Assert.Contains("in use", (await _site.RunAsync("restore", copy)).Text, StringComparison.Ordinal);
        }

        _site.Live(Signal, 2000..4000);
        Assert.Contains("not a usable backup", (await _site.RunAsync("restore", _site.ConfigPath)).Text, StringComparison.Ordinal);
        Assert.Equal(4000, _site.Stored().Details[0].Samples);

        Assert.Equal(0, (await _site.RunAsync("restore", copy)).ExitCode);
        _site.Live(Signal, 2000..);
        Near.Relative(Installation.DamageOf(Signal), _site.Stored().Details[0].Damage.Measured, 1e-12);
        Assert.DoesNotContain(_site.Stored().Alarms, alarm => alarm.Code.StartsWith("store", StringComparison.Ordinal));
        Assert.True(File.Exists(Path.Combine(Directory.GetDirectories(_site.State.Root, "replaced-*").Single(), "ledger.db")));
    }

    private static void Edit(string path, string sql)
    {
        using var database = new Database(path, SqliteOpenMode.ReadWrite);
        database.Execute(sql);
    }

    private static void Damage(string path, string how)
    {
        var bytes = File.ReadAllBytes(path);
        switch (how)
        {
            case "deleted":
                File.Delete(path);
                break;
            case "lost record":
                Edit(path, "DELETE FROM records WHERE number = 5");
                break;
            case "flipped bit":
                using (var database = new Database(path, SqliteOpenMode.ReadWrite))
                {
                    var value = database.Rows("SELECT value FROM state WHERE name = 'details'", row => (byte[])row[0]).Single();
                    value[^20] ^= 4;
                    database.Execute("UPDATE state SET value = ?1 WHERE name = 'details'", value);
                }

                break;
            default:
                File.WriteAllBytes(path, how switch { "empty" => [], "half" => bytes[..(bytes.Length / 2)], _ => [.. bytes.Select(value => (byte)(value ^ 0x5A))] });
                break;
        }
    }
}
