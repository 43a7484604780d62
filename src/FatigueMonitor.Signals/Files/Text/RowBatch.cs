using System.Runtime.CompilerServices;
using FatigueMonitor.Signals.Files.Time;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>The times and the chosen columns of some thousand rows.</summary>
internal sealed class RowBatch(DataRows rows, int[] columns, NumberReader[] readers, TimeReader? clock, int width)
{
    private const int Capacity = 8193;

    // A sweep that gains few rows was mostly wasted, so the next waits a while.
    private const int FewRows = 8, RowsBetweenPoorSweeps = 64;

    private readonly bool _canSweep = columns.All(column => column < width);
    private int _rowsUntilSweep = 1;

    public double[][] Values { get; } = [.. columns.Select(_ => new double[Capacity])];

    public long[] Ticks { get; } = new long[Capacity];

    public int Length { get; set; }

    /// <summary>Returns false when the file ended first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Fill()
    {
        while (Length < Capacity && rows.Next())
        {
            AddRow();
            if (--_rowsUntilSweep == 0)
            {
                _rowsUntilSweep = _canSweep && AddPlainRows() >= FewRows ? 1 : RowsBetweenPoorSweeps;
            }
        }

        return Length == Capacity;
    }

    public void KeepLast()
    {
        Array.ForEach(Values, values => values[0] = values[^1]);
        (Ticks[0], Length) = (Ticks[^1], 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow()
    {
        if (clock?.Read(rows, out Ticks[Length]) is { } untimed)
        {
            rows.Reject(untimed);
            return;
        }

        for (var index = 0; index < columns.Length; index++)
        {
            if (readers[index].Read(rows[columns[index]], out Values[index][Length]) is { } problem)
            {
                rows.Reject(problem);
            }
        }

        Length++;
    }

    // The clock goes last: it remembers what it has read, so it must read no row that is then left.
    private int AddPlainRows()
    {
        var plain = rows.Peek(out var count);
        count = Math.Min(count, Capacity - Length);
        for (var index = 0; index < columns.Length; index++)
        {
            count = readers[index].Read(plain, columns[index], Values[index].AsSpan(Length, count));
        }

        count = clock?.Read(plain, Ticks.AsSpan(Length, count)) ?? count;
        rows.Take(plain, count);
        Length += count;
        return count;
    }
}
