using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Materials;

/// <summary>An S-N curve as a user gave it, restated for stress ranges in MPa.</summary>
/// <param name="Curve">On the basis that was given.</param>
/// <param name="RangeMpaPerUnit">The stress range at which the user's own variable is 1, and so where log10_k is the life.</param>
internal sealed record CurveSettings(SnCurve Curve, bool IsCharacteristic, double Log10NSd, double RangeMpaPerUnit = 1)
{
    private const string About = "The S-N curve: a catalogue name such as \"dnv-2016/air/D\" or \"en1993/71\", or a section with its numbers.";
    private const string AboutScatter = "The standard deviation of log10 of the life about the mean curve. It is about 0.2 for welded steel.";
    private static readonly Bounds Slopes = Bounds.Between(1, 50);
    private static readonly Bounds Intercepts = Bounds.Between(-200, 200);
    private static readonly Bounds Scatters = Bounds.Between(0, 3);

    public double Log10KSd { get; init; }

    public double SlopeSd { get; init; }

    public double Correlation { get; init; }

    public double? ThicknessExponent { get; init; }

    public static CurveSettings Read(Section detail, double? youngsModulusMpa) =>
        detail.IsText("curve") ? Named(detail, "curve") : detail.Child("curve", About, curve => ReadSection(curve, youngsModulusMpa));

    private static CurveSettings Named(Section section, string key)
    {
        var entry = CurveCatalogue.Get(section.Choice(key, About, [.. CurveCatalogue.All.Select(curve => curve.Name)]));
        return new(entry.Curve, IsCharacteristic: true, entry.Log10NSd) { ThicknessExponent = entry.ThicknessExponent };
    }

    private static CurveSettings ReadSection(Section section, double? youngsModulusMpa)
    {
        var curve = section.Has("name") ? Named(section, "name") : ReadNumbers(section, youngsModulusMpa);
        curve = curve with
        {
            Log10NSd = section.Number("log10_n_sd", AboutScatter, Scatters, curve.Log10NSd),
            Log10KSd = section.Number("log10_k_sd", "The standard error of log10_k, from fitting the curve to few tests.", Bounds.Between(0, 20), 0),
            SlopeSd = section.Number("slope_sd", "The standard error of the slope.", Bounds.Between(0, curve.Curve.Segments.Min(segment => segment.Slope) / 3), 0),
        };
        var isFitted = curve is { Log10KSd: > 0, SlopeSd: > 0 };
        const string AboutCorrelation = "The correlation of log10_k and the slope. A fit gives one near 1 or -1, and it matters greatly.";
        curve = curve with { Correlation = section.Number("correlation", AboutCorrelation, new(-1, 1, true, true), isFitted ? null : 0) };
        section.RejectUnknownKeys();
        return curve.Correlation == 0 || isFitted ? curve : throw section.Error("correlation", "a correlation needs both \"log10_k_sd\" and \"slope_sd\".");
    }

    private static CurveSettings ReadNumbers(Section section, double? youngsModulusMpa)
    {
        var rangePerUnit = section.Choice<double?>(
            "of",
            "What the curve's stress axis is. Mistaking amplitude for range misstates damage by 2 to the power of the slope.",
            [("stress_range_mpa", 1), ("stress_amplitude_mpa", 2), ("strain_amplitude", 2 * youngsModulusMpa)])
            ?? throw section.Error("of", "a strain-life curve needs Young's modulus. Add \"youngs_modulus_gpa\" beside \"curve\".");
        var isCharacteristic = section.Choice("basis", "Whether the curve runs through the tests, or two standard deviations below them as a design curve does.", [("mean", false), ("characteristic", true)]);
        var segments = new List<SnSegment>
        {
            new(section.Number("log10_k", "K in log10 N = log10 K - slope * log10 S, for the highest stresses.", Intercepts), section.Number("slope", "The slope m, as a positive number.", Slopes)),
        };
        section.Children("then", "Further slopes, towards lower stresses.", next =>
        {
            segments.Add(ReadNext(next, segments[^1]));
            return next;
        });
        var cutOffCycles = section.OptionalNumber("cut_off_cycles", "Stresses with a longer life than this do no damage.", Bounds.AtLeast(1e4));
        var scatter = section.Number("log10_n_sd", AboutScatter, Scatters);
        SnCurve curve;
        try
        {
            curve = new SnCurve(segments).WithStrengthTimes(rangePerUnit);
        }
        catch (ArgumentException)
        {
            throw section.Error("then", "each slope must differ from the one before, and take over from it at a lower stress. Check their order.");
        }

        // Wide enough for any material, and narrow enough to catch Pa for MPa, microstrain for strain or a lost sign.
        return curve.RangeAt(1e6) is > 0.01 and < 1e5
            ? new(new(curve.Segments, cutOffCycles is { } cycles ? curve.RangeAt(cycles) : 0), isCharacteristic, scatter, rangePerUnit)
            : throw section.Error("log10_k", $"this curve lasts a million cycles at a range of {curve.RangeAt(1e6):G3} MPa, as no material does. Check \"of\" and the sign: stress is in MPa, and strain is a plain ratio.");
    }

    private static SnSegment ReadNext(Section next, SnSegment before)
    {
        var slope = next.Number("slope", "The slope of this part.", Slopes);
        var log10K = next.OptionalNumber("log10_k", "The intercept of this part. It takes over where the lines cross.", Intercepts);
        var kneeCycles = next.OptionalNumber("from_cycles", "The life at which this part takes over, in place of log10_k.", Bounds.AtLeast(1));
        next.RejectUnknownKeys();
        return (log10K, kneeCycles) switch
        {
            ({ } intercept, null) => new(intercept, slope),
            (null, { } cycles) => new(Math.Log10(cycles) + (slope * (before.Log10K - Math.Log10(cycles)) / before.Slope), slope),
            _ => throw next.Error("give either \"log10_k\" or \"from_cycles\"."),
        };
    }
}
