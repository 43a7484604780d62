namespace FatigueMonitor.Monitoring.Timing;

/// <summary>The fingerprints that one channel knows, ready to be searched.</summary>
internal sealed class StretchIndex
{
    public StretchIndex(IEnumerable<CountedStretch> known) => known.ToList().ForEach(Add);

    public List<CountedStretch> Stretches { get; } = [];

    public Dictionary<ulong, List<(CountedStretch Stretch, Landmark Mark)>> Landmarks { get; } = [];

    public void Add(CountedStretch stretch)
    {
        Stretches.Add(stretch);
        foreach (var mark in stretch.Landmarks)
        {
            Landmarks.TryAdd(mark.Hash, []);
            Landmarks[mark.Hash].Add((stretch, mark));
        }
    }
}

/// <summary>
/// Fingerprints one channel of a recording without dates, and finds the rows that it shares with known ones. Every window of
/// samples is hashed (Rabin and Karp). A landmark that is met exactly once says how two files line up, and they overlap if all
/// the other landmarks in the common part agree. Where both files have times, those must agree too: a steady signal repeats.
/// </summary>
internal sealed class StretchScan(StretchIndex index)
{
    private const int Window = 16, MostLandmarks = 64;
    private const ulong Base = 0x9E3779B97F4A7C15;
    private static readonly ulong BaseToWindow = Enumerable.Repeat(Base, Window).Aggregate((product, factor) => product * factor);

    private readonly ulong[] _window = new ulong[Window];
    private readonly List<Landmark> _landmarks = [];
    private readonly List<(long Bits, double? Seconds, double Interval)> _first = [];
    private readonly Dictionary<(CountedStretch Stretch, long Row), (long Shift, bool IsUnique)> _met = [];
    private ulong _rolling, _whole;
    private long _rows, _spacing = Window, _lastBits;
    private double? _lastSeconds;

    public void Add(ReadOnlySpan<double> values, double? startSeconds, double interval)
    {
        for (var offset = 0; offset < values.Length; offset++, _rows++)
        {
            (_lastBits, _lastSeconds) = (BitConverter.DoubleToInt64Bits(double.IsNaN(values[offset]) ? double.NaN : values[offset] + 0.0), startSeconds + (offset * interval));
            var mixed = (ulong)_lastBits * Base;
            mixed = (mixed ^ (mixed >> 32)) * Base;
            mixed ^= mixed >> 29;
            _rolling = (_rolling * Base) + mixed - (_window[_rows % Window] * BaseToWindow);
            (_window[_rows % Window], _whole) = (mixed, (_whole * Base) + mixed + (_whole >> 31));
            if (_rows < Window)
            {
                _first.Add((_lastBits, _lastSeconds, interval));
            }

            if (_rows >= Window - 1)
            {
                Look(interval);
                Mark();
            }
        }
    }

    /// <summary>The fingerprint, and the rows that were counted before, in no order and perhaps overlapping.</summary>
    public (CountedStretch Stretch, List<SampleRange> Counted) Finish()
    {
        var stretch = new CountedStretch
        {
            Length = _rows,
            Hash = _whole,
            FirstSeconds = _first.FirstOrDefault().Seconds,
            LastSeconds = _lastSeconds,
            LastValueBits = _lastBits,
            Landmarks = _rows < Window ? [] : [.. _landmarks.Append(new(_rows - 1, _rolling, _lastSeconds)).Distinct()],
        };
        var linedUp = _met.Where(met => met.Value.IsUnique).Select(met => (met.Key.Stretch, met.Value.Shift)).Distinct().Where(match => Agrees(match.Stretch, match.Shift));
        var shared = linedUp.Concat(index.Stretches.Where(known => IsSame(known, stretch)).Select(known => (Stretch: known, Shift: 0L))).Concat(index.Stretches.SelectMany(EndsInFirstRows));
        return (stretch, [.. shared.Select(match => new SampleRange(Math.Max(0, match.Shift), Math.Min(_rows, match.Shift + match.Stretch.Counted))).Where(range => range.To > range.From)]);
    }

    private bool IsSame(CountedStretch known, CountedStretch fresh) =>
        known.Length == fresh.Length && known.Hash == fresh.Hash && !(Math.Abs(known.FirstSeconds - fresh.FirstSeconds ?? 0) > _first[0].Interval / 2);

    // An overlap shorter than the window, such as a row that ends one file and starts the next, shows only with times.
    private IEnumerable<(CountedStretch Stretch, long Shift)> EndsInFirstRows(CountedStretch known) =>
        _first.FindIndex(row => row.Bits == known.LastValueBits && known.LastSeconds - row.Seconds is { } apart && Math.Abs(apart) < row.Interval / 2) is >= 0 and var last
            ? [(known, last + 1 - known.Length)]
            : [];

    private bool Agrees(CountedStretch known, long shift) => known.Landmarks
        .Where(mark => mark.Row + shift >= Window - 1 && mark.Row + shift < _rows)
        .All(mark => _met.TryGetValue((known, mark.Row), out var met) && (met.Shift == shift || !met.IsUnique));

    private void Look(double interval)
    {
        if (index.Landmarks.Count == 0 || !index.Landmarks.TryGetValue(_rolling, out var candidates))
        {
            return;
        }

        foreach (var (stretch, mark) in candidates)
        {
            if (!(Math.Abs(mark.Seconds - _lastSeconds ?? 0) > 0.75 * interval))
            {
                _met[(stretch, mark.Row)] = (_rows - mark.Row, !_met.ContainsKey((stretch, mark.Row)));
            }
        }
    }

    private void Mark()
    {
        if (((_rows - (Window - 1)) & (_spacing - 1)) == 0)
        {
            _landmarks.Add(new(_rows, _rolling, _lastSeconds));
            if (_landmarks.Count > MostLandmarks)
            {
                _spacing *= 2;
                _landmarks.RemoveAll(mark => (mark.Row - (Window - 1)) % _spacing != 0);
            }
        }
    }
}
