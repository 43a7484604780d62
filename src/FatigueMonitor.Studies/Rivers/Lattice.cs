using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.Rivers;

/// <summary>A distribution as the probabilities of equal cells, the first of them centred on <paramref name="First"/>.</summary>
internal sealed record Lattice(double First, double Step, double[] Masses)
{
    private const int Cells = 4000;
    private const double Sds = 10;

    /// <summary>A normal variable's logarithm has no lower end. What lies this far below the median joins the last cell.</summary>
    private const double LargestLogDrop = 5;

    public static double StepFor(RandomVariable variable, double power) => Math.Abs(power) * (LogReach(variable, Sds) - LogReach(variable, -Sds)) / Cells;

    /// <summary>The distribution of power·ln(variable), for a variable with a positive median.</summary>
    public static Lattice OfLog(RandomVariable variable, double power, double step)
    {
        var width = step / Math.Abs(power);
        var (first, last) = ((int)Math.Round(LogReach(variable, -Sds) / width), (int)Math.Round(LogReach(variable, Sds) / width));
        double Edge(int cell) =>
            cell == first ? double.NegativeInfinity : cell > last ? double.PositiveInfinity : variable.ToStandardNormal(variable.Median * Math.Exp((cell - 0.5) * width));
        static double Between(double from, double to) => from > 0 ? Between(-to, -from) : StandardNormal.Cdf(to) - StandardNormal.Cdf(from);

        var masses = Enumerable.Range(first, last - first + 1).Select(cell => Between(Edge(cell), Edge(cell + 1)));
        return new(power * (Math.Log(variable.Median) + (power > 0 ? first : last) * width), step, [.. power > 0 ? masses : masses.Reverse()]);
    }

    /// <summary>The sum of two independent variables on cells of the same size.</summary>
    public Lattice Plus(Lattice other)
    {
        var masses = new double[Masses.Length + other.Masses.Length - 1];
        for (var i = 0; i < Masses.Length; i++)
        {
            for (var j = 0; j < other.Masses.Length; j++)
            {
                masses[i + j] += Masses[i] * other.Masses[j];
            }
        }

        return new(First + other.First, Step, masses);
    }

    /// <summary>The mean of a function that jumps from one form to another at <paramref name="jump"/>.</summary>
    public double Expect(Func<double, double> below, double jump, Func<double, double> above) => Masses.Select((mass, cell) =>
    {
        var centre = First + cell * Step;
        var shareBelow = Math.Clamp((jump - centre) / Step + 0.5, 0, 1);
        return mass * (shareBelow * below(centre) + (1 - shareBelow) * above(centre));
    }).Sum();

    private static double LogReach(RandomVariable variable, double u) => Math.Log(Math.Max(variable.FromStandardNormal(u) / variable.Median, Math.Exp(-LargestLogDrop)));
}
