namespace FatigueMonitor.Reliability;

/// <summary>The weights of the samples that met the rare outcome, summed in logarithms. The default is the empty tally.</summary>
internal readonly record struct WeightTally(int Count, double LogSum, double LogSumOfSquares, int Undefined)
{
    public static WeightTally Of(double logWeight) => new(1, logWeight, 2 * logWeight, 0);

    public static WeightTally operator +(WeightTally a, WeightTally b) => a.Count == 0 || b.Count == 0
        ? (a.Count == 0 ? b : a) with { Undefined = a.Undefined + b.Undefined }
        : new(a.Count + b.Count, LogMath.Sum(a.LogSum, b.LogSum), LogMath.Sum(a.LogSumOfSquares, b.LogSumOfSquares), a.Undefined + b.Undefined);
}
