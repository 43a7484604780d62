using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Signals;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Benchmarks.Device;

/// <summary>
/// The state folder that twenty years of <see cref="SixteenGauges"/> leave. Six days of weather are simulated at the full rate;
/// their records are repeated through the real history, writer and roll-up for one detail, whose rows are copied for the others.
/// </summary>
internal static class AgedLedger
{
    private const int Days = 7305;
    private const int RecordsADay = 144;
    private const int SimulatedRecords = 6 * RecordsADay;
    private const int KeptDays = 90;

    private const string CopyToTheOthers = """
        CREATE TEMP TABLE others AS WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < 16) SELECT '1/d' || i AS name FROM n;
        INSERT INTO days SELECT NULL, name, number, summary FROM days CROSS JOIN others;
        INSERT INTO records SELECT NULL, name, number, start, struck, summary, loads FROM records CROSS JOIN others;
        INSERT OR REPLACE INTO history SELECT name, through, value FROM history CROSS JOIN others WHERE ledger = '1/d1';
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000) INSERT INTO events
            SELECT NULL, 0, 'decision', NULL, 'Cut out. The averaged flow reached 25.3 m/s, past the cut-out speed of 25.0 m/s. Restart follows 60 s below 22.5 m/s.', NULL, NULL FROM n;
        """;

    /// <summary>Copies it to a site. It is made once, and kept under artifacts.</summary>
    public static long CopyTo(Site site)
    {
        var kept = Repository.PathOf("artifacts/aged-ledger");
        if (!Directory.Exists(kept))
        {
            Console.Error.WriteLine("Ageing a ledger by twenty years, which takes some minutes, once.");
            var settings = AgentSettings.Load(site.ConfigPath);
            Age(settings with { Storage = settings.Storage with { Folder = Directory.CreateDirectory($"{kept}-{Environment.ProcessId}").FullName } });
            Directory.Move($"{kept}-{Environment.ProcessId}", kept);
        }

        Directory.CreateDirectory(site.Folder.PathOf("state/backups"));
        var files = Directory.GetFiles(kept, "*.db", SearchOption.AllDirectories).Select(file => new FileInfo(file)).ToList();
        foreach (var file in files)
        {
            using var copy = file.CopyTo(site.Folder.PathOf($"state/{Path.GetRelativePath(kept, file.FullName)}")).OpenWrite();
            copy.Flush(flushToDisk: true);
        }

        return files.Sum(file => file.Length);
    }

    private static void Age(AgentSettings settings)
    {
        var now = new Instant(0, DateTimeOffset.UtcNow);
        var (pool, history, monitor) = (Simulate(settings, now), new LoadHistory(), new TurbineMonitor(settings.Monitor, null, now, "aged"));
        var (first, folder) = (new DateTimeOffset(now.Utc.UtcDateTime.Date).AddDays(-Days), new StateFolder(settings.Storage.Folder));
        using (var database = LedgerFile.OpenForWriting(folder.Ledger))
        {
            var writer = new LedgerWriter(database);
            void Write(Checkpoint checkpoint) => writer.Write(new(checkpoint, new(false, [], []), now.Utc, KeptDays * RecordsADay, IsWhole: false));
            for (var day = 0; day < Days; day++)
            {
                List<FinishedRecord> records = [.. Enumerable.Range(day * RecordsADay, RecordsADay).Select(index => Dated(pool[index % pool.Count], index + 1, first.AddMinutes(10L * index)))];
                records.ForEach(record => history.Add(record.Loads));
                records.ForEach(record => monitor.Channels.Flow!.History.Add(record.Loads.Start, record.Loads.Flow!));
                if (day < Days - KeptDays - 1)
                {
                    var merged = RecordSummary.Merge([.. records.Select(record => record.Summary)]);
                    database.Execute("INSERT INTO days VALUES (NULL, '1/d1', ?1, ?2)", merged.Number, Blob.Pack(StateCodec.Encode(merged, StateJson.Default.RecordSummary)));
                    continue;
                }

                Write(new() { Ledgers = [new("1/d1", records, false, null, history, records[^1].Summary.Number)] });
            }

            database.Execute(CopyToTheOthers);
            foreach (var counted in monitor.Channels.Details.Select(detail => detail.Ledger.State))
            {
                // With no model named, the next start takes the sums from the history.
                (counted.Records, counted.Samples, counted.Model) = (Days * RecordsADay, Days * 86400L * SixteenGauges.RateHz, "");
                (counted.MeasuredSeconds, counted.LifeSeconds, counted.FirstDate) = (Days * 86400.0, Days * 86400.0, Instant.ToSeconds(first));
            }

            Write(new() { State = monitor.TakeCheckpoint(whole: true).State });
        }

        using var core = AgentCore.Open(settings, NullLogger.Instance);
        core.CommitOrThrow(backUp: true);
        core.CommitOrThrow(backUp: true);
    }

    private static FinishedRecord Dated(FinishedRecord record, long number, DateTimeOffset start) =>
        new(record.Summary with { Number = number, Start = start }, record.Loads with { Start = start });

    private static List<FinishedRecord> Simulate(AgentSettings settings, Instant now)
    {
        var monitor = new TurbineMonitor(settings.Monitor with { Details = [settings.Monitor.Details[0]] }, null, now, "pool");
        var sampler = new Sampler(Scenarios.Wind, 1, SixteenGauges.RateHz);
        for (var record = 0; record < SimulatedRecords; record++)
        {
            // The quantiles of a Rayleigh wind, in an order that mixes them.
            sampler.MeanFlow = 10 * Math.Sqrt(-Math.Log(((record * 385 % SimulatedRecords) + 0.5) / SimulatedRecords));
            var channels = sampler.Read(600 * SixteenGauges.RateHz, []);
            monitor.IngestRecorded(new SampleBlock([channels[0] with { Name = "g1" }, channels[2]]) { RateHz = SixteenGauges.RateHz }, now);
        }

        monitor.EndRecordings(now);
        return [.. monitor.TakeCheckpoint().Ledgers[0].Records];
    }
}
