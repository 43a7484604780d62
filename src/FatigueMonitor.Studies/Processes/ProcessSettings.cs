using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Formulas;
using MathNet.Numerics.Interpolation;

namespace FatigueMonitor.Studies.Processes;

/// <summary>A random process as a study file gives it: a distribution whose mean and spread change with the time t.</summary>
internal sealed record ProcessSettings(Func<double, RandomVariable> Marginal, double CorrelationTime)
{
    private const int StepsPerCorrelationTime = 20;
    private const int MaxCorrelationTimes = 1000;

    private static readonly (string, Func<double, double, RandomVariable>)[] Families =
        [("normal", RandomVariable.Normal), ("lognormal", RandomVariable.Lognormal), ("weibull", RandomVariable.Weibull), ("gumbel", RandomVariable.Gumbel)];

    public static ProcessSettings Read(Section section, double duration, string correlationKey)
    {
        var family = section.Choice("distribution", "The distribution at each instant.", Families);
        var mean = ReadCourse(section, "mean", "The mean of the process itself", duration);
        var sd = ReadCourse(section, "sd", "Its standard deviation", duration);
        var correlationTime = section.Number(
            correlationKey, "The lag over which the correlation, exp(-(lag / this)^2), falls to 37%.", Bounds.AtLeast(duration / MaxCorrelationTimes));
        return new(At, correlationTime);

        RandomVariable At(double time)
        {
            try
            {
                return family(mean(time), sd(time));
            }
            catch (ArgumentException)
            {
                throw section.Error(
                    $"at t = {Numbers.Format(time)} the mean is {Numbers.Format(mean(time))} and the sd is {Numbers.Format(sd(time))}, which this distribution cannot have. Check them over the whole period.");
            }
        }
    }

    /// <summary>Steps fine enough for the fastest process and for the seasons, in a multiple of the rows that a report shows.</summary>
    public static int Steps(double duration, IEnumerable<ProcessSettings> processes) => PeriodAnalysis.Rows * (int)Math.Ceiling(
        processes.Select(process => StepsPerCorrelationTime * duration / process.CorrelationTime / PeriodAnalysis.Rows).Append(20).Max() - 1e-9);

    private static Func<double, double> ReadCourse(Section section, string key, string about, double duration)
    {
        var listKey = $"{key}s";
        var values = section.Numbers(listKey, $"{about} in each of several equal parts of a period that repeats, such as the twelve months.", Bounds.Any);
        if (values.Length == 0)
        {
            var formula = new FormulaScope("t").Read(section, key, $"{about}: a number or a formula of t. Or give a list as \"{listKey}\".");
            return time => formula([time]);
        }

        // Each value stands at the middle of its part. The curve is smooth, and never overshoots into a negative spread.
        int[] parts = section.Has(key) ? throw section.Error(listKey, $"give \"{key}\" or \"{listKey}\", not both.") : [.. Enumerable.Range(-2, values.Length + 4)];
        return CubicSpline.InterpolatePchipSorted(
            [.. parts.Select(part => (part + 0.5) * duration / values.Length)], [.. parts.Select(part => values[(part + 2 * values.Length) % values.Length])]).Interpolate;
    }
}
