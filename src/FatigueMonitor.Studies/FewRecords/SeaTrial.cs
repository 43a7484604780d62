using FatigueMonitor.Reliability;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>An estimator's errors over the repeats, as shares of the reference's mean.</summary>
internal sealed record Errors(double Bias, double Scatter)
{
    public double Rms => double.Hypot(Bias, Scatter);
}

/// <summary>One estimator on so many records: with FORM's tail point, if a search gave one, and with the true one.</summary>
internal sealed record Score(int Records, int Estimator, Errors? WithForm, Errors WithTrueTail);

/// <summary>The reference run of one sea state, the FORM searches for its tail, and how the estimators fare.</summary>
internal sealed record SeaTrial(double[] Reference, TailPoint TrueTail, int PhaseCount, PhaseSearch[] Searches, Score[] Scores)
{
    public double Mean { get; } = Reference.Average();

    public double[] FormBetas => [.. Searches.Select(search => search.Beta).OfType<double>().Order()];

    /// <summary>Null when the damage is 0 up to the tail point, or never varies, so that there is nothing to estimate.</summary>
    public static SeaTrial? Run(MonopileDamage damage, TrialPlan plan, Action<double> progress)
    {
        var random = new Xoshiro256StarStar(plan.Seed, threadSafe: false);
        double[] Phases() => [.. Normal.Samples(random, 0, 1).Take(damage.PhaseCount)];

        var reference = new double[plan.ReferenceRecords];
        for (var i = 0; i < reference.Length; i++)
        {
            progress(0.8 * i / reference.Length);
            reference[i] = damage.PerYear(Phases());
        }

        Array.Sort(reference);
        var tail = new TailPoint(SortedArrayStatistics.Quantile(reference, StandardNormal.Cdf(plan.TailBeta)), plan.TailBeta);
        if (!(tail.Damage > reference[0] * (1 + 1e-9)))
        {
            return null;
        }

        var searches = new PhaseSearch[plan.Searches];
        for (var i = 0; i < searches.Length; i++)
        {
            progress(0.8 + 0.2 * i / searches.Length);
            searches[i] = PhaseSearch.Run(damage.PerYear, tail.Damage, Phases(), plan.Screening);
        }

        var trial = new SeaTrial(reference, tail, damage.PhaseCount, searches, []);
        return trial with { Scores = [.. plan.RecordCounts.SelectMany(records => trial.Repeat(records, plan.Repeats, random))] };
    }

    /// <summary>Every estimator sees the same draws. The repeats take the searches in turn, so the scatter includes that of the search.</summary>
    private IEnumerable<Score> Repeat(int records, int repeats, Random random)
    {
        double[][] draws = [.. Enumerable.Range(0, repeats).Select(_ => random.GetItems(Reference, records))];
        double[] betas = [.. FormBetas.Where(beta => beta > TrialPlan.LastBeta(records))];
        double[][] withTrueTail = [.. draws.Select(draw => Estimators.Estimate(draw, TrueTail))];
        double[][]? withForm = betas.Length == 0 ? null : [.. draws.Select((draw, i) => Estimators.Estimate(draw, TrueTail with { Beta = betas[i % betas.Length] }))];
        return Estimators.All.Select((_, estimator) => new Score(records, estimator, withForm is null ? null : ErrorsOf(withForm, estimator), ErrorsOf(withTrueTail, estimator)));
    }

    private Errors ErrorsOf(double[][] estimates, int estimator)
    {
        var (mean, sd) = estimates.Select(all => all[estimator] / Mean).MeanStandardDeviation();
        return new(mean - 1, sd);
    }
}
