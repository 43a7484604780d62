namespace FatigueMonitor.Fatigue;

/// <summary>A design curve from a standard.</summary>
/// <param name="Name">Its name in <see cref="CurveCatalogue"/>.</param>
/// <param name="Curve">The characteristic curve, two standard deviations below the mean, for ranges in MPa.</param>
/// <param name="Log10NSd">The standard deviation of log10 N about the mean curve.</param>
/// <param name="ThicknessExponent">k in the factor (t / 25 mm)^k on the stress in thicker parts. Null where it depends on the detail, not on the curve.</param>
public sealed record CatalogueCurve(string Name, SnCurve Curve, double Log10NSd, double? ThicknessExponent);

/// <summary>
/// The S-N curves for steel of DNV-RP-C203 (2016), named like <c>dnv-2016/air/D</c>, <c>dnv-2016/seawater_cp/D</c> and
/// <c>dnv-2016/free_corrosion/D</c>, and those of EN 1993-1-9 for direct stress, named like <c>en1993/71</c>.
/// </summary>
public static class CurveCatalogue
{
    // DNV states this scatter. EN 1993-1-9 states none, and is given the same.
    private const double Log10NSd = 0.2;

    private static readonly DnvClass[] DnvClasses =
    [
        new("B1", 4, 15.117, 14.917, 17.146, 0, 12.436, 0),
        new("B2", 4, 14.885, 14.685, 16.856, 0, 12.262, 0),
        new("C", 3, 12.592, 12.192, 16.320, 0.05, 12.115, 0.15),
        new("C1", 3, 12.449, 12.049, 16.081, 0.1, 11.972, 0.15),
        new("C2", 3, 12.301, 11.901, 15.835, 0.15, 11.824, 0.15),
        new("D", 3, 12.164, 11.764, 15.606, 0.2, 11.687, 0.2),
        new("E", 3, 12.010, 11.610, 15.350, 0.2, 11.533, 0.2),
        new("F", 3, 11.855, 11.455, 15.091, 0.25, 11.378, 0.25),
        new("F1", 3, 11.699, 11.299, 14.832, 0.25, 11.222, 0.25),
        new("F3", 3, 11.546, 11.146, 14.576, 0.25, 11.068, 0.25),
        new("G", 3, 11.398, 10.998, 14.330, 0.25, 10.921, 0.25),
        new("W1", 3, 11.261, 10.861, 14.101, 0.25, 10.784, 0.25),
        new("W2", 3, 11.107, 10.707, 13.845, 0.25, 10.630, 0.25),
        new("W3", 3, 10.970, 10.570, 13.617, 0.25, 10.493, 0.25),
    ];

    private static readonly int[] EurocodeCategoriesMpa = [160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36];

    /// <summary>Every curve.</summary>
    public static IReadOnlyList<CatalogueCurve> All { get; } =
    [
        .. DnvClasses.Select(row => Dnv($"air/{row.Name}", row.K, new(row.AirLog10A, row.Slope), new(row.LowerLog10A, 5))),
        .. DnvClasses.Select(row => Dnv($"seawater_cp/{row.Name}", row.K, new(row.ProtectedLog10A, row.Slope), new(row.LowerLog10A, 5))),
        .. DnvClasses.Select(row => Dnv($"free_corrosion/{row.Name}", row.CorrodingK, new SnSegment(row.CorrodingLog10A, 3))),
        .. EurocodeCategoriesMpa.Select(Eurocode),
    ];

    /// <summary>The curve with a name, in any letter case.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public static CatalogueCurve Get(string name) => All.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new KeyNotFoundException($"There is no curve \"{name}\". Names are like dnv-2016/air/D and en1993/71; CurveCatalogue.All lists them.");

    private static CatalogueCurve Dnv(string name, double thicknessExponent, params SnSegment[] segments) => new($"dnv-2016/{name}", new(segments), Log10NSd, thicknessExponent);

    // The category is the range at 2e6 cycles. The slope is 3 up to 5e6 cycles, then 5 up to the cut-off at 1e8.
    private static CatalogueCurve Eurocode(int categoryMpa)
    {
        var knee = categoryMpa * Math.Cbrt(2e6 / 5e6);
        SnSegment[] segments = [new(Math.Log10(2e6 * Math.Pow(categoryMpa, 3)), 3), new(Math.Log10(5e6 * Math.Pow(knee, 5)), 5)];
        return new($"en1993/{categoryMpa}", new(segments, knee * Math.Pow(5e6 / 1e8, 0.2)), Log10NSd, null);
    }

    private sealed record DnvClass(string Name, double Slope, double AirLog10A, double ProtectedLog10A, double LowerLog10A, double K, double CorrodingLog10A, double CorrodingK);
}
