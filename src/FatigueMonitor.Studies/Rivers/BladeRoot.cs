using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Rivers;

/// <summary>
/// A blade root that yields when its moment k·v² passes strength × section modulus (Hu and Du 2012, eqs. 23 to 26).
/// The square of its failure speed is a product of powers of independent variables.
/// </summary>
internal sealed class BladeRoot
{
    private const double PascalsPerMpa = 1e6;
    private readonly List<double> _powers = [];
    private double _logFactor = Math.Log(PascalsPerMpa);

    private BladeRoot()
    {
    }

    public StochasticModel Variables { get; } = new();

    public static BladeRoot Read(Section root)
    {
        var blade = new BladeRoot();
        void Add(string key, string about, double power)
        {
            blade.Variables.Add(key, VariableSettings.Read(root, key, about, positive: true));
            blade._powers.Add(power);
        }

        Add("strength_mpa", "The yield strength of the root.", 1);
        Add("moment_n_m_at_1_m_s", "The root's bending moment in a river at 1 m/s. It grows with the square of the speed.", -1);
        if (root.Has("width_m") || root.Has("height_m"))
        {
            Add("width_m", "The width of a rectangular root.", 1);
            Add("height_m", "Its height, in the plane of bending.", 2);
            blade._logFactor -= Math.Log(root.Choice<double>("section", "Failure at first yield (width·height²/6) or at a full hinge (/4).", [("elastic", 6), ("plastic", 4)], "elastic"));
            return root.Has("section_modulus_m3") ? throw root.Error("section_modulus_m3", "give this, or \"width_m\" and \"height_m\", not both.") : blade;
        }

        Add("section_modulus_m3", "The root's section modulus. For a rectangle, \"width_m\" and \"height_m\" may stand in its place.", 1);
        return blade;
    }

    /// <summary>ln of the flow speed at which it fails. A variable at or below 0 counts as 0.</summary>
    public double LogFailureSpeed(ReadOnlySpan<double> x)
    {
        var sum = _logFactor;
        for (var i = 0; i < _powers.Count; i++)
        {
            sum += _powers[i] * Math.Log(Math.Max(x[i], double.Epsilon));
        }

        return sum / 2;
    }

    /// <summary>The distribution of <see cref="LogFailureSpeed"/>. It is a sum of independent terms, so convolution gives it far into its tails.</summary>
    public Lattice FailureSpeeds()
    {
        var terms = Variables.Variables.Zip(_powers, (variable, power) => (Variable: variable, Power: power / 2)).ToList();
        var step = Math.Max(1e-9, terms.Max(term => Lattice.StepFor(term.Variable, term.Power)));
        return terms.Aggregate(new Lattice(_logFactor / 2, step, [1]), (sum, term) => sum.Plus(Lattice.OfLog(term.Variable, term.Power, step)));
    }
}
