using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Processes;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace FatigueMonitor.Studies.Rivers;

/// <summary>A river's speed through one year, whose time is in months.</summary>
internal sealed class RiverFlow
{
    public const double Months = 12;
    public const string DischargeKey = "discharge_m3_s";
    private const double SmallestLogDischarge = -20;
    private const double LargestLogDischarge = 40;
    private const int Levels = 80;

    // Sampling asks for the speed millions of times, and a fixed channel's depth takes a search each time.
    private readonly CubicSpline _logSpeed;
    private readonly CubicSpline _logDischarge;
    private readonly RandomVariable[] _seasons;

    public RiverFlow(ProcessSettings discharge, RiverReach reach)
    {
        Discharge = discharge;
        Steps = ProcessSettings.Steps(Months, [discharge]);
        var logDischarges = Generate.LinearSpaced(601, SmallestLogDischarge, LargestLogDischarge);
        double[] logSpeeds = [.. logDischarges.Select(log => Math.Log(reach.VelocityMetresPerSecond(Math.Exp(log))))];
        (_logSpeed, _logDischarge) = (CubicSpline.InterpolateNaturalSorted(logDischarges, logSpeeds), CubicSpline.InterpolateNaturalSorted(logSpeeds, logDischarges));
        _seasons = [.. Enumerable.Range(0, 96).Select(part => discharge.Marginal((part + 0.5) * Months / 96))];
    }

    public ProcessSettings Discharge { get; }

    public int Steps { get; }

    public static RiverFlow Read(Section root)
    {
        var discharge = root.Child(DischargeKey, "The river's discharge through the year, with t in months from 0 to 12.", section => ProcessSettings.Read(section, Months, "correlation_months"));
        var flow = new RiverFlow(discharge, root.Child("river", "The channel, for Manning's formula.", section => new RiverReach(
            section.Number("roughness", "Manning's n.", Bounds.Between(0.005, 0.5)),
            section.Number("slope", "The bed's fall per length.", Bounds.Between(1e-7, 0.2)),
            section.OptionalNumber("width_m", "The channel's width. Left out, width and depth follow the discharge as in an average river.", Bounds.Between(0.1, 1e5)))));
        return flow._seasons.All(season => season is { Median: > 1e-6 and < 1e7, IsConstant: false })
            ? flow
            : throw root.Error(DischargeKey, "all year its sd must be above 0, and its median between 1e-6 and 1e7 m³/s.");
    }

    public double LogSpeed(double dischargeCubicMetresPerSecond) => _logSpeed.Interpolate(LogOf(dischargeCubicMetresPerSecond));

    public double DischargeAt(double speedMetresPerSecond) =>
        Math.Exp(_logDischarge.Interpolate(Math.Clamp(Math.Log(speedMetresPerSecond), LogSpeed(0), LogSpeed(double.MaxValue))));

    /// <summary>The share of the flow's energy, the mean of v³, that comes above a speed.</summary>
    public double EnergyShareAbove(double speedMetresPerSecond)
    {
        double Above(double discharge) => _seasons.Sum(season => Integrate.GaussLegendre(
            u => Math.Exp(3 * LogSpeed(season.FromStandardNormal(u))) * StandardNormal.Density(u), Math.Clamp(season.ToStandardNormal(discharge), -12, 12), 12, 64));
        return Above(DischargeAt(speedMetresPerSecond)) / Above(double.NegativeInfinity);
    }

    /// <summary>The probability that the year's highest speed passes a level, as a function of the level's logarithm, by Rice's formula.</summary>
    public Func<double, double> YearlyExceedance()
    {
        RandomVariable wettest = _seasons.MaxBy(season => season.FromStandardNormal(-4))!, wildest = _seasons.MaxBy(season => season.FromStandardNormal(12))!;

        // The levels run from one that every year passes to one that none does.
        var (lowest, highest) = (Math.Max(wettest.FromStandardNormal(-4), wettest.Median / 1000), wildest.FromStandardNormal(12));
        var levels = Generate.LinearSpaced(Levels, LogOf(lowest), LogOf(highest));
        double[] logSpeeds = [.. levels.Select(_logSpeed.Interpolate)];
        var curve = CubicSpline.InterpolatePchipSorted(logSpeeds, [.. levels.Select(level => Math.Log(Math.Max(1e-300, Exceedance(Math.Exp(level)))))]);
        return logSpeed => logSpeed < logSpeeds[0] ? 1 : logSpeed > logSpeeds[^1] ? 0 : Math.Min(1, Math.Exp(curve.Interpolate(logSpeed)));

        // In standard normal values the limit state is a straight line, so FORM cannot fail.
        double Exceedance(double level)
        {
            var standard = new ProcessModel(new());
            standard.Add(DischargeKey, time => RandomVariable.Normal(-Math.Clamp(Discharge.Marginal(time).ToStandardNormal(level), -40, 40), 1), Discharge.CorrelationTime);
            return Upcrossing.Solve(standard, (_, excess) => -excess[0], 0, Months, Steps).Probability;
        }
    }

    private static double LogOf(double discharge) => Math.Clamp(Math.Log(Math.Max(0, discharge)), SmallestLogDischarge, LargestLogDischarge);
}
