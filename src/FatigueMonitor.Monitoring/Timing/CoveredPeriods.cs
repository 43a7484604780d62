using System.Text.Json.Serialization;

namespace FatigueMonitor.Monitoring.Timing;

/// <summary>From and to, in Unix seconds.</summary>
internal readonly record struct Period(double From, double To);

/// <summary>The calendar periods that a channel has counted, so that a recording of one is not counted again.</summary>
internal sealed class CoveredPeriods
{
    public const int MaxStretches = 16384;
    private const int MaxPeriods = 1024, DetailedStretches = 128;

    /// <summary>In order and apart. Beyond the bound the narrowest gap is closed, which errs towards skipping.</summary>
    public List<Period> Periods { get; set; } = [];

    /// <summary>The recordings without dates, oldest first.</summary>
    public List<CountedStretch> Stretches { get; set; } = [];

    [JsonIgnore]
    public bool Changed { get; set; }

    /// <summary>Older fingerprints keep only their ends. Returns false when the oldest had to be forgotten.</summary>
    public bool Add(CountedStretch stretch)
    {
        Stretches.Add(stretch);
        if (Stretches.Count > DetailedStretches && Stretches[^(DetailedStretches + 1)] is { Landmarks: [var first, _, .., var last] } older)
        {
            older.Landmarks = [first, last];
        }

        var excess = Math.Max(0, Stretches.Count - MaxStretches);
        Stretches.RemoveRange(0, excess);
        Changed = true;
        return excess == 0;
    }

    public void Add(Period period, double joinWithinSeconds)
    {
        Changed = true;
        var first = Periods.FindLastIndex(known => known.To < period.From - joinWithinSeconds) + 1;
        while (first < Periods.Count && Periods[first].From <= period.To + joinWithinSeconds)
        {
            period = new(Math.Min(period.From, Periods[first].From), Math.Max(period.To, Periods[first].To));
            Periods.RemoveAt(first);
        }

        Periods.Insert(first, period);
        if (Periods.Count > MaxPeriods)
        {
            var narrowest = Enumerable.Range(1, Periods.Count - 1).MinBy(index => Periods[index].From - Periods[index - 1].To);
            Periods[narrowest - 1] = new(Periods[narrowest - 1].From, Periods[narrowest].To);
            Periods.RemoveAt(narrowest);
        }
    }

    /// <summary>Whether the sample that starts at <paramref name="start"/> is covered, and for how many samples that holds.</summary>
    public (bool Covered, int Count) Judge(double start, double interval, int length)
    {
        var middle = start + (interval / 2);
        var index = Periods.FindLastIndex(known => known.To <= middle) + 1;
        if (index == Periods.Count)
        {
            return (false, length);
        }

        var covered = Periods[index].From <= middle;
        var edge = covered ? Periods[index].To : Periods[index].From;
        return (covered, (int)Math.Clamp(Math.Ceiling((edge - middle) / interval), 1, length));
    }
}
