using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Replay;

/// <summary>A file's blocks, and when they start.</summary>
internal sealed record Track(ReplayFile File, double StartSeconds, IEnumerable<SampleBlock> Blocks);

/// <summary>
/// Plays files side by side in the order of time, as their sources would have sent them. A file is open only while its time
/// runs. Where two overlap, the one that is playing goes on to its end or its next gap, and the other takes over there.
/// </summary>
internal sealed class TimeMerge(IEnumerable<Track> tracks, double recordSeconds)
{
    // The monitor keeps the flow of only so many records, and holds the last temperature, so no file may run far ahead.
    private const double RecordsAhead = 32, SecondsAheadOfOthers = 30;

    private readonly Queue<Track> _waiting = new(tracks.OrderBy(track => track.StartSeconds));
    private readonly List<Cursor> _open = [];
    private readonly Dictionary<string, double> _playedThrough = [];

    public IEnumerable<(ReplayFile File, SampleBlock Block)> Play()
    {
        try
        {
            while (Earliest() is { } cursor)
            {
                var (block, offset) = (cursor.Blocks.Current, cursor.Offset);
                var seconds = Math.Min(RecordsAhead * recordSeconds, Math.Max(SecondsAheadOfOthers, NextOther(cursor) - cursor.Start));
                var part = block.Slice(offset, (int)Math.Clamp(Math.Round(seconds / block.Interval()), 1, block.Length - offset));
                foreach (var channel in part.Channels)
                {
                    _playedThrough[channel.Name] = Math.Max(part.End(), _playedThrough.GetValueOrDefault(channel.Name, double.NegativeInfinity));
                }

                yield return (cursor.File, part);
                cursor.Offset += part.Length;
                if (cursor.Offset == block.Length)
                {
                    Advance(cursor);
                }
            }
        }
        finally
        {
            _open.ForEach(cursor => cursor.Blocks.Dispose());
        }
    }

    private double NextOther(Cursor cursor) => _open.Where(other => other != cursor).Select(other => other.Start)
        .Append(_waiting.TryPeek(out var next) ? next.StartSeconds : double.PositiveInfinity).Min();

    private Cursor? Earliest()
    {
        while (_waiting.TryPeek(out var next) && !_open.Exists(cursor => Turn(cursor) < next.StartSeconds))
        {
            _open.Add(new(next.File, _waiting.Dequeue().Blocks.GetEnumerator()));
            Advance(_open[^1]);
        }

        return _open.MinBy(Turn);
    }

    // A block that starts in time already played, and runs on beyond it, gives way to one that joins on exactly.
    private double Turn(Cursor cursor)
    {
        var block = cursor.Blocks.Current;
        var (played, half) = (block.Channels.Min(channel => _playedThrough.GetValueOrDefault(channel.Name, double.NegativeInfinity)), block.Interval() / 2);
        return cursor.Start < played - half && block.End() > played + half ? played + half : cursor.Start;
    }

    private void Advance(Cursor cursor)
    {
        cursor.Offset = 0;
        if (!cursor.Blocks.MoveNext())
        {
            cursor.Blocks.Dispose();
            _open.Remove(cursor);
        }
    }

    private sealed class Cursor(ReplayFile file, IEnumerator<SampleBlock> blocks)
    {
        public ReplayFile File => file;

        public IEnumerator<SampleBlock> Blocks => blocks;

        public int Offset { get; set; }

        public double Start => blocks.Current.Start() + (Offset * blocks.Current.Interval());
    }
}
