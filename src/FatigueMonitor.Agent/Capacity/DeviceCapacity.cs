using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Capacity;

/// <summary>What a <see cref="CapacityTrial"/> measured: <paramref name="Samples"/> counted, from so many seconds of signal, in so much processor time.</summary>
internal sealed record DeviceCapacity(double RateHz, long Samples, double SignalSeconds, double ProcessorSeconds, double AssessmentSeconds)
{
    // The other half is left for what the trial leaves out, and for catching up after a stall.
    private const double UsableShareOfCore = 0.5;
    private const double AssessmentSpacingSeconds = 600;

    private static int VectorLanes => Vector.IsHardwareAccelerated ? Vector<double>.Count : 1;

    private static string Build => RuntimeFeature.IsDynamicCodeSupported ? "JIT" : "Native AOT";

    private double CoreSharePerChannel => ((ProcessorSeconds / SignalSeconds) + (AssessmentSeconds / AssessmentSpacingSeconds)) / CapacityTrial.Details;

    private long Channels => (long)(UsableShareOfCore / CoreSharePerChannel);

    public string ToText() => TextRenderer.Render(new Report($"This device can carry about {Numbers.Count(Numbers.Round(Channels, 2))} strain channels at {RateHz} Hz")
    {
        Subtitle = $"{RuntimeInformation.ProcessArchitecture}, {Build}, vectors of {VectorLanes}; measured with {CapacityTrial.Details} details",
    }
        .Facts(
            ("Samples a second on one core", Cell.Count(Numbers.Round(Samples / ProcessorSeconds, 3))),
            ("Share of a core for one channel", Cell.Percent(CoreSharePerChannel, 2)),
            ("One assessment of all details (s)", Cell.Of(AssessmentSeconds, 2)))
        .Paragraph("That is half of one core, for decoding JSON, guards, counting, records, checkpoints and an assessment every ten minutes. "
            + "The network, the disk and memory are not measured, and assessing years of varied weather takes longer. One agent watches at most 256 details."));

    public string ToJson() => Json.ToText(new JsonObject
    {
        ["channels"] = Channels,
        ["rate_hz"] = RateHz,
        ["core_share_per_channel"] = CoreSharePerChannel,
        ["samples_per_s"] = Samples / ProcessorSeconds,
        ["assessment_s"] = AssessmentSeconds,
        ["details"] = CapacityTrial.Details,
        ["samples"] = Samples,
        ["signal_s"] = SignalSeconds,
        ["processor_s"] = ProcessorSeconds,
        ["vector_lanes"] = VectorLanes,
        ["build"] = Build,
    }) + "\n";
}
