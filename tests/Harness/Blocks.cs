using System.Text.Json.Nodes;

namespace FatigueMonitor.TestSupport;

internal static class Blocks
{
    /// <summary>One JSON block, as a sensor node would send it. NaN becomes null.</summary>
    public static string Json(long sequence, double rateHz, params (string Name, double[] Values)[] channels) => new JsonObject
    {
        ["boot"] = "b1",
        ["seq"] = sequence,
        ["rate_hz"] = rateHz,
        ["channels"] = new JsonObject(channels.Select(channel =>
            KeyValuePair.Create<string, JsonNode?>(channel.Name, new JsonArray([.. channel.Values.Select(value => double.IsNaN(value) ? null : JsonValue.Create(value))])))),
    }.ToJsonString();

    /// <summary>A whole signal as consecutive blocks.</summary>
    public static List<string> Of(double[] signal, int length, double rateHz = 50, string channel = "blade1") =>
        [.. signal.Chunk(length).Select((values, index) => Json((long)index * length, rateHz, (channel, values)))];

    /// <summary>What one uninterrupted count gives on the curve of <see cref="Site.Detail"/>.</summary>
    public static double Damage(double[] stress) =>
        Fatigue.RainflowCounter.Count(stress, Fatigue.ResidueRule.Half).Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3) / 1e14);

    /// <summary>A stress in MPa with fast and slow cycles, well under 250, in steps that text and single precision both keep exactly.</summary>
    public static double[] Stress(int samples, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, samples).Select(index => Math.Round(16 * (40 + (30 * Math.Sin(index / 3000.0)) + (20 * Math.Sin(index / 9.0)) + (10 * random.NextDouble()))) / 16)];
    }
}
