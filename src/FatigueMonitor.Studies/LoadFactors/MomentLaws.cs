using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>One moment of the ranges across conditions, and how well the data fix it.</summary>
/// <param name="Expected">Its best estimate.</param>
/// <param name="Cov">The estimate's standard deviation over its value.</param>
/// <param name="GreatestCov">The largest seen in a bin, beyond which the law is not extrapolated.</param>
internal sealed record UncertainMoment(PowerLaw Expected, PowerLaw Cov, double GreatestCov)
{
    /// <summary>Lange's eq. 4.17, in logarithms so that a moment stays positive.</summary>
    public double At(Conditions at, double u) => Expected.At(at) * Math.Exp(u * Math.Min(Cov.At(at), GreatestCov));
}

/// <summary>The cycles above a threshold, at any speed and turbulence.</summary>
/// <param name="RateHz">How often they come.</param>
/// <param name="Moments">The mean and coefficient of variation of their excess over the threshold, then their skewness where it is known.</param>
internal sealed record MomentLaws(PowerLaw RateHz, IReadOnlyList<UncertainMoment> Moments)
{
    public static readonly string[] Names = ["mean", "cov", "skewness"];

    public double Threshold { get; init; }

    /// <summary>The relative speeds of the slowest and fastest bins.</summary>
    public (double Slowest, double Fastest) Data { get; init; } = (0, double.PositiveInfinity);

    /// <summary>Between the errors of the moments with these indices.</summary>
    public IReadOnlyList<(int First, int Second, double Value)> Correlations { get; init; } = [];

    public static MomentLaws Read(Section section)
    {
        var threshold = section.Number("threshold", "The range above which cycles are described.", Bounds.NotNegative, 0);
        var rate = section.Child("rate_hz", "Cycles a second.", ReadLaw);
        UncertainMoment?[] moments =
        [
            section.Child("mean", "The mean excess of a range over the threshold.", ReadMoment),
            section.Child("cov", "The coefficient of variation of that excess.", ReadMoment),
            section.OptionalChild("skewness", "The skewness of the ranges, for the quadratic Weibull model.", ReadMoment),
        ];
        return new(rate, [.. moments.OfType<UncertainMoment>()]) { Threshold = threshold };
    }

    /// <summary>The moments of the ranges themselves, with moment <paramref name="moved"/> in error by <paramref name="u"/> standard deviations.</summary>
    public RangeMoments At(Conditions at, int moved = 0, double u = 0)
    {
        double Moment(int index, Conditions place) => index < Moments.Count ? Moments[index].At(place, index == moved ? u : 0) : double.NaN;

        // Damage is so sensitive to the shape that extending its laws would let speeds with no data decide the result.
        var within = at with { Speed = Math.Clamp(at.Speed, Data.Slowest, Data.Fastest) };
        var excess = Moment(0, Extended(Moments[0].Expected, at));
        return new(Threshold + excess, excess * Math.Clamp(Moment(1, within), 0.001, 20), Moment(2, within));
    }

    public double RateHzAt(Conditions at) => RateHz.At(Extended(RateHz, at));

    private static PowerLaw ReadLaw(Section law) => new(
        law.Number("at_reference", "Its value at the site's mean speed and mean turbulence.", Bounds.Positive),
        law.Number("speed_exponent", "The power of the speed.", Bounds.Between(-10, 10), 0),
        law.Number("turbulence_exponent", "The power of the turbulence intensity.", Bounds.Between(-10, 10), 0));

    private static UncertainMoment ReadMoment(Section law)
    {
        var (expected, cov) = (ReadLaw(law), law.Number("uncertainty", "The standard deviation of its estimate, as a share of it.", Bounds.Between(0, 1), 0));
        return new(expected, new(cov, 0, 0), cov);
    }

    /// <summary>Loads do not grow as the flow dies, so a falling law is held below the data.</summary>
    private Conditions Extended(PowerLaw law, Conditions at) => law.SpeedExponent < 0 ? at with { Speed = Math.Max(at.Speed, Data.Slowest) } : at;
}
