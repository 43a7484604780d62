namespace FatigueMonitor.Reliability;

/// <summary>FORM, with sampling behind it.</summary>
public static class ReliabilitySolver
{
    /// <summary>Solves by FORM. When that does not converge it uses <see cref="Sampling.Adaptive"/>, and the result says so.</summary>
    public static ReliabilityResult Solve(StochasticModel model, LimitState limitState, FormOptions? formOptions = null, SamplingOptions? samplingOptions = null)
    {
        var form = Form.Solve(model, limitState, formOptions);
        return new(form, form.Converged ? null : Sampling.Adaptive(model, limitState, samplingOptions));
    }
}

/// <summary>A failure probability, and which method gave it.</summary>
public sealed class ReliabilityResult
{
    internal ReliabilityResult(FormResult form, SamplingResult? sampled) => (Form, Sampled) = (form, sampled);

    /// <summary>FORM's result, converged or not.</summary>
    public FormResult Form { get; }

    /// <summary>The sampling that stood in for FORM; null when FORM converged.</summary>
    public SamplingResult? Sampled { get; }

    /// <summary>The reliability index, −Φ⁻¹(Pf).</summary>
    public double Beta => Sampled?.Beta ?? Form.Beta;

    /// <summary>The failure probability.</summary>
    public double Probability => StandardNormal.Cdf(-Beta);

    /// <summary>ln Pf, which does not underflow.</summary>
    public double LogProbability => StandardNormal.LogCdf(-Beta);

    /// <summary>For the user: why sampling stood in, and how good it is. Null when FORM converged.</summary>
    public string? Note => Sampled is not { } sampled ? null : $"FORM did not converge ({Form.Cause}), so the probability is sampled: {Describe(sampled)}.";

    private static string Describe(SamplingResult sampled) =>
        FormattableString.Invariant($"{sampled.Lower:G3} to {sampled.Upper:G3}, from {sampled.Failures} failures in {sampled.Samples} samples")
        + (sampled.Undefined > 0 ? $", of which {sampled.Undefined} were undefined and count as failures" : "");
}
