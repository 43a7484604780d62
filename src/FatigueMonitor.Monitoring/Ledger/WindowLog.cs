using System.Runtime.InteropServices;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>Sums over one short slot of a timeline.</summary>
internal record struct Slot(double Start, double Count, double Sum, double SumOfSquares, double Seconds);

/// <summary>A channel's recent past in short slots, from which any window's mean and turbulence can be read.</summary>
internal sealed class WindowLog(double slotSeconds, int capacity, IEnumerable<Slot>? slots = null)
{
    private readonly List<Slot> _slots = [.. slots ?? []];

    public IReadOnlyList<Slot> Slots => _slots;

    public void Add(ReadOnlySpan<double> values, Placement placement)
    {
        for (var index = 0; index < values.Length; index++)
        {
            Add(values[index], placement.Start + (index * placement.Interval), placement.Interval);
        }
    }

    /// <summary>Adds a sample to the slot that holds its middle. Returns whether it opened that slot.</summary>
    public bool Add(double value, double start, double interval)
    {
        if (double.IsNaN(value))
        {
            return false;
        }

        var middle = start + (interval / 2);
        var opens = _slots.Count == 0 || middle >= _slots[^1].Start + slotSeconds;
        if (opens)
        {
            _slots.RemoveRange(0, _slots.Count >= capacity ? capacity / 4 : 0);
            _slots.Add(new Slot { Start = Math.Floor(middle / slotSeconds) * slotSeconds });
        }

        ref var slot = ref CollectionsMarshal.AsSpan(_slots)[^1];
        slot = new(slot.Start, slot.Count + 1, slot.Sum + value, slot.SumOfSquares + (value * value), slot.Seconds + interval);
        return opens;
    }

    /// <summary>The start of the first slot at or after <paramref name="time"/>.</summary>
    public double? FirstAfter(double time) =>
        _slots.FindLastIndex(slot => slot.Start + (slotSeconds / 2) < time) + 1 is var index && index < _slots.Count ? _slots[index].Start : null;

    /// <summary>Null when no sample lies in the window. A slot on its edge counts by the share inside.</summary>
    public FlowStatistics? Between(double from, double to)
    {
        double count = 0, sum = 0, squares = 0, seconds = 0;
        for (var index = _slots.Count - 1; index >= 0 && _slots[index].Start + slotSeconds > from; index--)
        {
            var slot = _slots[index];
            var share = Math.Round((Math.Min(to, slot.Start + slotSeconds) - Math.Max(from, slot.Start)) / slotSeconds, 4);
            if (share > 0)
            {
                count += share * slot.Count;
                sum += share * slot.Sum;
                squares += share * slot.SumOfSquares;
                seconds += share * slot.Seconds;
            }
        }

        if (count == 0)
        {
            return null;
        }

        var mean = sum / count;
        return new(mean, count >= 2 && mean > 0 ? Math.Sqrt(Math.Max(0, (squares / count) - (mean * mean))) / mean : null, seconds);
    }
}
