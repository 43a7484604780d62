using System.Text.Json;

namespace FatigueMonitor.Signals.Wire;

/// <summary>Reads a JSON list of bare numbers straight from its bytes. Nearly all of a block is such lists, and tokenising costs more than converting.</summary>
internal static class FlatJsonList
{
    /// <summary>The samples of the list that the reader is on, leaving it on the closing bracket. For anything else null, with nothing changed.</summary>
    /// <param name="reader">It is replaced by one that starts after the samples.</param>
    /// <param name="json">The bytes that the reader was made on, before and after.</param>
    public static double[]? TryRead(ref Utf8JsonReader reader, ref ReadOnlySpan<byte> json)
    {
        var rest = json[(int)reader.BytesConsumed..];
        if (reader.TokenType != JsonTokenType.StartArray || rest.IndexOf((byte)']') is not (> 0 and var end) || SamplesOf(rest[..end]) is not { } samples)
        {
            return null;
        }

        json = rest[end..];
        reader = new(json, isFinalBlock: true, reader.CurrentState);
        reader.Read();
        return samples;
    }

    private static double[]? SamplesOf(ReadOnlySpan<byte> items)
    {
        var count = items.Count((byte)',') + 1;
        if (count > WireLimits.BlockSamples)
        {
            return null;
        }

        var (samples, index) = (new double[count], 0);
        foreach (var range in items.Split((byte)','))
        {
            var item = items[range];
            if (!WireText.TryReadSample(item, out samples[index]) || (double.IsNaN(samples[index++]) && WireText.Trim(item).IsEmpty))
            {
                return null;
            }
        }

        return samples;
    }
}
