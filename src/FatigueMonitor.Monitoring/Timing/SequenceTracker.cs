namespace FatigueMonitor.Monitoring.Timing;

internal enum Arrival
{
    /// <summary>The first samples of a boot, or of a numbering that jumped beyond belief.</summary>
    NewStream,
    InOrder,
    Late,
    Duplicate,
}

/// <summary>The verdict on the first <paramref name="Count"/> samples offered, after <paramref name="Lost"/> that never came.</summary>
internal readonly record struct Admission(Arrival Arrival, int Count, long Lost = 0);

internal readonly record struct SampleRange(long From, long To);

/// <summary>Remembers which of a node's samples have been seen, so that each counts once.</summary>
internal sealed class SequenceTracker
{
    private const int MaxStreams = 8;
    private const int MaxHoles = 32;
    private const double CounterWrap = 1L << 32;

    /// <summary>The newest last.</summary>
    public List<NodeStream> Streams { get; set; } = [];

    /// <summary>Judges a leading part of the samples offered; call again for the rest.</summary>
    /// <param name="boot">Null when the node does not name its runs.</param>
    /// <param name="sequence">The first sample's index.</param>
    /// <param name="length">How many samples.</param>
    /// <param name="stamp">The block's time in Unix seconds, if any.</param>
    /// <param name="longestGap">The most samples that can have been lost since the last block.</param>
    public Admission Admit(string? boot, long sequence, int length, double? stamp, double longestGap)
    {
        var stream = Streams.Where(known => known.Boot == boot).Reverse().MinBy(known => Math.Abs(known.Unwrap(sequence) - known.Next));
        var first = stream?.Unwrap(sequence) ?? sequence;
        if (stream is null || first - stream.Next > longestGap || (boot is null && stream.HasRestarted(first, length, stamp)))
        {
            return Begin(boot, sequence, length, stamp);
        }

        if (first < stream.Next)
        {
            return stream.Revisit(first, (int)Math.Min(length, stream.Next - first));
        }

        var lost = first - stream.Next;
        stream.Advance(first, length, stamp);
        if (stream == Streams[^1])
        {
            return new(Arrival.InOrder, length, lost);
        }

        // An earlier stream speaks again: the tail of an old boot, or the true numbering after one garbled block.
        if (Streams[^1].Boot != boot)
        {
            return new(Arrival.Late, length);
        }

        Streams.Remove(stream);
        Streams.Add(stream);
        return new(Arrival.NewStream, length);
    }

    private Admission Begin(string? boot, long sequence, int length, double? stamp)
    {
        // Without a boot name, old numbers cannot be told from new ones.
        Streams.RemoveAll(known => boot is null && known.Boot is null && known.Next > sequence);
        var stream = new NodeStream { Boot = boot };
        stream.Advance(sequence, length, stamp);
        Streams.Add(stream);
        if (Streams.Count > MaxStreams)
        {
            Streams.RemoveAt(0);
        }

        return new(Arrival.NewStream, length);
    }

    internal sealed class NodeStream
    {
        public string? Boot { get; set; }

        public long Next { get; set; }

        public double? NewestStamp { get; set; }

        /// <summary>Samples before <see cref="Next"/> that have not come. Beyond the bound the oldest are given up.</summary>
        public List<SampleRange> Holes { get; set; } = [];

        public long Unwrap(long sequence) =>
            sequence < CounterWrap && Next > CounterWrap / 2 ? sequence + (long)(Math.Round((Next - sequence) / CounterWrap) * CounterWrap) : sequence;

        public bool HasRestarted(long first, int length, double? stamp) =>
            first < Next && (stamp > NewestStamp || (stamp is null && first == 0 && Next > length && Holes is not [{ From: 0 }, ..]));

        public void Advance(long first, int length, double? stamp)
        {
            if (first > Next)
            {
                AddHole(Holes.Count, new(Next, first));
            }

            Next = first + length;
            NewestStamp = stamp is null || stamp < NewestStamp ? NewestStamp : stamp;
        }

        public Admission Revisit(long first, int length)
        {
            var index = Holes.FindIndex(candidate => candidate.To > first);
            if (index < 0 || Holes[index].From > first)
            {
                return new(Arrival.Duplicate, index < 0 ? length : (int)Math.Min(length, Holes[index].From - first));
            }

            var hole = Holes[index];
            var end = Math.Min(hole.To, first + length);
            Holes.RemoveAt(index);
            AddHole(index, new(end, hole.To));
            AddHole(index, new(hole.From, first));
            return new(Arrival.Late, (int)(end - first));
        }

        private void AddHole(int index, SampleRange hole)
        {
            if (hole.To > hole.From)
            {
                Holes.Insert(Math.Min(index, Holes.Count), hole);
                Holes.RemoveRange(0, Math.Max(0, Holes.Count - MaxHoles));
            }
        }
    }
}
