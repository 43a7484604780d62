using FatigueMonitor.Agent.Capacity;
using FatigueMonitor.Agent.Tests.Recorded;

namespace FatigueMonitor.Agent.Tests.Capacity;

public class BenchTests
{
    [Fact]
    public async Task EverySampleThatIsTimedReachesTheLedger()
    {
        var result = await Invocation.Json("bench", "--rate", "25", "--seconds", "0.01");
        Assert.InRange((double)result["signal_s"]!, 6, double.MaxValue);
        Near.Relative(16 * 25 * (double)result["signal_s"]!, (double)result["samples"]!, 1e-9);
    }

    [Fact]
    public void TheAnswerIsWhatFitsInHalfACore()
    {
        // Sixteen details take 0.6% of a core for samples and 0.2% for assessments, so one takes 0.05%.
        var capacity = new DeviceCapacity(100, Samples: 1_600_000, SignalSeconds: 1000, ProcessorSeconds: 6, AssessmentSeconds: 1.2);
        Assert.Contains("about 1,000 strain channels at 100 Hz", capacity.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ABadRateIsRefused() => Assert.Contains("from 1 to 10000 Hz", await Invocation.Refusal("bench", "--rate", "0"), StringComparison.Ordinal);
}
