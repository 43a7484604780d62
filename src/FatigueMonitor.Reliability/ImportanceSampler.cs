namespace FatigueMonitor.Reliability;

/// <summary>Samples an even mixture of unit normal densities. It estimates the rarer outcome, which is survival when the medians fail.</summary>
internal sealed class ImportanceSampler(StandardLimitState g, bool rareIsFailure, SamplingOptions options)
{
    private const int Centres = 32;
    private const int PilotSamples = 2000;
    private const int Refinements = 3;
    private readonly NormalStream _random = new(options.Seed);

    public SamplingResult Estimate(double[][] centres)
    {
        var (tally, undefined, u) = (default(WeightTally), 0, new double[g.Count]);
        foreach (var sample in options.EachSample())
        {
            var value = g.At(Draw(centres[sample % centres.Length], 1, u));
            undefined += double.IsNaN(value) ? 1 : 0;
            tally += IsRare(value) ? WeightTally.Of(LogWeight(u, centres)) : default;
        }

        return SamplingResult.OfWeights(tally with { Undefined = undefined }, rareIsFailure, options);
    }

    /// <summary>
    /// Points spread over the rare outcome about as its probability is, and the design points near them.
    /// None if it is common enough for plain sampling, or was never met.
    /// </summary>
    public double[][] FindCentres()
    {
        double[][] origin = [new double[g.Count]];
        var found = Pilot(origin, 1);
        if (found.Count > PilotSamples / 50)
        {
            return [];
        }

        for (var spread = 2.0; spread <= 32 && found.Count < 4 * Centres; spread *= 1.5)
        {
            found.AddRange(Pilot(origin, spread));
        }

        double[][] centres = [.. found.Select(PullToBoundary).OrderBy(u => Vectors.Length(u)).Take(Centres)];
        for (var round = 0; round < Refinements && centres.Length > 0; round++)
        {
            centres = Refine(centres);
        }

        return [.. centres, .. centres.DefaultIfEmpty(origin[0]).Select(DesignPointNear).OfType<double[]>()];
    }

    /// <summary>In many dimensions a sampled centre lies far off to the side, and only the design point near it gives even weights.</summary>
    private double[]? DesignPointNear(double[] centre) =>
        new DesignPointSearch(g, new() { Start = centre, MaxIterations = 30, Tolerance = 1e-2 }).Run() is { Status: FormStatus.Converged } form ? [.. form.StandardDesignPoint] : null;

    /// <summary>Draws new centres from the rare samples, each with a chance in proportion to its weight (the Gumbel-max trick).</summary>
    private double[][] Refine(double[][] centres)
    {
        var drawn = Pilot(centres, 1).OrderBy(u => Math.Log(-Math.Log(1 - _random.NextUniform())) - LogWeight(u, centres));
        return [.. drawn.Concat(centres).Take(Centres).Select(PullToBoundary)];
    }

    private List<double[]> Pilot(double[][] centres, double spread) =>
        [.. Enumerable.Range(0, PilotSamples).Select(sample => Draw(centres[sample % centres.Length], spread, new double[g.Count])).Where(u => IsRare(g.At(u)))];

    private double[] PullToBoundary(double[] u)
    {
        double[] Scaled(double share) => [.. u.Select(component => share * component)];
        var (common, rare) = (0.0, 1.0);
        for (var halving = 0; halving < 12; halving++)
        {
            var middle = (common + rare) / 2;
            (common, rare) = IsRare(g.At(Scaled(middle))) ? (common, middle) : (middle, rare);
        }

        return Scaled(rare);
    }

    private bool IsRare(double value) => value > 0 != rareIsFailure;

    private double[] Draw(double[] centre, double spread, double[] u)
    {
        foreach (var i in g.RandomIndices)
        {
            u[i] = centre[i] + spread * _random.Next();
        }

        return u;
    }

    /// <summary>ln of the true density over the mixture's.</summary>
    private static double LogWeight(double[] u, double[][] centres)
    {
        var logRatio = double.NegativeInfinity;
        foreach (var centre in centres)
        {
            logRatio = LogMath.Sum(logRatio, Vectors.Dot(u, centre) - Vectors.Dot(centre, centre) / 2);
        }

        return Math.Log(centres.Length) - logRatio;
    }
}
