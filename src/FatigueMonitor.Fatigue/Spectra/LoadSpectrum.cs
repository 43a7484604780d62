using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Cycles by range and mean, in at most half a megabyte however many there are. Cells are logarithmic, so there are no limits
/// to choose, and each keeps moments, so damage on any curve can be worked out afterwards: within 0.1% for slopes 3 to 14, and
/// within 1% with a mean-stress rule. Cells hold values between 1e-30 and 1e30, and take others as those limits. Many threads may read it while none changes it.
/// </summary>
public sealed class LoadSpectrum : ICycleRecorder
{
    private const byte Format = 1;

    // A compacted spectrum has only the list, and any other only the table.
    private Cycle[] _compacted = [];
    private CellTable? _table;

    /// <summary>The number of cycles, a half cycle being 0.5.</summary>
    public double Cycles { get; private set; }

    /// <summary>The largest range, or 0. It is exact, except that it may be up to a cell (6%) too high once the largest was removed.</summary>
    public double MaxRange { get; private set; }

    /// <summary>Whether it holds no cycles.</summary>
    public bool IsEmpty => Cycles == 0;

    /// <summary>Restores what <see cref="Write"/> wrote, in this or any earlier version.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, cut short or from a later version.</exception>
    public static LoadSpectrum Read(BinaryReader reader) => Stored.Read(reader, "load spectrum", Format, () =>
    {
        var spectrum = new LoadSpectrum { Cycles = reader.ReadDouble(), MaxRange = reader.ReadDouble(), _compacted = new Cycle[Stored.ReadLength(reader, Compaction.MaxCycles)] };
        foreach (ref var cycle in spectrum._compacted.AsSpan())
        {
            cycle = new(reader.ReadSingle(), reader.ReadSingle(), reader.ReadSingle());
            Stored.Check(cycle.Range > 0 && cycle.Count > 0 && double.IsFinite(cycle.Range + cycle.Mean + cycle.Count));
        }

        spectrum._table = reader.ReadBoolean() ? CellTable.Read(reader) : null;
        var held = spectrum._table?.Cycles() ?? spectrum._compacted.Sum(cycle => cycle.Count);
        Stored.Check((spectrum._table is null || spectrum._compacted.Length == 0) && spectrum.MaxRange >= 0 && double.IsFinite(spectrum.MaxRange));
        Stored.Check(Math.Abs(spectrum.Cycles - held) <= 1e-4 * Math.Max(1, held));
        return spectrum;
    });

    /// <inheritdoc/>
    /// <exception cref="ArgumentOutOfRangeException">A range is negative, a value is NaN, or the count is not above 0.</exception>
    public void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(means.Length, ranges.Length);
        Require.Positive(count);
        if (ranges.IsEmpty)
        {
            return;
        }

        if (LargestIfOrdinary(ranges, means) is { } largest)
        {
            Table().Add(ranges, means, count);
        }
        else
        {
            var cycles = Checked(ranges, means, count);
            Table().Add(cycles);
            largest = Math.Min(cycles.Max(cycle => cycle.Range), double.MaxValue);
        }

        MaxRange = Math.Max(MaxRange, largest);
        Cycles += count * ranges.Length;
    }

    /// <summary>Adds cycles of one size. A count of 0 adds nothing.</summary>
    public void Add(Cycle cycle)
    {
        if (cycle.Count != 0)
        {
            Record([cycle.Range], [cycle.Mean], cycle.Count);
        }
    }

    /// <summary>Adds all the cycles of another spectrum.</summary>
    public void Add(LoadSpectrum other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.IsEmpty)
        {
            return;
        }

        var (table, cycles) = (other == this ? _table?.Clone() : other._table, other._compacted);
        Table().Add(cycles);
        if (table is not null)
        {
            Table().Add(table);
        }

        (Cycles, MaxRange) = (Cycles + other.Cycles, Math.Max(MaxRange, other.MaxRange));
    }

    /// <summary>Takes out a spectrum that was added before, and has not been changed or compacted since. Nor may this one have been compacted.</summary>
    public void Remove(LoadSpectrum other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var table = Table();
        table.Remove(other.Clone().Table());

        // The exact tally stands unless some of the cycles were not here to be removed.
        var (exact, held) = (Cycles - other.Cycles, table.Cycles());
        (Cycles, MaxRange) = (Math.Abs(exact - held) <= 1e-5 * held ? exact : held, Math.Min(MaxRange, table.RangeLimit()));
    }

    /// <summary>Empties it, and keeps its memory for the next cycles.</summary>
    public void Clear()
    {
        _table?.Clear();
        (_compacted, Cycles, MaxRange) = ([], 0, 0);
    }

    /// <summary>An independent copy.</summary>
    public LoadSpectrum Clone() => new() { _compacted = _compacted, _table = _table?.Clone(), Cycles = Cycles, MaxRange = MaxRange };

    /// <summary>A copy that is written in under 4 kB, for keeping many. It gives up detail where that changes damage least.</summary>
    public LoadSpectrum Compacted() => Compacted(Compaction.MaxCycles);

    /// <summary>A smaller and coarser copy, written in 12 bytes a cycle. The stated accuracy holds only for the full 320.</summary>
    /// <param name="mostCycles">From 4 to 320.</param>
    public LoadSpectrum Compacted(int mostCycles)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mostCycles, 4);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(mostCycles, Compaction.MaxCycles);
        var cycles = _table is null && _compacted.Length <= mostCycles ? _compacted : Compaction.Of(_table?.ToCycles() ?? [.. _compacted], mostCycles);
        return new() { _compacted = cycles, Cycles = Cycles, MaxRange = MaxRange };
    }

    /// <summary>Cycles that do the same damage as those recorded, at most four to a cell, in no particular order. Their counts are fractions.</summary>
    public IReadOnlyList<Cycle> ToCycles() => _table?.ToCycles() ?? [.. _compacted];

    /// <summary>Σ count · range^<paramref name="slope"/>, to which damage on a curve of that one slope is proportional.</summary>
    public double RangePowerSum(double slope) => ToCycles().Sum(cycle => cycle.Count * Math.Pow(cycle.Range, slope));

    /// <summary>Writes it exactly, in a versioned format that is the same on every platform.</summary>
    public void Write(BinaryWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write(Format);
        writer.Write(Cycles);
        writer.Write(MaxRange);
        writer.Write(_compacted.Length);
        foreach (var cycle in _compacted)
        {
            writer.Write((float)cycle.Range);
            writer.Write((float)cycle.Mean);
            writer.Write((float)cycle.Count);
        }

        writer.Write(_table is not null);
        _table?.Write(writer);
    }

    /// <summary>The largest range, unless some value is invalid or lies outside the grid.</summary>
    private static double? LargestIfOrdinary(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means)
    {
        var (largest, ordinary) = (Vector<double>.Zero, Vector<long>.AllBitsSet);
        var wholeRanges = Lanes.Whole(ranges);
        var wholeMeans = Lanes.Whole(means)[..wholeRanges.Length];
        for (var i = 0; i < wholeRanges.Length; i++)
        {
            largest = Vector.MaxNative(largest, wholeRanges[i]);
            ordinary &= AreOrdinary(wholeRanges[i], wholeMeans[i]);
        }

        var rest = Lanes.Load(ranges, wholeRanges.Length * Lanes.Width, padding: CellGrid.Smallest);
        (largest, ordinary) = (Vector.MaxNative(largest, rest), ordinary & AreOrdinary(rest, Lanes.Load(means, wholeRanges.Length * Lanes.Width)));
        var result = 0.0;
        for (var lane = 0; lane < Lanes.Width; lane++)
        {
            result = Math.Max(result, largest[lane]);
        }

        return ordinary == Vector<long>.AllBitsSet ? result : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> AreOrdinary(Vector<double> ranges, Vector<double> means) =>
        Vector.GreaterThanOrEqual(ranges, new(CellGrid.Smallest)) & Vector.LessThan(ranges + Vector.Abs(means), new(CellGrid.Largest));

    private static Cycle[] Checked(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        var cycles = new Cycle[ranges.Length];
        for (var i = 0; i < cycles.Length; i++)
        {
            cycles[i] = ranges[i] >= 0 && !double.IsNaN(means[i])
                ? new(ranges[i], means[i], count)
                : throw new ArgumentOutOfRangeException(nameof(ranges), $"Cycle {i} has range {ranges[i]} and mean {means[i]}. No range may be negative, and neither may be NaN.");
        }

        return cycles;
    }

    private CellTable Table()
    {
        if (_table is null)
        {
            _table = new(CellGrid.Finest);
            _table.Add(_compacted);
            _compacted = [];
        }

        return _table;
    }
}
