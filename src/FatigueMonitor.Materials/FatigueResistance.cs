using System.Globalization;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Materials;

/// <summary>How much cycling a detail can take, and how well that is known. Its models take cycles in MPa at the gauge.</summary>
internal sealed class FatigueResistance
{
    private const double CharacteristicSds = 2;
    private readonly CurveSettings _given;
    private readonly double _log10Pivot;

    private FatigueResistance(CurveSettings given, double thicknessFactor, double stressConcentration, MeanStressRule meanStress, RandomVariable minerLimit, RandomVariable stressFactor)
    {
        (_given, StressConcentration, MeanStress, MinerLimit, StressFactor) = (given, stressConcentration, meanStress, minerLimit, stressFactor);
        _log10Pivot = Math.Log10(given.RangeMpaPerUnit / thicknessFactor);
        var curve = given.Curve.WithStrengthTimes(1 / thicknessFactor);
        MeanCurve = given.IsCharacteristic ? curve.WithLog10LifePlus(CharacteristicSds * given.Log10NSd) : curve;
        AsConfigured = new(curve, meanStress, stressConcentration * stressFactor.Mean);

        // Twelve digits, so that another platform's last bit of a logarithm is not taken for a new model.
        double[] numbers = [.. curve.Segments.SelectMany(segment => new[] { segment.Log10K, segment.Slope }), curve.CutOffRange, AsConfigured.StressFactor];
        Fingerprint = $"{string.Join(' ', numbers.Select(number => number.ToString("G12", CultureInfo.InvariantCulture)))} {meanStress}";
    }

    /// <summary>The curve on the basis that was given, with the stress factor at its mean. Reported damage is on this.</summary>
    public DamageModel AsConfigured { get; }

    /// <summary>The curve through the tests, for stress ranges in MPa, with the thickness factor in it. Probabilities start from this.</summary>
    public SnCurve MeanCurve { get; }

    /// <summary>Changes when, and only when, <see cref="AsConfigured"/> does.</summary>
    public string Fingerprint { get; }

    public MeanStressRule MeanStress { get; }

    public double StressConcentration { get; }

    /// <summary>The Miner sum at which the detail fails.</summary>
    public RandomVariable MinerLimit { get; }

    /// <summary>True over measured stress.</summary>
    public RandomVariable StressFactor { get; }

    /// <summary>The scatter of log10 N about the mean curve.</summary>
    public double Log10NSd => _given.Log10NSd;

    public double Log10KSd => _given.Log10KSd;

    public double SlopeSd => _given.SlopeSd;

    /// <summary>Between the errors of log10 K and of the slope.</summary>
    public double Correlation => _given.Correlation;

    /// <summary>Reads the keys of a detail that describe its resistance. Only a strain-life curve needs the modulus.</summary>
    public static FatigueResistance Read(Section detail, double? youngsModulusMpa)
    {
        var curve = CurveSettings.Read(detail, youngsModulusMpa);
        return new(
            curve,
            ReadThicknessFactor(detail, curve.ThicknessExponent),
            detail.Number("stress_concentration", "Stress at the detail over stress at the gauge.", new Bounds(0, 100, MinExcluded: true), 1),
            detail.OptionalChild("mean_stress", "The mean-stress correction. Left out, the mean makes no difference.", ReadMeanStress) ?? MeanStressRule.None,
            VariableSettings.Read(detail, "miner_limit", "The Miner sum at failure. Left out, lognormal with mean 1 and cov 0.3.", RandomVariable.Lognormal(1, 0.3), positive: true),
            VariableSettings.Read(detail, "stress_factor", "True over measured stress: the error of gauge and stress analysis. Left out, 1.", RandomVariable.Constant(1), positive: true));
    }

    /// <summary>One outcome of the random curve and stress. With no errors and a factor of 1 it is the mean curve.</summary>
    /// <param name="log10NError">The scatter plus the error of log10 K, both about 0.</param>
    /// <param name="slopeError">Added to every slope. The curve turns about a stress of 1 in the unit that it was given in, as it did in the fit.</param>
    /// <param name="stressFactor">A value of <see cref="StressFactor"/>. Like a slope, it is held just above 0 in a far tail.</param>
    public DamageModel Realise(double log10NError, double slopeError, double stressFactor)
    {
        var turn = Math.Max(slopeError, 0.01 - MeanCurve.Segments.Min(segment => segment.Slope));
        var segments = MeanCurve.Segments.Select(segment => new SnSegment(segment.Log10K + log10NError + (turn * _log10Pivot), segment.Slope + turn));
        return new(new(segments, MeanCurve.CutOffRange), MeanStress, StressConcentration * Math.Clamp(stressFactor, 1e-12, 1e12));
    }

    private static double ReadThicknessFactor(Section detail, double? catalogueExponent)
    {
        if (detail.OptionalNumber("thickness_mm", "The thickness through which a crack would grow. Past the reference it shortens the life.", Bounds.Between(0.5, 2000)) is not { } thickness)
        {
            return detail.Has("thickness_exponent") || detail.Has("reference_thickness_mm") ? throw detail.Missing("thickness_mm", "The thickness factor needs it.") : 1;
        }

        var exponent = detail.Number("thickness_exponent", "k in the factor (thickness / reference)^k on stress ranges. A DNV curve brings its own.", Bounds.Between(0, 1), catalogueExponent);
        var reference = detail.Number("reference_thickness_mm", "The thickness up to which the curve holds as it is.", Bounds.Between(0.5, 2000), 25);
        return Math.Pow(Math.Max(1, thickness / reference), exponent);
    }

    private static MeanStressRule ReadMeanStress(Section section)
    {
        var rule = section.Choice("rule", "How a mean stress changes a cycle's damage.", ["goodman", "gerber", "swt"]);
        if (rule == "swt")
        {
            return MeanStressRule.SmithWatsonTopper;
        }

        var strength = section.Number("strength_mpa", "The static strength, at which the mean alone breaks the detail.", new Bounds(0, 1e5, MinExcluded: true));
        return rule == "goodman" ? MeanStressRule.Goodman(strength) : MeanStressRule.Gerber(strength);
    }
}
