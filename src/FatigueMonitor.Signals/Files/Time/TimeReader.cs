using System.Runtime.CompilerServices;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Files.Time;

/// <summary>Reads each row's time as ticks: since 1970 when it is dated, else from the file's own zero.</summary>
internal sealed class TimeReader
{
    private readonly TimeColumn _time;
    private readonly bool _wanted;
    private readonly StampReader? _stamps;
    private readonly NumberReader? _numbers;
    private readonly NumericTime? _meaning;
    private readonly byte[] _joined = new byte[128];
    private long? _last;
    private long _blanks;
    private bool _lastWasBlank;

    public TimeReader(TimeColumn time, TextLayout layout, IEnumerable<TextRow> firstRows)
    {
        (_time, _wanted) = (time, layout.Options.NeedsTime);
        if (_wanted && time.IsNumeric)
        {
            (_numbers, _meaning) = (layout.Numbers(time.Column), NumericTime.Of(layout, time.Column));
        }
        else if (_wanted)
        {
            _stamps = new(layout.Options, firstRows.Select(time.Text));
        }
    }

    public bool IsDated => _stamps?.IsDated ?? _meaning?.IsDated ?? false;

    public bool OnlyLastWasBlank => _lastWasBlank && _blanks == 1;

    /// <summary>A row without a time takes that of the row above, as in files that stamp only each second's first row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowProblem? Read(DataRows row, out long ticks)
    {
        var cell = _time.ClockColumn is { } clock ? Join(row[_time.Column], row[clock]) : row[_time.Column];
        _lastWasBlank = cell.IsEmpty;
        if (_lastWasBlank && _last is { } last)
        {
            (ticks, _blanks) = (last, _blanks + 1);
            return null;
        }

        ticks = 0;
        var problem = !_wanted ? null : _stamps is not null ? _stamps.Read(cell, out ticks) : _numbers!.Read(cell, out var value) ?? Scale(value, out ticks);
        _last = problem is null ? ticks : _last;
        _lastWasBlank = false;
        return problem;
    }

    public RowProblem? Read(TextRow row, out long ticks)
    {
        ticks = 0;
        return _stamps is not null ? _stamps.Read(_time.Text(row), out ticks) : _numbers!.Read(_time.Text(row), out var value) ?? Scale(value, out ticks);
    }

    private RowProblem? Scale(double value, out long ticks)
    {
        var scaled = _meaning!.Ticks(value);
        ticks = scaled ?? 0;
        return scaled is null ? new("the row has no usable time.") : null;
    }

    private ReadOnlySpan<byte> Join(ReadOnlySpan<byte> date, ReadOnlySpan<byte> clock)
    {
        if (clock.IsEmpty || date.Length + clock.Length >= _joined.Length)
        {
            return [];
        }

        date.CopyTo(_joined);
        _joined[date.Length] = (byte)' ';
        clock.CopyTo(_joined.AsSpan(date.Length + 1));
        return _joined.AsSpan(0, date.Length + 1 + clock.Length);
    }
}
