using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Reliability;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics.Interpolation;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>
/// Lange's eq. 4.16: Σ (range / unit range)^b for each second of life, as a function of the site's four parameters and the moments' errors.
/// Fitting a distribution costs too much to repeat in sampling, so at each speed the logarithm of the sum is tabulated along the
/// turbulence and along each error, and the four effects are added.
/// </summary>
internal sealed class LongTermLoad
{
    private const int SpeedSteps = 50;
    private const int SiteParameters = 4;
    private static readonly double[] Grid = [-6, -4.5, -3, -1.5, 0, 1.5, 3, 4.5, 6];

    // The five-point Gauss-Hermite rule.
    private static readonly (double Z, double Weight)[] TurbulenceRule =
        [(-2.8569700139, 0.0112574113), (-1.3556261800, 0.2220759220), (0, 0.5333333334), (1.3556261800, 0.2220759220), (2.8569700139, 0.0112574113)];

    private readonly Site _site;
    private readonly MomentLaws _laws;
    private readonly double _slope;
    private readonly double _turbulenceStep;
    private readonly SpeedStep[] _steps;

    public LongTermLoad(RangeModel model, MomentLaws laws, Site site, double slope)
    {
        (Model, _laws, _site, _slope) = (model, laws, site, slope);
        _turbulenceStep = double.Hypot(LogSd(site.TurbulenceCov.Mean), site.MeanTurbulence.StandardDeviation / site.MeanTurbulence.Mean);
        _steps = [.. Enumerable.Range(0, SpeedSteps).Select(Tabulate)];
    }

    public RangeModel Model { get; }

    /// <summary>Ranges are taken over this, so that their powers stay within a double.</summary>
    public double UnitRange => _laws.At(new(1, 1)).Mean;

    /// <summary>Eq. 4.19: the load with every variable at its mean.</summary>
    public double Nominal => At(Means());

    /// <summary>The share of the nominal load from speeds whose skewness the quadratic model cannot have, where it takes the nearest that it can.</summary>
    public double ShareOfLimitedSkewness => _steps.Where(step => step.SkewnessIsLimited).Sum(step => ShareOf(step));

    /// <summary>The share of the nominal load for each m/s of speed.</summary>
    public IEnumerable<(double Speed, double Density)> DamageDensity => _steps.Select(step => ((step.From + step.To) / 2, ShareOf(step) / (step.To - step.From)));

    private int MomentCount => Model == RangeModel.QuadraticWeibull ? 3 : 2;

    private double[] Shares => field ??= Nominal is var whole ? [.. _steps.Select(step => Part(step, Means()) / whole)] : [];

    /// <summary>The variables that <see cref="At"/> takes, in its order.</summary>
    public StochasticModel Variables()
    {
        var model = new StochasticModel();
        model.Add("mean_speed", _site.MeanSpeed);
        model.Add("weibull_shape", _site.WeibullShape);
        model.Add("mean_turbulence", _site.MeanTurbulence);
        model.Add("turbulence_cov", _site.TurbulenceCov);
        string[] errors = [.. MomentLaws.Names.Take(MomentCount).Select(name => $"range_{name}")];
        Array.ForEach(errors, name => model.Add(name, RandomVariable.Normal(0, 1)));
        foreach (var (first, second, value) in _laws.Correlations.Where(pair => pair.Second < MomentCount))
        {
            model.Correlate(errors[first], errors[second], value);
        }

        return model;
    }

    public double At(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var step in _steps)
        {
            sum += Part(step, x);
        }

        return sum;
    }

    /// <summary>Σ (range / unit range)^b a second in given conditions, with no table between.</summary>
    public double RateAt(Conditions at, int moved = 0, double u = 0)
    {
        var moments = _laws.At(at, moved, u);
        var scaled = new RangeMoments(moments.Mean / UnitRange, moments.StandardDeviation / UnitRange, moments.Skewness);
        return _laws.RateHzAt(at) * (NearestFit.Of(Model, scaled, _laws.Threshold / UnitRange)?.RangePower(_slope) ?? double.NaN);
    }

    private static double LogSd(double cov) => Math.Sqrt(Math.Log(1 + (cov * cov)));

    private static double Read(CubicSpline table, double place) => table.Interpolate(Math.Clamp(place, Grid[0], Grid[^1]));

    private double[] Means() => [_site.MeanSpeed.Mean, _site.WeibullShape.Mean, _site.MeanTurbulence.Mean, _site.TurbulenceCov.Mean, 0, 0, 0];

    private double ShareOf(SpeedStep step) => Shares[Array.IndexOf(_steps, step)];

    private double Part(SpeedStep step, ReadOnlySpan<double> x)
    {
        // A normal variable's far tail may pass zero, where these parameters have no meaning.
        var (meanSpeed, shape, meanTurbulence) = (Math.Max(x[0], 1e-6), Math.Max(x[1], 0.1), Math.Max(x[2], 1e-6));
        var (logSd, errors, overTurbulence) = (LogSd(x[3]), 0.0, 0.0);
        for (var moment = 0; moment < MomentCount; moment++)
        {
            errors += Read(step.ByError[moment], x[SiteParameters + moment]);
        }

        var logMedian = Math.Log(meanTurbulence / _site.MeanTurbulence.Mean) - (logSd * logSd / 2);
        foreach (var (z, weight) in TurbulenceRule)
        {
            overTurbulence += weight * Math.Exp(errors + Read(step.ByTurbulence, (logMedian + (z * logSd)) / _turbulenceStep));
        }

        return new SpeedClimate(meanSpeed, shape).ShareBetween(step.From, step.To) * overTurbulence;
    }

    private SpeedStep Tabulate(int index)
    {
        double Edge(int edge) => double.Lerp(_site.CutIn, _site.CutOut, (double)edge / SpeedSteps);
        var at = _site.Relative((Edge(index) + Edge(index + 1)) / 2, _site.MeanTurbulence.Mean);
        var central = RateAt(at);
        CubicSpline Table(Func<double, double> rate) => CubicSpline.InterpolateNaturalSorted(Grid, Array.ConvertAll(Grid, place => Math.Log(rate(place))));
        return new(
            Edge(index),
            Edge(index + 1),
            Table(place => RateAt(at with { Turbulence = Math.Exp(place * _turbulenceStep) })),
            [.. Enumerable.Range(0, MomentCount).Select(moment => Table(u => RateAt(at, moment, u) / central))],
            RangeDistribution.TryFit(Model, _laws.At(at), _laws.Threshold) is null);
    }

    private sealed record SpeedStep(double From, double To, CubicSpline ByTurbulence, CubicSpline[] ByError, bool SkewnessIsLimited);
}
