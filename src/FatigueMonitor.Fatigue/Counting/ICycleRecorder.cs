namespace FatigueMonitor.Fatigue;

/// <summary>Takes cycles from a <see cref="RainflowCounter"/>, in batches and in no particular order.</summary>
public interface ICycleRecorder
{
    /// <summary>Takes one batch. The spans have the same length and are valid only during the call.</summary>
    /// <param name="ranges">Each cycle's peak less its valley.</param>
    /// <param name="means">Each cycle's midpoint.</param>
    /// <param name="count">What each of them counts for: 1, or 0.5 for half cycles.</param>
    void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count);
}
