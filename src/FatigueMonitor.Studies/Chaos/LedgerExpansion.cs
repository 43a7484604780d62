using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.Chaos;

/// <summary>Expands the damage per year by regression on a ledger's records, against their flow or their turbulence.</summary>
internal sealed class LedgerExpansion(Section root, LedgerReference ledger, string against, bool? operating, RandomVariable? parameter)
{
    public const string LedgerKey = "ledger";
    private const int RecordsPerCoefficient = 10;
    private const int MostPointsShown = 1500;

    /// <summary>The expansion's mean and variance come from about this range of Z, so the records should span it.</summary>
    private const double NeededZ = 2;

    /// <summary>A record this far out is not from the stated distribution, and would wrench the polynomial.</summary>
    private const double LargestZ = 6;

    public static LedgerExpansion Read(Section root, LedgerReference ledger, RandomVariable? parameter) => new(
        root,
        ledger,
        root.Choice("against", "The parameter: each record's mean flow in m/s, or its turbulence intensity.", ["flow", "turbulence"], "flow"),
        root.Choice<bool?>("state", "The records to use.", [("operating", true), ("parked", false), ("any", null)], "operating"),
        parameter);

    public Expansion Expand(int degree, StudyContext context)
    {
        var records = Usable(context, out var stored);
        var z = parameter is null ? NormalScores(records) : [.. records.Select(record => parameter.ToStandardNormal(record.Parameter))];
        (double Z, double Rate)[] points = [.. z.Zip(records, (at, record) => (at, record.Rate)).Where(point => Math.Abs(point.at) <= LargestZ)];
        if (points.Length < RecordsPerCoefficient * (degree + 1))
        {
            throw root.Error(LedgerKey, $"degree {degree} needs {RecordsPerCoefficient * (degree + 1)} records, and {points.Length} of the {stored} stored can serve. "
                + $"Each needs a {against}{(parameter is null ? "" : " that the \"parameter\" allows")} and the chosen \"state\". Gather more, or lower \"degree\".");
        }

        var chaos = Fit(points, degree);
        return new(chaos, chaos.At, [.. points.Where((_, i) => i % (points.Length / MostPointsShown + 1) == 0)], points.Length)
        {
            Warnings = [.. Doubts(chaos, points.Min(point => point.Z), points.Max(point => point.Z), records.Length - points.Length)],
        };
    }

    /// <summary>Each record's place among them all, as a standard normal value. Ties share one.</summary>
    private static double[] NormalScores((double Parameter, double Rate)[] records) =>
        [.. records.Select(record => record.Parameter).Ranks().Select(rank => StandardNormal.Quantile((rank - 0.5) / records.Length))];

    private (double Parameter, double Rate)[] Usable(StudyContext context, out int stored)
    {
        var all = ledger.Open(context).Records
            .Select(record => (record.Seconds, record.Operating, record.Damage, Parameter: against == "flow" ? record.FlowMetresPerSecond : record.Turbulence))
            .ToList();
        stored = all.Count;

        // A scrap of a record, as at a restart, has a wild rate.
        var shortest = all.Select(record => record.Seconds).Median() / 2;
        return [.. all
            .Where(record => record.Parameter is not null && record.Seconds > shortest && (operating is null || record.Operating == operating))
            .Select(record => (record.Parameter!.Value, record.Damage / record.Seconds * SpeedClimate.SecondsPerYear))];
    }

    private HermiteChaos Fit((double Z, double Rate)[] points, int degree)
    {
        try
        {
            return HermiteChaos.ByRegression([.. points.Select(point => point.Z)], [.. points.Select(point => point.Rate)], degree);
        }
        catch (ArgumentException)
        {
            throw root.Error(LedgerKey, $"the records' {against} varies too little to fit degree {degree}. Gather records in other weather, or lower \"degree\".");
        }
    }

    private IEnumerable<string> Doubts(HermiteChaos chaos, double lowestZ, double highestZ, int outside)
    {
        if (parameter is null)
        {
            yield return $"With no \"parameter\", the {against} is taken to vary in future as it did in these records.";
        }

        if (lowestZ > -NeededZ || highestZ < NeededZ)
        {
            yield return $"The records span only Z = {Numbers.Format(lowestZ, 2)} to {Numbers.Format(highestZ, 2)}, so the mean and the spread rest on extrapolation.";
        }

        if (outside > 0)
        {
            yield return $"{outside} records were left out, since the \"parameter\" makes their {against} all but impossible.";
        }

        if (chaos.StandardErrors[0] > 0.1 * chaos.Mean)
        {
            yield return $"The mean rate has a standard error of {Numbers.Percent(chaos.StandardErrors[0] / chaos.Mean, 2)}, which the indices do not include. Gather more records.";
        }
    }
}
