using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Reports;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Replay;

/// <summary>Keeps recordings without dates from counting twice, in this replay or a later one. The ledger's calendar does that for the others.</summary>
internal sealed class UndatedMemory(ChannelSet channels, List<string> notes)
{
    private readonly Dictionary<string, StretchIndex> _indexes = [];
    private readonly HashSet<CountedStretch> _stored = [];

    /// <summary>The parts of a file's blocks that are new. What is left closes up, since a repeated stretch is no outage.</summary>
    public static IEnumerable<SampleBlock> WithoutRepeats(ReplayFile file, IEnumerable<SampleBlock> blocks, double shiftSeconds)
    {
        var edges = file.Repeated.Values.SelectMany(ranges => ranges).SelectMany(range => new[] { range.From, range.To }).Distinct().Order().ToList();
        var begun = false;
        foreach (var block in blocks)
        {
            for (var offset = 0; offset < block.Length;)
            {
                var row = block.Sequence!.Value + offset;
                var part = block.Slice(offset, (int)Math.Min(block.Length - offset, edges.FirstOrDefault(edge => edge > row, long.MaxValue) - row));
                offset += part.Length;
                var repeated = file.Repeated.Where(channel => channel.Value.Exists(range => range.From <= row && row < range.To)).Select(channel => channel.Key).ToList();
                if (repeated.Count > 0 && repeated.Count == file.Repeated.Count)
                {
                    shiftSeconds -= begun ? part.Length * part.Interval() : 0;
                    continue;
                }

                begun = true;
                yield return part with { Channels = [.. part.Channels.Where(channel => !repeated.Contains(channel.Name))], ElapsedSeconds = part.ElapsedSeconds + shiftSeconds };
            }
        }
    }

    /// <summary>Reads a whole file, and sets its fingerprints and what it repeats.</summary>
    public void Examine(ReplayFile file, IEnumerable<SampleBlock> blocks)
    {
        // Two runs may share a steady wind, so the gauges speak for the whole row when the file has any.
        var held = channels.All.Where(channel => file.Channels.Contains(channel.Settings.Name)).ToList();
        var scans = held.Where(channel => channel is DetailChannel || !held.Exists(other => other is DetailChannel))
            .Select(channel => channel.Settings.Name).Distinct().ToDictionary(name => name, name => new StretchScan(IndexOf(name)));
        var (rows, end) = (0L, file.StartSeconds);
        foreach (var block in blocks)
        {
            foreach (var channel in block.Channels)
            {
                scans.GetValueOrDefault(channel.Name)?.Add(channel.Values.Span, file.Timing == Timing.Elapsed ? block.Start() : null, block.Interval());
            }

            (rows, end) = (rows + block.Length, Math.Max(end, block.End()));
        }

        foreach (var (name, scan) in scans)
        {
            (file.Fingerprints[name], file.Repeated[name]) = scan.Finish();

            // The files after this one must find it whole, though nothing is counted yet.
            file.Fingerprints[name].Counted = rows;
            IndexOf(name).Add(file.Fingerprints[name]);
        }

        var firstFresh = file.Repeated.Values.Select(LeadingRows).DefaultIfEmpty(0).Min();
        file.Fresh = firstFresh < rows ? new(file.StartSeconds + ((end - file.StartSeconds) * firstFresh / rows), end) : null;
        foreach (var same in file.Repeated.Where(channel => channel.Value.Count > 0).GroupBy(channel => Rows(channel.Value), channel => channel.Key))
        {
            notes.Add($"{file.Name}: {Numbers.Count(same.Key)} samples of {string.Join(", ", same)} repeat a recording that is counted already, and were skipped.");
        }
    }

    /// <summary>Records that a file's first <paramref name="rows"/> are in the ledger, so that both reach the disk in one commit.</summary>
    public void NoteCounted(ReplayFile file, long rows)
    {
        foreach (var (name, stretch) in file.Fingerprints)
        {
            stretch.Counted = rows;
            var isNew = _stored.Add(stretch);
            foreach (var covered in Named(name).Select(channel => channel.Clock.Covered))
            {
                covered.Changed = true;
                if (isNew && !covered.Add(stretch))
                {
                    notes.Add($"the ledger remembers only its last {CoveredPeriods.MaxStretches} files without dates. An older one would count again if it were replayed.");
                }
            }
        }
    }

    private static long LeadingRows(List<SampleRange> ranges) => ranges.OrderBy(range => range.From).Aggregate(0L, (through, range) => range.From <= through ? Math.Max(through, range.To) : through);

    private static long Rows(List<SampleRange> ranges) => ranges.OrderBy(range => range.From)
        .Aggregate((Through: 0L, Rows: 0L), (sum, range) => (Math.Max(sum.Through, range.To), sum.Rows + Math.Max(0, range.To - Math.Max(sum.Through, range.From)))).Rows;

    private IEnumerable<MonitoredChannel> Named(string name) => channels.All.Where(channel => channel.Settings.Name == name);

    private StretchIndex IndexOf(string name) =>
        _indexes.TryGetValue(name, out var index) ? index : _indexes[name] = new(Named(name).SelectMany(channel => channel.Clock.Covered.Stretches));
}
