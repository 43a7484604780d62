namespace FatigueMonitor.Monitoring.Conditioning;

/// <summary>A second-order Butterworth filter. It starts settled on its first sample, so that switching on is no cycle.</summary>
internal sealed class LowPass
{
    /// <summary>The last two inputs and the last two outputs; null before the first sample.</summary>
    public double[]? Memory { get; set; }

    public void Apply(Span<double> values, double cutOffHz, double interval)
    {
        if (cutOffHz * interval >= 0.5)
        {
            // The samples hold nothing above the cut-off.
            Memory = null;
            return;
        }

        var warped = Math.Tan(Math.PI * cutOffHz * interval);
        var (squared, damping) = (warped * warped, Math.Sqrt(2) * warped);
        var scale = 1 + damping + squared;
        var (gain, first, second) = (squared / scale, 2 * (squared - 1) / scale, (1 - damping + squared) / scale);
        foreach (ref var value in values)
        {
            if (!double.IsNaN(value))
            {
                var past = Memory ??= [value, value, value, value];
                var output = (gain * (value + (2 * past[0]) + past[1])) - (first * past[2]) - (second * past[3]);
                (past[1], past[0], past[3], past[2]) = (past[0], value, past[2], output);
                value = output;
            }
        }
    }
}
