using System.Buffers.Text;
using System.Text;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Wire;

/// <summary>Numbers and fields as instruments print them.</summary>
internal static class WireText
{
    private static readonly string[] MissingWords = ["nan", "inf", "infinity", "ovf", "null", "none", "na", "n/a"];

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) => text[Ascii.Trim(text)];

    /// <summary>Reads a whole field. An empty one, an infinity or a word for no value gives NaN; anything else that is no number fails.</summary>
    public static bool TryReadSample(ReadOnlySpan<byte> field, out double value)
    {
        // Most writers that pad a number put one space before it.
        if (NumberText.TryParsePlain(field is [(byte)' ', ..] ? field[1..] : field, (byte)'.', out value))
        {
            return true;
        }

        field = Trim(field);
        if (Utf8Parser.TryParse(field, out value, out var used) && used == field.Length)
        {
            value = FiniteOrMissing(value);
            return true;
        }

        value = double.NaN;
        return field.IsEmpty || IsMissingWord(field is [(byte)'-' or (byte)'+', .. var word] ? word : field);
    }

    public static bool TryReadSample(string field, out double value) => TryReadSample(Encoding.UTF8.GetBytes(field), out value);

    public static double FiniteOrMissing(double value) => double.IsFinite(value) ? value : double.NaN;

    /// <summary>A Unix time in whole units of <paramref name="nanosecondsPerUnit"/>, or null when it is not a date.</summary>
    public static DateTimeOffset? UnixTime(long count, long nanosecondsPerUnit)
    {
        var ticks = ((Int128)count * nanosecondsPerUnit / 100) + DateTimeOffset.UnixEpoch.Ticks;
        return ticks >= 0 && ticks <= DateTimeOffset.MaxValue.Ticks ? new DateTimeOffset((long)ticks, TimeSpan.Zero) : null;
    }

    /// <summary>A Unix time from 0 to 2^63. From 1973 to 5138, counts of seconds, milliseconds, microseconds and nanoseconds do not overlap.</summary>
    public static DateTimeOffset UnixTimeBySize(decimal count) =>
        DateTimeOffset.UnixEpoch.AddTicks((long)(count * count switch { < 1e11m => 1e7m, < 1e14m => 1e4m, < 1e17m => 10m, _ => 0.01m }));

    /// <summary>Whether <paramref name="rest"/> starts with the two hex digits of the XOR of <paramref name="body"/>, and ends there.</summary>
    public static bool XorChecksumHolds(ReadOnlySpan<byte> body, ReadOnlySpan<byte> rest)
    {
        byte sum = 0;
        foreach (var next in body)
        {
            sum ^= next;
        }

        return Trim(rest).Length == 2 && Utf8Parser.TryParse(rest, out byte stated, out var used, 'X') && used == 2 && stated == sum;
    }

    private static bool IsMissingWord(ReadOnlySpan<byte> word)
    {
        foreach (var missing in MissingWords)
        {
            if (Ascii.EqualsIgnoreCase(word, missing))
            {
                return true;
            }
        }

        return false;
    }
}
