using System.Runtime.CompilerServices;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Files.Time;

/// <summary>What the numbers of a time column mean: ticks = value × <paramref name="TicksPerUnit"/> + <paramref name="OriginTicks"/>.</summary>
internal sealed record NumericTime(double TicksPerUnit, long OriginTicks, bool IsDated)
{
    // Spreadsheets count days from 30 December 1899. These are 1970 and 2100.
    private const double FirstSerial = 25569, LastSerial = 73051;

    // 1990 and 2100 in Unix time. No recording lasts that many seconds.
    private const double FirstUnix = 6.3e8, LastUnix = 4.1e9;

    public static bool MayBeTime(string? unit) => unit is null || Named(unit) is not null;

    public static NumericTime Of(TextLayout layout, int column)
    {
        var (options, described, reader) = (layout.Options, layout.Columns[column], layout.Numbers(column));
        var values = layout.Head.Cells(column).Take(200).Select(cell => reader.Read(cell, out var value) is null ? value : double.NaN).Where(double.IsFinite).ToList();
        var first = values.FirstOrDefault();
        var unit = options.TimeUnit ?? Named(described.Unit) ?? Named(described.Name.Split(' ', '_', '-', '/')[^1]) ?? Guess(layout, described, values);
        if (unit == TimeUnit.Spreadsheet)
        {
            return new(TimeSpan.TicksPerDay, (long)(-FirstSerial * TimeSpan.TicksPerDay) - options.UtcOffset.Ticks, IsDated: true);
        }

        return new(Seconds(unit) * TimeSpan.TicksPerSecond, 0, IsDated: first * Seconds(unit) is > FirstUnix and < LastUnix);
    }

    /// <summary>False when the time is missing, or beyond any calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetTicks(double value, out long ticks)
    {
        var exact = (value * TicksPerUnit) + OriginTicks;
        ticks = double.ConvertToIntegerNative<long>(Math.Round(exact));
        return Math.Abs(exact) < 1e17;
    }

    private static TimeUnit Guess(TextLayout layout, RecordingColumn column, List<double> values)
    {
        var first = values.FirstOrDefault();
        foreach (var unit in (TimeUnit[])[TimeUnit.S, TimeUnit.Ms, TimeUnit.Us, TimeUnit.Ns])
        {
            if (first * Seconds(unit) is > FirstUnix and < LastUnix)
            {
                return unit;
            }
        }

        var whole = values.All(double.IsInteger);
        if (first is >= FirstSerial and < LastSerial && (column.Name.Contains("dat", StringComparison.OrdinalIgnoreCase) || (layout.Header.Toa5 && !whole)))
        {
            return TimeUnit.Spreadsheet;
        }

        if (first is >= FirstSerial and < LastSerial && values.Any(value => Math.Round(value, 3) != value))
        {
            throw Doubt("a spreadsheet's days", "spreadsheet");
        }

        // Whole numbers that rise in strides are as likely a microcontroller's millis() as a slow logger's seconds.
        return whole && values.Count > 2 && values[^1] - first >= 2 * (values.Count - 1) ? throw Doubt("milliseconds", "ms") : TimeUnit.S;

        InputException Doubt(string meaning, string choice) => layout.Error(
            layout.Head.Data[0].Line,
            $"column \"{column.Name}\" could count seconds or {meaning}. "
            + layout.Options.Mend($"Give --time-unit s or --time-unit {choice}.", "Save dates as in 2024-01-31, or put the unit in the name, as in time_s."));
    }

    private static TimeUnit? Named(string? unit) => unit?.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => TimeUnit.S,
        "ms" or "msec" or "millis" or "milliseconds" => TimeUnit.Ms,
        "us" or "µs" or "μs" or "micros" or "microseconds" => TimeUnit.Us,
        "ns" or "nanoseconds" => TimeUnit.Ns,
        "min" or "mins" or "minutes" => TimeUnit.Min,
        "h" or "hr" or "hrs" or "hours" => TimeUnit.H,
        "d" or "day" or "days" => TimeUnit.Days,
        _ => null,
    };

    private static double Seconds(TimeUnit unit) => unit switch
    {
        TimeUnit.Ms => 1e-3,
        TimeUnit.Us => 1e-6,
        TimeUnit.Ns => 1e-9,
        TimeUnit.Min => 60,
        TimeUnit.H => 3600,
        TimeUnit.Days => 86400,
        _ => 1,
    };
}
