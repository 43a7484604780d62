using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Studies.Cases;
using FatigueMonitor.Studies.Processes;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.Rivers;

/// <summary>What a cut-out speed does to the risk: with the floods above it deleted, as Hu and Du have it, and with the load capped, as on a real turbine.</summary>
internal sealed class CutOutSweep(RiverBlade river, SamplingOptions fallback)
{
    private readonly Lattice _failureSpeeds = river.Root.FailureSpeeds();
    private readonly Func<double, double> _exceedance = river.Flow.YearlyExceedance();
    private readonly List<Row> _rows = [];
    private readonly List<string> _warnings = [];

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>1 − (1 − p)^years, without losing a small p.</summary>
    public static double OverYears(double yearly, double years) => -SpecialFunctions.Expm1(years * SpecialFunctions.Log1p(-Math.Min(yearly, 1 - 1e-16)));

    /// <summary>
    /// One strength for all years, and floods that are new each year. A root that would fail below the cut-out speed fails when the
    /// river passes its failure speed; a stronger one only when the parked load does.
    /// </summary>
    public double Capped(double cutOutMetresPerSecond, double years) => Math.Min(1, _failureSpeeds.Expect(
        logSpeed => OverYears(_exceedance(logSpeed), years),
        Math.Log(cutOutMetresPerSecond),
        logSpeed => OverYears(_exceedance(logSpeed - Math.Log(river.ParkedLoadFactor) / 2), years)));

    public void Add(double speed) => Add(speed, Truncated(speed));

    /// <summary>An infinite speed is no cut-out.</summary>
    public void Add(double speed, double? truncatedOneYear) => _rows.Add(new(
        speed, truncatedOneYear, truncatedOneYear is { } yearly ? OverYears(yearly, river.LifeYears) : null, Capped(speed, 1), Capped(speed, river.LifeYears),
        double.IsFinite(speed) ? river.Flow.EnergyShareAbove(speed) : 0));

    public JsonArray ToJson() => Json.Array(_rows.Select(row => new JsonObject
    {
        ["cut_out_speed_m_s"] = row.Speed,
        ["pf_one_year_truncated"] = row.TruncatedYear,
        ["pf_life_truncated"] = row.TruncatedLife,
        ["pf_one_year_capped"] = row.CappedYear,
        ["pf_life_capped"] = row.CappedLife,
        ["energy_lost"] = row.EnergyLost,
    }));

    public void AddTo(Report report)
    {
        var life = $"{Numbers.Format(river.LifeYears)} years";
        var limited = _rows.Where(row => double.IsFinite(row.Speed)).ToList();
        report.Heading("Cut-out speed")
            .Paragraph("Decide on the capped columns: a turbine runs up to its cut-out speed as each flood rises, and keeps one strength for life. "
                + (river.ParkedLoadFactor > 0 ? $"Parked, it carries {Numbers.Percent(river.ParkedLoadFactor)} of the running load. " : "Parked, it is taken to carry no load. ")
                + "The truncated columns delete the floods instead, which flatters a cut-out. Energy is the cube of the speed.")
            .Table(
                ["Cut-out (m/s)", "Capped, 1 year", $"Capped, {life}", "Truncated, 1 year", $"Truncated, {life}", "Energy lost"],
                _rows.Select(row => new Cell[]
                {
                    double.IsFinite(row.Speed) ? row.Speed : new Cell("none", IsNumber: true), Cell.Of(row.CappedYear, 3), Cell.Of(row.CappedLife, 3),
                    Cell.Of(row.TruncatedYear, 3), Cell.Of(row.TruncatedLife, 3), Cell.Percent(row.EnergyLost, 2),
                }));
        if (limited.Count > 0)
        {
            report.Chart(new Chart($"Probability of failure in {life}", new("Cut-out speed", "m/s"), new("Probability", Log: true))
                .LineWithPoints("Load capped", limited.Select(row => (row.Speed, row.CappedLife)))
                .LineWithPoints("Flow truncated", limited.Select(row => (row.Speed, row.TruncatedLife ?? double.NaN)))
                .LimitY("No cut-out", Capped(double.PositiveInfinity, river.LifeYears)));
        }
    }

    private double? Truncated(double speed)
    {
        var model = river.Model(speed);
        var result = Upcrossing.Solve(model, river.Margin, 0, RiverFlow.Months, river.Flow.Steps);
        if (result.Converged)
        {
            return result.Probability;
        }

        var sampled = Sampling.Paths(model, river.Margin, result, fallback)[^1];
        _warnings.Add($"With the flow truncated at {Numbers.Format(speed)} m/s, {PeriodAnalysis.NotConverged(result)} Its interval is {SamplingPlan.IntervalText(sampled)}.");
        return SamplingPlan.Estimate(sampled);
    }

    private sealed record Row(double Speed, double? TruncatedYear, double? TruncatedLife, double CappedYear, double CappedLife, double EnergyLost);
}
