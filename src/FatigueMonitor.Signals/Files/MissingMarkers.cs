using System.Runtime.InteropServices;

namespace FatigueMonitor.Signals.Files;

/// <summary>Numbers that loggers write in place of a reading. Counted as samples, one of them would outweigh all real cycles.</summary>
internal static class MissingMarkers
{
    // Campbell loggers write these when a fault passes through their FP2 and LONG types.
    private static readonly double[] Campbell = [7999, -7999, int.MinValue, int.MaxValue];
    private static readonly double[] Customary = [-999, -999.9, -999.25, -6999, 9999, -9999, -9999.9, -99999, 9.9e37, -9.9e37, 9.91e37];

    public static void Blank(Span<double> values, IReadOnlyList<double> markers)
    {
        foreach (var marker in markers)
        {
            Bits(values).Replace(BitConverter.DoubleToInt64Bits(marker), BitConverter.DoubleToInt64Bits(double.NaN));
        }
    }

    /// <summary>Blanks a Campbell logger's fault values, and returns whether there were any.</summary>
    public static bool BlankCampbell(Span<double> values)
    {
        var found = Bits(values).ContainsAny(Bits(Campbell));
        Blank(values, found ? Campbell : []);
        return found;
    }

    /// <summary>A customary marker that lies far beyond every other value, if there is one.</summary>
    public static double? Suspect(Span<double> values)
    {
        foreach (var marker in Customary)
        {
            if (Bits(values).Contains(BitConverter.DoubleToInt64Bits(marker)) && StandsAlone(values, marker))
            {
                return marker;
            }
        }

        return null;
    }

    private static bool StandsAlone(ReadOnlySpan<double> values, double marker)
    {
        foreach (var value in values)
        {
            if (value != marker && value / marker > 0.8)
            {
                return false;
            }
        }

        return true;
    }

    private static Span<long> Bits(Span<double> values) => MemoryMarshal.Cast<double, long>(values);
}
