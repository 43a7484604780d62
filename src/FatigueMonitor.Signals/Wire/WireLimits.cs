namespace FatigueMonitor.Signals.Wire;

/// <summary>What a sender may ask of a decoder. Input beyond a limit is refused without being parsed further, and counted.</summary>
internal static class WireLimits
{
    /// <summary>One line of a text format.</summary>
    public const int LineBytes = 8192;

    /// <summary>One MQTT message, or one line of JSON.</summary>
    public const int PayloadBytes = 4 << 20;

    /// <summary>One frame of the framed protocol, with its checksum and before escaping.</summary>
    public const int FrameBytes = 16384;

    /// <summary>Frames held while an earlier one is awaited. Later ones are dropped, and come again with the resend.</summary>
    public const int HeldFrames = 256;

    /// <summary>Levels of JSON objects and arrays.</summary>
    public const int Nesting = 16;

    /// <summary>Channels in one block.</summary>
    public const int Channels = 256;

    /// <summary>Samples in one block, over all its channels.</summary>
    public const int BlockSamples = 1 << 20;

    /// <summary>Lines or JSON records in one message. Each can become a block or a rejection, which costs the agent far more than a sample does.</summary>
    public const int MessageRecords = 10_000;

    /// <summary>Metrics in one Sparkplug message, wanted or not.</summary>
    public const int SparkplugMetrics = 50_000;

    /// <summary>A channel's name or a boot identifier.</summary>
    public const int NameBytes = 128;

    public const double MinRateHz = 1e-4;

    public const double MaxRateHz = 1e6;

    /// <summary>The largest sample index that every JSON library keeps exact.</summary>
    public const long MaxSequence = 1L << 53;

    public static bool IsRate(double rateHz) => rateHz is >= MinRateHz and <= MaxRateHz;
}
