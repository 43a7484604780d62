using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FatigueMonitor.Fatigue;

/// <summary>The occupied cells of a spectrum, in a hash table of bounded size. When it is full, the grid's floor rises.</summary>
internal sealed class CellTable(CellGrid grid)
{
    public const int MaxCells = 6144;

    // Entry 0 is never used, so that an empty slot needs no test of its own: it points at a key that no cell has.
    private int[] _keys = [0];
    private CellMoments[] _cells = [default];
    private ushort[] _slots = [0];

    public CellGrid Grid { get; private set; } = grid;

    public int Count { get; private set; }

    public static CellTable Read(BinaryReader reader)
    {
        var table = new CellTable(new(reader.ReadDouble()));
        Stored.Check(table.Grid.IsValid);
        for (var left = Stored.ReadLength(reader, MaxCells); left > 0; left--)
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
            foreach (var sum in MemoryMarshal.Cast<CellMoments, double>(_cells.AsSpan(entry, 1)))
            {
                writer.Write(sum);
            }
        }
    }

    public void Add(double range, double mean, double count)
    {
        (range, mean) = (Math.Clamp(range, CellGrid.Smallest, CellGrid.Largest), Math.Clamp(mean, -CellGrid.Largest, CellGrid.Largest));
        MakeRoom();
        Cell(Grid.KeyOf(range, mean)).Add(range, mean, count);
    }

    public void Add(ReadOnlySpan<Cycle> cycles)
    {
        foreach (var cycle in cycles)
        {
            Add(cycle.Range, cycle.Mean, cycle.Count);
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

    public double Cycles() => _cells.Take(Count + 1).Sum(cell => cell.Count);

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

    public CellTable Clone() => new(Grid) { _keys = [.. _keys], _cells = [.. _cells], _slots = [.. _slots], Count = Count };

    public void Clear()
    {
        Array.Clear(_slots);
        (Grid, Count) = (CellGrid.Finest, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int key) => (int)(((uint)key * 0x9E3779B1) >> 16);

    private int SlotOf(int key)
    {
        var slot = Hash(key) & (_slots.Length - 1);
        while (_slots[slot] != 0 && _keys[_slots[slot]] != key)
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }

    private int Find(int key) => _slots[SlotOf(key)];

    private ref CellMoments Cell(int key)
    {
        if (Find(key) is > 0 and var entry)
        {
            return ref _cells[entry];
        }

        if (Count + 1 == _keys.Length)
        {
            Grow();
        }

        _slots[SlotOf(key)] = (ushort)++Count;
        (_keys[Count], _cells[Count]) = (key, default);
        return ref _cells[Count];
    }

    private void Grow()
    {
        var capacity = Math.Clamp(2 * Count, 16, MaxCells);
        Array.Resize(ref _keys, capacity + 1);
        Array.Resize(ref _cells, capacity + 1);
        _slots = new ushort[BitOperations.RoundUpToPowerOf2(4 * (uint)capacity)];
        for (var entry = 1; entry <= Count; entry++)
        {
            _slots[SlotOf(_keys[entry])] = (ushort)entry;
        }
    }

    private void MakeRoom()
    {
        while (Count == MaxCells)
        {
            Rebuild(new(2 * Grid.Floor));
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
