using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.Cases;

/// <summary>
/// The closed-form fatigue life of the CYCLES program (Lange 1996, eq. 2.12): Weibull flow, a stress whose rms is a power of the flow,
/// Weibull amplitudes, one S-N slope and Goodman's rule. Any input may be random.
/// </summary>
internal static class CyclesModel
{
    public const string TargetKey = "target_life_years";

    /// <summary>In the order that <see cref="Inputs"/> takes them.</summary>
    private static readonly (string Key, string About, double? Usual)[] Keys =
    [
        ("mean_flow_m_s", "The long-term mean flow speed.", null),
        ("flow_shape", "The Weibull shape of the flow speed; 2 is Rayleigh's distribution.", null),
        ("reference_flow_m_s", "The flow speed at which the stress is given.", null),
        ("reference_rms_stress_mpa", "The standard deviation of the nominal stress at the reference flow.", null),
        ("stress_exponent", "The power of the flow speed that the rms stress follows.", 1),
        ("stress_concentration", "Local over nominal stress.", 1),
        ("stress_shape", "The Weibull shape of the stress amplitudes: 1 is exponential, 2 is Rayleigh's.", 2),
        ("sn_coefficient", "C in N = C / amplitude^b, with the amplitude (not the range) in MPa.", null),
        ("sn_exponent", "b in N = C / amplitude^b.", null),
        ("mean_stress_mpa", "The nominal mean stress.", 0),
        ("ultimate_stress_mpa", "The ultimate strength, for Goodman's rule.", null),
        ("cycle_rate_hz", "Stress cycles per second.", null),
        ("miner_limit", "The damage at failure.", 1),
        ("availability", "The share of the time that the turbine runs.", 1),
    ];

    /// <summary>The model's last variable is the target life.</summary>
    public static StochasticModel Read(Section root)
    {
        var model = new StochasticModel();
        foreach (var (key, about, usual) in Keys)
        {
            model.Add(key, VariableSettings.Read(root, key, about, usual is { } value ? RandomVariable.Constant(value) : null, positive: key != "mean_stress_mpa"));
        }

        model.Add(TargetKey, RandomVariable.Constant(root.Number(TargetKey, "The life that the detail must reach.", Bounds.Positive)));
        var medians = new Inputs([.. model.Variables.Select(variable => variable.Median)]);
        return medians.Goodman <= 0 ? throw root.Error("mean_stress_mpa", "times the stress concentration it reaches the ultimate strength. That is a static failure, not fatigue.")
            : medians.Availability > 1 ? throw root.Error("availability", "it is a share, at most 1.")
            : model;
    }

    /// <summary>g = ln(life / target).</summary>
    public static double Margin(ReadOnlySpan<double> x) => new Inputs(x).LogLifeYears() - Math.Log(x[^1]);

    public static double LifeYears(ReadOnlySpan<double> x) => Math.Exp(new Inputs(x).LogLifeYears());

    /// <summary>The peak of the damage density (eq. 2.14).</summary>
    public static double MostDamagingFlow(ReadOnlySpan<double> x) => new Inputs(x).MostDamagingFlow();

    private static double LogFactorial(double value) => SpecialFunctions.GammaLn(1 + value);

    private readonly struct Inputs(ReadOnlySpan<double> x)
    {
        private readonly double _meanFlow = x[0], _flowShape = x[1], _referenceFlow = x[2], _referenceRms = x[3], _p = x[4], _concentration = x[5], _stressShape = x[6];
        private readonly double _c = x[7], _b = x[8], _meanStress = x[9], _ultimate = x[10], _cycleRate = x[11], _minerLimit = x[12];

        public double Availability { get; } = x[13];

        public double Goodman => 1 - _concentration * Math.Abs(_meanStress) / _ultimate;

        private double LogFlowScale => Math.Log(_meanFlow) - LogFactorial(1 / _flowShape);

        public double LogLifeYears()
        {
            // A normal variable has a tail below 0. There the life keeps the limit that it has at 0.
            if (Lowest(_c, _minerLimit, _ultimate, Goodman, _flowShape, _stressShape, _referenceFlow) <= 0)
            {
                return double.NegativeInfinity;
            }

            if (Lowest(_meanFlow, _referenceRms, _concentration, _cycleRate, Availability) <= 0)
            {
                return double.PositiveInfinity;
            }

            var (b, bp) = (Math.Max(0, _b), Math.Max(0, _b) * Math.Max(0, _p));
            var logStress = Math.Log(Math.Sqrt(2) * _referenceRms * _concentration / Goodman) - LogFactorial(2 / _stressShape) / 2;
            var logFlow = LogFlowScale - Math.Log(_referenceFlow);
            return Math.Log(_c * _minerLimit / (Availability * _cycleRate * SpeedClimate.SecondsPerYear))
                - b * logStress - bp * logFlow - LogFactorial(b / _stressShape) - LogFactorial(bp / _flowShape);
        }

        public double MostDamagingFlow() => Math.Exp(LogFlowScale) * Math.Pow(Math.Max(0, _b * _p + _flowShape - 1) / _flowShape, 1 / _flowShape);

        private static double Lowest(params ReadOnlySpan<double> values)
        {
            var lowest = double.PositiveInfinity;
            foreach (var value in values)
            {
                lowest = Math.Min(lowest, value);
            }

            return lowest;
        }
    }
}
