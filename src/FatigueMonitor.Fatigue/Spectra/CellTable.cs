using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FatigueMonitor.Fatigue;

/// <summary>The occupied cells of a spectrum, in a hash table of bounded size. When it is full, the grid's floor rises.</summary>
internal sealed class CellTable(CellGrid grid)
{
    public const int MaxCells = 6144;
    private const int KeysAtOnce = 256;
    private const int ProbeStep = 0x9E37;

    // Entry 0 is never used, so that an empty slot needs no test of its own: it points at a key that no cell has.
    private int[] _keys = [0];
    private CellArray _cells = new(1);
    private ushort[] _slots = [0];

    public CellGrid Grid { get; private set; } = grid;

    public int Count { get; private set; }

    public static CellTable Read(BinaryReader reader)
    {
        var table = new CellTable(new(reader.ReadDouble()));
        Stored.Check(table.Grid.IsValid);
        var count = Stored.ReadLength(reader, MaxCells);
        table.GrowTo(count + KeysAtOnce);
        for (var left = count; left > 0; left--)
        {
            var (key, cell) = (reader.ReadInt32(), default(CellMoments));
            foreach (ref var sum in MemoryMarshal.Cast<CellMoments, double>(new Span<CellMoments>(ref cell)))
            {
                sum = reader.ReadDouble();
                Stored.Check(double.IsFinite(sum));
            }

            Stored.Check(cell.Count > 0 && table.Grid.Holds(key) && table.Find(key) == 0);
            table.Cell(key) = cell;
        }

        return table;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Grid.Floor);
        writer.Write(Count);
        for (var entry = 1; entry <= Count; entry++)
        {
            writer.Write(_keys[entry]);
            foreach (var sum in MemoryMarshal.Cast<CellMoments, double>(_cells.Span.Slice(entry, 1)))
            {
                writer.Write(sum);
            }
        }
    }

    /// <summary>Takes cycles that lie within the grid's limits.</summary>
    [SkipLocalsInit]
    public void Add(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        // Three short loops, not one long one, so that the processor has many cycles under way in each.
        Span<long> keys = stackalloc long[KeysAtOnce];
        while (!ranges.IsEmpty)
        {
            MakeRoom();
            var length = Math.Min(KeysAtOnce, ranges.Length);
            Grid.KeysOf(ranges[..length], means, keys);
            for (var i = 0; (i = ReplaceKeysByEntries(keys[..length], i)) < length; i++)
            {
                keys[i] = Entry((int)keys[i]);
            }

            _cells.Add(keys[..length], ranges, means, count);
            ranges = ranges[length..];
            means = means[length..];
        }
    }

    public void Add(ReadOnlySpan<Cycle> cycles)
    {
        foreach (var cycle in cycles)
        {
            var (range, mean) = (Math.Clamp(cycle.Range, CellGrid.Smallest, CellGrid.Largest), Math.Clamp(cycle.Mean, -CellGrid.Largest, CellGrid.Largest));
            MakeRoom();
            Cell(Grid.KeyOf(range, mean)).Add(range, mean, cycle.Count);
        }
    }

    public void Add(CellTable other)
    {
        RaiseFloorTo(other.Grid.Floor);
        for (var entry = 1; entry <= other.Count; entry++)
        {
            MakeRoom();
            ref var cell = ref Cell(Grid.KeyOf(other._keys[entry], other.Grid));
            cell = cell.Plus(other._cells[entry], 1);
        }
    }

    public void Remove(CellTable other)
    {
        RaiseFloorTo(other.Grid.Floor);
        for (var entry = 1; entry <= other.Count; entry++)
        {
            if (Find(Grid.KeyOf(other._keys[entry], other.Grid)) is > 0 and var found)
            {
                // Counts are fractions, so an emptied cell may keep a crumb of rounding.
                var left = _cells[found].Plus(other._cells[entry], -1);
                _cells[found] = left.Count > 1e-10 * Math.Max(1, _cells[found].Count) ? left : default;
            }
        }

        Rebuild(Grid);
    }

    public double Cycles() => Enumerable.Range(1, Count).Sum(entry => _cells[entry].Count);

    /// <summary>The upper edge of the highest row in use, or 0.</summary>
    public double RangeLimit() => Count == 0 ? 0 : Grid.BoxOf(_keys.Take(Count + 1).Max()).HighRange;

    public List<Cycle> ToCycles()
    {
        var cycles = new List<Cycle>(2 * Count);
        for (var entry = 1; entry <= Count; entry++)
        {
            _cells[entry].AppendTo(cycles, Grid.BoxOf(_keys[entry]));
        }

        return cycles;
    }

    public CellTable Clone() => new(Grid) { _keys = [.. _keys], _cells = _cells.Resized(_keys.Length), _slots = [.. _slots], Count = Count };

    public void Clear()
    {
        Array.Clear(_slots);
        (Grid, Count) = (CellGrid.Finest, 0);
    }

    // About column + 263 · row: the busy cells of a spectrum are neighbours, so they share cache lines and never collide.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(int key) => ((uint)key * 0x1_0107) >> 16;

    /// <summary>The common case. It stops at the first key that is new, or is not in the slot that its hash names.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe int ReplaceKeysByEntries(Span<long> wanted, nint at)
    {
        var (mask, length) = ((uint)_slots.Length - 1, (nint)wanted.Length);
        fixed (long* key = wanted)
        fixed (ushort* slots = _slots)
        fixed (int* keys = _keys)
        {
            for (; at < length; at++)
            {
                nint entry = slots[Hash((int)key[at]) & mask];
                if (keys[entry] != (int)key[at])
                {
                    break;
                }

                key[at] = entry;
            }
        }

        return (int)at;
    }

    private int SlotOf(int key)
    {
        var slot = (int)Hash(key) & (_slots.Length - 1);
        while (_slots[slot] != 0 && _keys[_slots[slot]] != key)
        {
            slot = (slot + ProbeStep) & (_slots.Length - 1);
        }

        return slot;
    }

    private int Find(int key) => _slots[SlotOf(key)];

    private ref CellMoments Cell(int key)
    {
        // Finding the entry may replace the array.
        var entry = Entry(key);
        return ref _cells[entry];
    }

    private int Entry(int key)
    {
        if (Find(key) is > 0 and var entry)
        {
            return entry;
        }

        if (Count + 1 == _keys.Length)
        {
            GrowTo(2 * Count);
        }

        _slots[SlotOf(key)] = (ushort)++Count;
        (_keys[Count], _cells[Count]) = (key, default);
        return Count;
    }

    private void GrowTo(int cells)
    {
        var capacity = Math.Clamp(cells, 16, MaxCells);
        Array.Resize(ref _keys, capacity + 1);
        _cells = _cells.Resized(capacity + 1);
        _slots = new ushort[BitOperations.RoundUpToPowerOf2(4 * (uint)capacity)];
        for (var entry = 1; entry <= Count; entry++)
        {
            _slots[SlotOf(_keys[entry])] = (ushort)entry;
        }
    }

    private void MakeRoom()
    {
        while (Count > MaxCells - KeysAtOnce)
        {
            // A floor under the smallest range would merge nothing.
            Rebuild(new(2 * Math.Max(Grid.Floor, CellGrid.LowestOctave(_keys.AsSpan(1, Count)))));
        }
    }

    private void RaiseFloorTo(double floor)
    {
        if (floor > Grid.Floor)
        {
            Rebuild(new(floor));
        }
    }

    // In place: entries are only merged or dropped, so none is written before it has been read.
    private void Rebuild(CellGrid coarser)
    {
        var (finer, entries) = (Grid, Count);
        Clear();
        Grid = coarser;
        for (var entry = 1; entry <= entries; entry++)
        {
            if (_cells[entry] is { Count: > 0 } moved)
            {
                ref var cell = ref Cell(coarser.KeyOf(_keys[entry], finer));
                cell = cell.Plus(moved, 1);
            }
        }
    }
}
