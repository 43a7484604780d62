using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private long _lastTicks, _blanks;
    private bool _hasLast, _lastWasBlank;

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
        _lastWasBlank = cell.IsEmpty && _hasLast;
        ticks = _lastTicks;
        if (_lastWasBlank)
        {
            _blanks++;
            return null;
        }

        var problem = !_wanted ? null : _stamps is not null ? _stamps.Read(cell, out ticks) : _numbers!.Read(cell, out var value) ?? Scale(value, out ticks);
        if (problem is null)
        {
            (_lastTicks, _hasLast) = (ticks, true);
        }

        return problem;
    }

    /// <summary>Fills <paramref name="ticks"/> up to the first time that is blank or cannot be read, and returns how many that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(PlainRows rows, Span<long> ticks)
    {
        var (row, column, clock) = (0, _time.Column, _time.ClockColumn);
        if (_meaning is { } meaning)
        {
            var values = MemoryMarshal.Cast<long, double>(ticks);
            for (var count = _numbers!.Read(rows, column, values); row < count && meaning.TryGetTicks(values[row], out ticks[row]);)
            {
                row++;
            }
        }
        else
        {
            while (row < ticks.Length && (clock is null ? rows[row, column] : Join(rows[row, column], rows[row, clock.Value])) is [_, ..] cell && _stamps?.Read(cell, out ticks[row]) is null)
            {
                row++;
            }
        }

        if (row > 0)
        {
            (_lastTicks, _hasLast, _lastWasBlank) = (ticks[row - 1], true, false);
        }

        return row;
    }

    public RowProblem? Read(TextRow row, out long ticks)
    {
        ticks = 0;
        return _stamps is not null ? _stamps.Read(_time.Text(row), out ticks) : _numbers!.Read(_time.Text(row), out var value) ?? Scale(value, out ticks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowProblem? Scale(double value, out long ticks) => _meaning!.TryGetTicks(value, out ticks) ? null : new("the row has no usable time.");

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
