using FatigueMonitor.Fatigue;
using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>The limit state Δ − F_M·D of a section under a lifetime's moment ranges, in logarithms.</summary>
internal sealed class BladeReliability
{
    private readonly FatigueResistance _resistance;
    private readonly Cycle[] _cycles;
    private readonly int _log10K, _slope, _scatter, _modelFactor, _meanMoment, _minerLimit, _stressFactor;

    /// <param name="resistance">The curve and its uncertainty.</param>
    /// <param name="cycles">In kN·m, over the design life.</param>
    /// <param name="modelFactor">F_M.</param>
    /// <param name="meanMomentKnm">Added to every cycle's mean.</param>
    /// <param name="residualMean">The mean of the scatter e in log10 N.</param>
    public BladeReliability(FatigueResistance resistance, Cycle[] cycles, RandomVariable modelFactor, RandomVariable meanMomentKnm, double residualMean)
    {
        (_resistance, _cycles) = (resistance, cycles);
        _log10K = Model.Add("log10_k_error", RandomVariable.Normal(0, resistance.Log10KSd));
        _slope = Model.Add("slope_error", RandomVariable.Normal(0, resistance.SlopeSd));
        _scatter = Model.Add("log10_n_scatter", RandomVariable.Normal(residualMean, resistance.Log10NSd));
        _modelFactor = Model.Add("model_factor", modelFactor);
        _meanMoment = Model.Add("mean_moment_kn_m", meanMomentKnm);
        _minerLimit = Model.Add("miner_limit", resistance.MinerLimit);
        _stressFactor = Model.Add("stress_factor", resistance.StressFactor);
        if (resistance.Correlation != 0)
        {
            Model.Correlate(Model.Names[_log10K], Model.Names[_slope], resistance.Correlation);
        }
    }

    public StochasticModel Model { get; } = new();

    /// <summary>The same model for cycles in kN·m: a moment over a section modulus in m³ is a stress in kPa.</summary>
    public static DamageModel ForMoments(DamageModel model, double sectionModulusM3) => new(model.Curve, model.MeanStress, model.StressFactor / (1000 * sectionModulusM3));

    /// <summary>The mean curve with the stress factor at its mean, for cycles in kN·m.</summary>
    public static DamageModel OnMeanCurve(FatigueResistance resistance, double sectionModulusM3) =>
        ForMoments(resistance.Realise(0, 0, resistance.StressFactor.Mean), sectionModulusM3);

    public LimitState LimitStateOf(double sectionModulusM3, double shareOfLife = 1) => x =>
    {
        var model = ForMoments(_resistance.Realise(x[_log10K] + x[_scatter], x[_slope], x[_stressFactor]), sectionModulusM3);
        var damage = 0.0;
        foreach (var cycle in _cycles)
        {
            damage += cycle.Count * model.DamageOf(cycle.Range, cycle.Mean + x[_meanMoment]);
        }

        return x[_minerLimit] > 0 ? Math.Log(x[_minerLimit]) - Math.Log(Math.Max(x[_modelFactor], 0) * damage * shareOfLife) : double.NegativeInfinity;
    };

    public ReliabilityResult Solve(double sectionModulusM3, double shareOfLife = 1) =>
        ReliabilitySolver.Solve(Model, LimitStateOf(sectionModulusM3, shareOfLife), samplingOptions: new() { Samples = 2000 });

    /// <summary>e*, the scatter at the design point.</summary>
    public double ScatterAt(FormResult form) => form.DesignPoint[_scatter];
}
