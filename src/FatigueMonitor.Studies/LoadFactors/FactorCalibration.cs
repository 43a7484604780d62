using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>The factors, in cycles, with which a design that just meets φ·R_nom = γ·L_nom has the target probability.</summary>
/// <param name="TargetPf">Over the service life.</param>
/// <param name="LoadFactor">γ = L* / L_nom.</param>
/// <param name="ResistanceFactor">φ = R* / R_nom.</param>
/// <param name="Importance">Each variable's share of the uncertainty.</param>
/// <param name="Check">The probability of that design, by sampling.</param>
internal sealed record Factors(double TargetPf, double LoadFactor, double ResistanceFactor, IReadOnlyList<(string Name, double Share)> Importance, SamplingResult Check);

/// <summary>Lange's eqs. 4.7 and 4.20. Failure is L ≥ R, and a design is known by its nominal load, in the resistance's cycles.</summary>
internal sealed class FactorCalibration
{
    private const int CheckSamples = 4000;
    private readonly LongTermLoad _load;
    private readonly StochasticModel _model;
    private readonly int _resistance;
    private readonly double _nominal;

    public FactorCalibration(LongTermLoad load, RandomVariable resistance)
    {
        (_load, _model, _nominal) = (load, load.Variables(), load.Nominal);
        _resistance = _model.Add("resistance", resistance);
        NominalResistance = NominalOf(resistance);
    }

    public double NominalResistance { get; }

    /// <summary>The 2.3% fractile.</summary>
    public static double NominalOf(RandomVariable resistance) => resistance.FromStandardNormal(-2);

    /// <summary>By SORM, since FORM alone misses the target by the curvature that the site's parameters bring.</summary>
    public double Beta(double nominalLoad)
    {
        var limitState = LimitStateOf(nominalLoad);
        var result = ReliabilitySolver.Solve(_model, limitState, samplingOptions: new() { Samples = CheckSamples });
        return result.Form.Status == FormStatus.Converged && Sorm.Solve(_model, limitState, result.Form) is { } sorm ? sorm.Beta : result.Beta;
    }

    /// <summary>Null when no design has that probability.</summary>
    public Factors? For(double targetPf)
    {
        if (TargetSearch.Solve(margin => Beta(NominalResistance / margin), -StandardNormal.Quantile(targetPf), start: 1, reach: 1e15) is not { } found)
        {
            return null;
        }

        var limitState = LimitStateOf(NominalResistance / found);
        if (Form.Solve(_model, limitState) is not { Status: FormStatus.Converged } form)
        {
            return null;
        }

        var resistanceFactor = form.DesignPoint[_resistance] / NominalResistance;
        var loadFactor = _load.At([.. form.DesignPoint]) / _nominal;
        var check = Sampling.Importance(_model, LimitStateOf(resistanceFactor * NominalResistance / loadFactor), form, new() { Samples = CheckSamples });
        return new(targetPf, loadFactor, resistanceFactor, [.. _model.Names.Zip(form.Importance)], check);
    }

    private LimitState LimitStateOf(double nominalLoad) => x => Math.Log(Math.Max(x[_resistance], 0)) - Math.Log(nominalLoad * _load.At(x) / _nominal);
}
