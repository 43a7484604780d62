namespace FatigueMonitor.Physics;

/// <summary>Linear look-up in a table of two or more rising keys. Beyond its ends it holds the end's value.</summary>
internal static class Table
{
    /// <summary>The row at or below <paramref name="key"/>, and the share of the way to the next.</summary>
    public static (int Below, double Share) Locate(ReadOnlySpan<double> keys, double key)
    {
        var found = keys.BinarySearch(key);
        var below = Math.Clamp(found >= 0 ? found : ~found - 1, 0, keys.Length - 2);
        return (below, Math.Clamp((key - keys[below]) / (keys[below + 1] - keys[below]), 0, 1));
    }

    public static double Interpolate(ReadOnlySpan<double> keys, ReadOnlySpan<double> values, double key)
    {
        var (below, share) = Locate(keys, key);
        return double.Lerp(values[below], values[below + 1], share);
    }
}
