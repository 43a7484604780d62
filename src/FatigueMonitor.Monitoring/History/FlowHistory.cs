using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.History;

/// <summary>
/// How long the flow has spent at each speed, by calendar month (UTC), in at most 30 kB whatever the age.
/// One thread may change it; a clone is safe to read on another.
/// </summary>
internal sealed class FlowHistory
{
    public const int Months = 12;
    private const byte Format = 1;
    private static readonly double[] NoTime = new double[SpeedGrid.Slices];

    // A row for each month and one for records with no date. Rows are shared with clones until they are written.
    private readonly double[][] _seconds = [.. Enumerable.Repeat(NoTime, Months + 1)];
    private readonly bool[] _owned = new bool[Months + 1];

    public double TotalSeconds => _seconds.Sum(row => row.Sum());

    public static FlowHistory Read(BinaryReader reader)
    {
        if (reader.ReadByte() is not Format and var format)
        {
            throw new InvalidDataException($"The stored flow history has format {format}; this version reads format {Format}.");
        }

        var history = new FlowHistory();
        for (var row = 0; row <= Months; row++)
        {
            for (int left = reader.ReadUInt16(); left > 0; left--)
            {
                var (slice, seconds) = (reader.ReadUInt16(), reader.ReadDouble());
                var valid = slice < SpeedGrid.Slices && seconds > 0 && double.IsFinite(seconds);
                history.Own(row)[valid ? slice : throw new InvalidDataException("The stored flow history is damaged.")] = seconds;
            }
        }

        return history;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Format);
        foreach (var row in _seconds)
        {
            writer.Write((ushort)row.Count(seconds => seconds > 0));
            foreach (var (slice, seconds) in row.Index().Where(entry => entry.Item > 0))
            {
                writer.Write((ushort)slice);
                writer.Write(seconds);
            }
        }
    }

    /// <param name="start">Null while no clock can be trusted.</param>
    /// <param name="flow">Of one record.</param>
    public void Add(DateTimeOffset? start, FlowStatistics flow)
    {
        if (double.IsFinite(flow.MeanMetresPerSecond) && double.IsFinite(flow.Seconds) && flow.Seconds > 0)
        {
            Own(start?.UtcDateTime.Month - 1 ?? Months)[SpeedGrid.SliceOf(flow.MeanMetresPerSecond)] += flow.Seconds;
        }
    }

    public FlowHistory Clone()
    {
        var clone = new FlowHistory();
        _seconds.CopyTo(clone._seconds, 0);
        Array.Clear(_owned);
        return clone;
    }

    /// <summary>The seconds in each slice of the <see cref="SpeedGrid"/> in a month (0 is January), with a twelfth of those that have no date.</summary>
    public double[] SecondsIn(int month) => [.. _seconds[month].Zip(_seconds[Months], (dated, undated) => dated + (undated / Months))];

    private double[] Own(int row)
    {
        if (!_owned[row])
        {
            (_seconds[row], _owned[row]) = ([.. _seconds[row]], true);
        }

        return _seconds[row];
    }
}
