using FatigueMonitor.Fatigue;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Monitoring.Tests.Fleet;

/// <summary>What a turbine truly goes through, as it is run one record after another.</summary>
internal sealed class TrueLife(TurbineKind kind, double recordSeconds)
{
    private readonly RainflowCounter _slow = new();
    private readonly double _meanRangePower = TrueLoads.MeanRangePower(kind.Slope);
    private double _closed;
    private double _peak;
    private int _records;

    /// <summary>Σ n·range^m by the end of each year.</summary>
    public double[] RangePower { get; } = new double[TrueSite.Years];

    /// <summary>The largest stress by the end of each year.</summary>
    public double[] PeakMpa { get; } = new double[TrueSite.Years];

    public double EnergyMwh { get; private set; }

    public static TrueLife AtFixedSpeed(TurbineKind kind, Weather[] weather, double recordSeconds, double cutOutSpeed)
    {
        var life = new TrueLife(kind, recordSeconds);
        Array.ForEach(weather, record => life.Run(record, record.Speed <= cutOutSpeed));
        return life;
    }

    /// <summary>Returns the cycles that closed between this record's extremes and earlier ones.</summary>
    public CycleList Run(Weather weather, bool operating)
    {
        var (loads, spanning) = (operating ? weather.Operating : weather.Parked, new CycleList());
        _slow.Add([loads.Min, loads.Max], spanning);
        _closed += (loads.Crossings * _meanRangePower * Math.Pow(loads.Sd, kind.Slope)) + PowerOf(spanning);
        _peak = Math.Max(_peak, Math.Max(loads.Max, -loads.Min));
        EnergyMwh += operating ? kind.PowerKw(weather.Speed) * recordSeconds / 3.6e6 : 0;
        var year = (int)(_records++ * recordSeconds / TrueSite.YearSeconds);
        if ((int)(_records * recordSeconds / TrueSite.YearSeconds) > year)
        {
            (RangePower[year], PeakMpa[year]) = (_closed + PowerOf(Residue()), _peak);
        }

        return spanning;
    }

    public CycleList Residue()
    {
        var residue = new CycleList();
        _slow.ReadResidue(ResidueRule.Half, residue);
        return residue;
    }

    private double PowerOf(CycleList cycles) => cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, kind.Slope));
}

/// <summary>A detail's mean strengths, and the scatter of the true ones about them.</summary>
internal sealed record TrueStrength(TurbineKind Kind, double Log10K, double StrengthMpa)
{
    public const double MinerCov = 0.3;
    public const double FactorCov = 0.05;
    public const double StrengthCov = 0.08;

    /// <summary>Sized so that at the design site each failure mode takes 40% of the target in its worst year.</summary>
    public static TrueStrength Design(TurbineKind kind, TrueLife atDesignSite, double targetAnnualPf)
    {
        var sd = Math.Sqrt(Math.Pow(kind.Log10NSd * Math.Log(10), 2) + LogVariance(MinerCov) + (kind.Slope * kind.Slope * LogVariance(FactorCov)));
        var lastYear = Math.Log(TrueSite.Years / (TrueSite.Years - 1.0)) / sd;
        var beta = MathNet.Numerics.FindRoots.OfFunction(index => Normal.CDF(0, 1, -index) - Normal.CDF(0, 1, -index - lastYear) - (0.4 * targetAnnualPf), 1, 6);
        var logK = Math.Log(atDesignSite.RangePower[^1]) + (beta * sd) + (LogVariance(MinerCov) / 2) - (kind.Slope * LogVariance(FactorCov) / 2);
        var margin = -Normal.InvCDF(0, 1, 0.4 * targetAnnualPf) * Math.Sqrt(LogVariance(StrengthCov) + LogVariance(FactorCov));
        return new(kind, logK / Math.Log(10), atDesignSite.PeakMpa[^1] * Math.Exp(margin));
    }

    /// <summary>One turbine as built: the Σ n·range^m, and the stress at the gauge, that break it.</summary>
    public (double RangePower, double PeakMpa) Draw(Random random)
    {
        var factor = Lognormal(FactorCov);
        return (Lognormal(MinerCov) * Math.Pow(10, Normal.Sample(random, Log10K, Kind.Log10NSd)) / Math.Pow(factor, Kind.Slope), StrengthMpa * Lognormal(StrengthCov) / factor);

        double Lognormal(double cov) => LogNormal.Sample(random, -LogVariance(cov) / 2, Math.Sqrt(LogVariance(cov)));
    }

    private static double LogVariance(double cov) => Math.Log(1 + (cov * cov));
}
