using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Exact, streaming four-point rainflow counting. Nothing is quantised, and the cycles do not depend on how the signal is
/// split into blocks. Adding samples allocates only when the residue outgrows its array. Not safe for use by two threads at once.
/// </summary>
public sealed class RainflowCounter
{
    /// <summary>
    /// The most turning points that stay open. Measured loads leave some tens; only a swing that grows or shrinks at every
    /// one of thousands of turns leaves more. See <see cref="Overflows"/>.
    /// </summary>
    public const int MaxResidue = 16_384;

    private const byte Format = 1;
    private const int CacheLine = 64;
    private Residue _residue = new([]);

    /// <summary>Starts a count.</summary>
    /// <param name="gate">Cycles with a smaller range are left out, and the others are untouched, as with a hysteresis filter of this width.</param>
    public RainflowCounter(double gate = 0) => Gate = Require.NotNegative(gate);

    /// <summary>The smallest range that is counted.</summary>
    public double Gate { get; }

    /// <summary>How many finite samples were added.</summary>
    public long Samples { get; private set; }

    /// <summary>How many samples were NaN or infinite. The count goes on across them as if they were not there.</summary>
    public long MissingSamples { get; private set; }

    /// <summary>
    /// How often the residue passed <see cref="MaxResidue"/>. Each time a quarter of it, from its smaller end, was closed early
    /// as cycles no smaller than the true ones. While this is 0 the count is exact.
    /// </summary>
    public long Overflows { get; private set; }

    /// <summary>Counts a whole signal, residue included.</summary>
    public static CycleList Count(ReadOnlySpan<double> samples, ResidueRule residue = ResidueRule.Half)
    {
        var (counter, cycles) = (new RainflowCounter(), new CycleList());
        counter.Add(samples, cycles);
        counter.ReadResidue(residue, cycles);
        return cycles;
    }

    /// <summary>Restores what <see cref="Write"/> wrote, in this or any earlier version.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, cut short or from a later version.</exception>
    public static RainflowCounter Read(BinaryReader reader) => Stored.Read(reader, "rainflow counter", Format, () =>
    {
        var gate = reader.ReadDouble();
        Stored.Check(double.IsFinite(gate) && gate >= 0);
        var counter = new RainflowCounter(gate) { Samples = reader.ReadInt64(), MissingSamples = reader.ReadInt64(), Overflows = reader.ReadInt64() };
        var points = new double[Stored.ReadLength(reader, MaxResidue)];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = reader.ReadDouble();
        }

        // A true residue is one that counting leaves as it is.
        var recount = new RainflowCounter();
        recount.Add(points, new CycleList());
        Stored.Check(recount._residue.Points.Length == points.Length && counter.Samples >= points.Length && counter.MissingSamples >= 0 && counter.Overflows >= 0);
        counter._residue = recount._residue;
        return counter;
    });

    /// <summary>Counts the next samples, and gives every cycle that they close to <paramref name="recorder"/> before it returns.</summary>
    [SkipLocalsInit]
    public unsafe void Add(ReadOnlySpan<double> samples, ICycleRecorder recorder)
    {
        ArgumentNullException.ThrowIfNull(recorder);
        var unaligned = stackalloc double[CycleSieve.MemoryLength + CycleBatch.MemoryLength + (CacheLine / sizeof(double))];
        var memory = (double*)(((nint)unaligned + CacheLine - 1) & -CacheLine);
        var closed = new CycleBatch(memory + CycleSieve.MemoryLength, Gate, 1, recorder);
        while (LanePacking.IsSupported && samples.Length >= CycleSieve.Few)
        {
            samples = samples[Sift(samples, memory, ref closed)..];
        }

        AddOneByOne(samples, ref closed);
        closed.Flush();
    }

    /// <summary>Gives <paramref name="recorder"/> the cycles that the residue would add if the signal ended here. The counter is not changed.</summary>
    [SkipLocalsInit]
    public unsafe void ReadResidue(ResidueRule rule, ICycleRecorder recorder)
    {
        ArgumentNullException.ThrowIfNull(recorder);
        var points = _residue.Points;
        var memory = stackalloc double[CycleBatch.MemoryLength];
        var cycles = new CycleBatch(memory, Gate, rule == ResidueRule.Half ? 0.5 : 1, recorder);
        switch (rule)
        {
            case ResidueRule.Half:
                for (var i = 1; i < points.Length; i++)
                {
                    cycles.Add(points[i - 1], points[i]);
                }

                break;
            case ResidueRule.Repeat:
                new Residue(points).Push(points, ref cycles);
                break;
            case not ResidueRule.Discard:
                throw new ArgumentOutOfRangeException(nameof(rule));
        }

        cycles.Flush();
    }

    /// <summary>A copy of the open turning points, oldest first. Adding them to another counter carries the count on there.</summary>
    public double[] GetResidue() => _residue.Points.ToArray();

    /// <summary>Forgets the residue, so that the next sample starts a new signal. The tallies of samples and overflows go on.</summary>
    public void Reset() => _residue.Clear();

    /// <summary>An independent copy.</summary>
    public RainflowCounter Clone() => new(Gate) { _residue = new(_residue.Points), Samples = Samples, MissingSamples = MissingSamples, Overflows = Overflows };

    /// <summary>Writes the whole state, in a versioned format that is the same on every platform.</summary>
    public void Write(BinaryWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write(Format);
        writer.Write(Gate);
        writer.Write(Samples);
        writer.Write(MissingSamples);
        writer.Write(Overflows);
        writer.Write(_residue.Points.Length);
        foreach (var point in _residue.Points)
        {
            writer.Write(point);
        }
    }

    /// <summary>Counts as many samples as the sieve has room for, and returns how many that was.</summary>
    private unsafe int Sift(scoped ReadOnlySpan<double> samples, double* memory, ref CycleBatch closed)
    {
        var turns = CycleSieve.FindTurns(samples, memory, out var taken);

        // An infinity is an extreme, so like a NaN it shows among the turns or at an end.
        if (!double.IsFinite(samples[0]) || !double.IsFinite(samples[taken - 1]) || !CycleSieve.AreFinite(memory, turns))
        {
            SiftAroundGaps(samples[..taken], memory, ref closed);
            return taken;
        }

        Push(samples[..1], ref closed);
        Push(CycleSieve.RemoveCycles(memory, turns, ref closed), ref closed);
        Push(samples.Slice(taken - 1, 1), ref closed);
        Samples += taken;
        return taken;
    }

    [SkipLocalsInit]
    private unsafe void SiftAroundGaps(scoped ReadOnlySpan<double> samples, double* memory, ref CycleBatch closed)
    {
        Span<double> finite = stackalloc double[CycleSieve.MaxPoints];
        while (!samples.IsEmpty)
        {
            var (length, kept) = (Math.Min(samples.Length, finite.Length), 0);
            foreach (var sample in samples[..length])
            {
                finite[kept] = sample;
                kept += double.IsFinite(sample) ? 1 : 0;
            }

            MissingSamples += length - kept;
            AddOneByOne(finite[(kept < CycleSieve.Few ? 0 : Sift(finite[..kept], memory, ref closed))..kept], ref closed);
            samples = samples[length..];
        }
    }

    private void AddOneByOne(scoped ReadOnlySpan<double> samples, ref CycleBatch closed)
    {
        while (!samples.IsEmpty)
        {
            var run = 0;
            while (run < Math.Min(samples.Length, CycleSieve.MaxPoints) && double.IsFinite(samples[run]))
            {
                run++;
            }

            Push(samples[..run], ref closed);
            (Samples, MissingSamples) = (Samples + run, MissingSamples + (run == 0 ? 1 : 0));
            samples = samples[Math.Max(run, 1)..];
        }
    }

    private void Push(scoped ReadOnlySpan<double> points, ref CycleBatch closed)
    {
        _residue.Push(points, ref closed);
        if (_residue.Points.Length > MaxResidue)
        {
            _residue.Shed(MaxResidue / 4, ref closed);
            Overflows++;
        }
    }
}
