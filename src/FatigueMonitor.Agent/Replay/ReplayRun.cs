using FatigueMonitor.Agent.Recorded;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Replay;

/// <summary>Plays recordings into a ledger. A ledger that is kept is not touched until every file has been read through once.</summary>
internal sealed class ReplayRun(ReplayLedger ledger, List<string> notes, ProgressLine progress)
{
    private const int RecordsPerCommit = 512;

    // Below this, handing the details to other threads costs more than it saves.
    private const int LeastParallelSamples = 512;

    private readonly UndatedMemory _memory = new(ledger.Monitor.Channels, notes);

    /// <summary>How many details are counted at once. The result is the same for any number.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public TurbineStatus Play(IReadOnlyList<ReplayFile> files)
    {
        var (monitor, now) = (ledger.Monitor, ledger.Now);
        var duplicatesBefore = monitor.Channels.Details.Select(detail => detail.Quality.Duplicates).ToList();
        Examine(files);

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Threads };
        foreach (var (file, block) in ReadAhead.Of(Playlist.Rounds(files, Read).SelectMany(round => new TimeMerge(round, monitor.Settings.RecordSeconds).Play())))
        {
            var isWorthSharing = monitor.Channels.Details.Count > 1 && block.Length >= LeastParallelSamples;
            monitor.IngestRecorded(block, now, isWorthSharing ? (count, action) => Parallel.For(0, count, parallel, action) : null);
            _memory.NoteCounted(file, block.Sequence!.Value + block.Length);
            if (monitor.Channels.Details.Sum(detail => detail.Finished.Count) >= RecordsPerCommit)
            {
                ledger.Commit(isLast: false);
            }
        }

        monitor.EndRecordings(now);
        monitor.AssessNow(now);
        var status = monitor.Status(now);
        ledger.Commit(isLast: true);

        notes.AddRange(files.SelectMany(file => file.Notes));
        var skipped = monitor.Channels.Details.Zip(duplicatesBefore, (detail, before) => (detail.Label, Samples: detail.Quality.Duplicates - before)).Where(detail => detail.Samples > 0);
        notes.AddRange(skipped.GroupBy(detail => detail.Samples, detail => detail.Label).Select(same =>
            $"{Numbers.Count(same.Key)} samples of {string.Join(", ", same)} fall in time that is counted already, and were skipped."));
        return status;
    }

    private IEnumerable<SampleBlock> Read(ReplayFile file) => file.Read(progress.Show);

    private void Examine(IReadOnlyList<ReplayFile> files)
    {
        foreach (var file in files.OrderBy(file => file.StartSeconds))
        {
            if (files.Count == 1 && !ledger.IsKept)
            {
                file.Fresh = new(file.StartSeconds, file.StartSeconds);
            }
            else if (file.Timing != Timing.Dated)
            {
                _memory.Examine(file, Check(file));
            }
            else if (ledger.IsKept)
            {
                _ = Check(file).Last();
            }
        }

        foreach (var absent in ledger.Monitor.Settings.ChannelNames.Except(files.SelectMany(file => file.Channels)))
        {
            notes.Add($"no file has a column for the channel \"{absent}\". If it goes by another name, give --column {absent}=NAME.");
        }

        if (files.Any(file => file.Timing == Timing.Dated) && files.FirstOrDefault(file => file.Timing != Timing.Dated) is { } undated)
        {
            notes.Add($"{undated.Name} has no dates, so it cannot be lined up with the files that have, and is counted apart from them.");
        }
    }

    private IEnumerable<SampleBlock> Check(ReplayFile file) => file.Read((_, rows) => progress.Show(() => $"Checking {Path.GetFileName(file.Name)}: {Numbers.Count(rows)} samples"));
}
