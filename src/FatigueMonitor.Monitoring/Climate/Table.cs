using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Climate;

/// <summary>A quantity given at rising points, with straight lines between them.</summary>
internal sealed record Table(double[] Points, double[] Values)
{
    private const int MaxPoints = 1000;

    public static double[] ReadPoints(Section section, string key, string about, Bounds bounds)
    {
        var points = section.Has(key) ? section.Numbers(key, about, bounds) : throw section.Missing(key, about);
        return points.Length is >= 2 and <= MaxPoints && points.Zip(points.Skip(1)).All(pair => pair.First < pair.Second)
            ? points
            : throw section.Error(key, $"list from 2 to {MaxPoints} numbers, each larger than the one before.");
    }

    public static Table? ReadOptional(Section section, double[] points, string key, string about, Bounds bounds) => section.Numbers(key, about, bounds) switch
    {
        [] when !section.Has(key) => null,
        var values when values.Length == points.Length => new(points, values),
        var values => throw section.Error(key, $"it has {values.Length} numbers and the list that it goes with has {points.Length}. Give one for each."),
    };

    public static Table Read(Section section, double[] points, string key, string about, Bounds bounds) =>
        ReadOptional(section, points, key, about, bounds) ?? throw section.Missing(key, about);

    /// <summary>Flat beyond the ends.</summary>
    public double At(double point)
    {
        var found = Array.BinarySearch(Points, point);
        var above = found >= 0 ? found : ~found;
        return above == 0 ? Values[0]
            : above == Points.Length ? Values[^1]
            : double.Lerp(Values[above - 1], Values[above], (point - Points[above - 1]) / (Points[above] - Points[above - 1]));
    }

    /// <summary>Beyond the ends it follows the point to a power.</summary>
    public double At(double point, double exponentBeyond) =>
        At(point) * (point < Points[0] || point > Points[^1] ? Math.Pow(point / Math.Clamp(point, Points[0], Points[^1]), exponentBeyond) : 1);
}
