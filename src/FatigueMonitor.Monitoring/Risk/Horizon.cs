using FatigueMonitor.Monitoring.Climate;
using MathNet.Numerics;

namespace FatigueMonitor.Monitoring.Risk;

/// <summary>The years that are left of the design life, and at least one. The last ends with the life, so it may overlap the one before.</summary>
internal sealed class Horizon
{
    public Horizon(double designYears, double ageSeconds)
    {
        AgeYears = ageSeconds / Year.Seconds;
        var left = Math.Max(1, designYears - AgeYears);
        Ends = [.. Enumerable.Range(1, (int)Math.Ceiling(left - 1e-9)).Select(year => Math.Min(year, left))];
    }

    public double AgeYears { get; }

    /// <summary>In years from now.</summary>
    public double[] Ends { get; }

    public Hazards Sample(Func<double, double> cumulativeHazard)
    {
        var cumulative = Array.ConvertAll(Ends, end => cumulativeHazard(end));
        var annual = new double[Ends.Length];
        for (var year = 0; year < annual.Length; year++)
        {
            var before = year == 0 ? 0 : double.IsInteger(Ends[year]) ? cumulative[year - 1] : cumulativeHazard(Ends[year] - 1);

            // Past certain failure nothing is left to condition on, and the year must not look safe.
            annual[year] = before > Hazards.Certain ? Math.Max(Hazards.Certain, cumulative[year] - before) : Math.Max(0, cumulative[year] - before);
        }

        return new(cumulative, annual);
    }
}

/// <summary>−ln of the probability of surviving to the end of each year of a <see cref="Horizon"/>, and through it. Independent causes add.</summary>
internal sealed record Hazards(double[] Cumulative, double[] Annual)
{
    /// <summary>At this hazard the probability is 1 to the last digit.</summary>
    public const double Certain = 40;

    public double PfNextYear => Probability(Cumulative[0]);

    public double PfEndOfLife => Probability(Cumulative[^1]);

    public double WorstAnnualPf => Probability(Annual.Max());

    public static double Probability(double hazard) => hazard > 0 ? -SpecialFunctions.Expm1(-hazard) : 0;

    /// <summary>Null when there are none.</summary>
    public static Hazards? Sum(IEnumerable<Hazards?> causes) => causes.OfType<Hazards>().Aggregate(
        (Hazards?)null,
        (sum, next) => sum is null ? next : new([.. sum.Cumulative.Zip(next.Cumulative, (a, b) => a + b)], [.. sum.Annual.Zip(next.Annual, (a, b) => a + b)]));
}
