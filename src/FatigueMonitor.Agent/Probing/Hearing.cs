using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Agent.Probing;

/// <summary>What came from a port or a topic, and when. It says which wire format that is, and how fast each channel runs.</summary>
internal sealed class Hearing
{
    public const int MaxBytes = 4 << 20;
    private const int MaxPieces = 50_000, ShownLetters = 80;

    // What was buffered before the listening began arrives in a rush, which says nothing of the rate.
    private const double SettlingSeconds = 0.3;

    private readonly List<(double? Seconds, string? Topic, byte[] Bytes)> _pieces = [];

    public int Bytes { get; private set; }

    public bool IsFull => Bytes >= MaxBytes || _pieces.Count >= MaxPieces;

    /// <summary>The start of it, with anything unprintable as a dot.</summary>
    public string Glimpse => string.Concat(Encoding.Latin1.GetString([.. _pieces.SelectMany(piece => piece.Bytes).Take(ShownLetters)]).Select(letter => letter is >= ' ' and <= '~' ? letter : '.'));

    public void Add(double? seconds, string? topic, byte[] bytes)
    {
        if (!IsFull)
        {
            _pieces.Add((seconds, topic, bytes));
            Bytes += bytes.Length;
        }
    }

    public WireGuess? Recognise() => WireProbe.Recognise(_pieces is [{ Topic: not null }, ..]
        ? WireCapture.OfMessages([.. _pieces.Select(piece => (piece.Topic!, piece.Bytes))])
        : WireCapture.OfStream(_pieces.SelectMany(piece => piece.Bytes).ToArray()));

    /// <param name="guess">What <see cref="Recognise"/> gave.</param>
    /// <param name="place">Where it was heard.</param>
    /// <param name="link">A source's <c>serial</c> or <c>mqtt</c> member.</param>
    public Finding Describe(WireGuess guess, string place, KeyValuePair<string, JsonNode?> link)
    {
        var (channels, isRateStated) = (Summarise(guess), guess.Decoded.Blocks.Exists(block => block.RateHz is not null));
        var source = new JsonObject([KeyValuePair.Create<string, JsonNode?>("name", "node"), link, .. guess.Settings.Select(key => KeyValuePair.Create(key.Key, key.Value?.DeepClone()))]);
        List<string> notes = [.. guess.Decoded.Rejections.CountBy(reason => reason).Select(reason => $"Skipped {reason.Value}: {reason.Key}.")];
        if (!isRateStated && channels.Select(channel => channel.RateHz).Distinct().ToList() is [{ } rate] && TakesRate(guess.Settings, rate))
        {
            source["rate_hz"] = rate;
            notes.Add("The rate was timed by the samples' arrival. If the sensor's own is known, write that as rate_hz.");
        }

        notes.AddRange(channels.Where(channel => channel.Samples == 0).Select(channel => $"Every reading of {channel.Name} was void. Check the sensor."));
        const string Advice = "Paste this over \"sources\" in the configuration, and name these channels under \"flow\" and \"details\":";
        return new(place, guess.Format.Name, channels, new() { ["sources"] = new JsonArray(source) }, Advice, notes);
    }

    private static bool TakesRate(JsonObject settings, double rate)
    {
        var withRate = settings.DeepClone();
        withRate["rate_hz"] = rate;
        try
        {
            return SettingsFile.Parse(withRate.ToJsonString()).Read(WireFormats.Read).RateHz is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // The slope of the count against the time of arrival, and the roundest number within that slope's doubt.
    private static double? Rate(List<(double Seconds, long Count)> arrivals)
    {
        if (arrivals.Count < 3 || arrivals[^1].Seconds - arrivals[0].Seconds < SettlingSeconds)
        {
            return null;
        }

        var rate = MathNet.Numerics.Fit.Line([.. arrivals.Select(arrival => arrival.Seconds)], [.. arrivals.Select(arrival => (double)arrival.Count)]).B;
        return Enumerable.Range(1, 2).Select(digits => Numbers.Round(rate, digits)).FirstOrDefault(round => Math.Abs(round - rate) <= 0.025 * rate, Numbers.Round(rate, 3));
    }

    private List<ChannelSummary> Summarise(WireGuess guess)
    {
        var (decoder, sink) = (guess.Format.CreateDecoder(), new CollectingSink());
        var heard = new OrderedDictionary<string, (ChannelSummary Summary, List<(double, long)> Arrivals)>();
        foreach (var (seconds, topic, bytes) in _pieces)
        {
            if (topic is null)
            {
                decoder.DecodeStream(bytes, sink);
            }
            else
            {
                decoder.DecodeMessage(topic, bytes, sink);
            }

            Take(seconds);
        }

        decoder.Finish(sink);
        Take(null);
        heard.Values.ToList().ForEach(channel => channel.Summary.RateHz ??= Rate(channel.Arrivals));
        return [.. heard.Values.Select(channel => channel.Summary)];

        void Take(double? seconds)
        {
            foreach (var (samples, rate) in sink.Blocks.SelectMany(block => block.Channels.Select(samples => (samples, block.RateHz))))
            {
                heard.TryAdd(samples.Name, (new(samples.Name, samples.Unit?.Symbol), []));
                var (summary, arrivals) = heard[samples.Name];
                summary.Add(samples.Values.Span);
                summary.RateHz ??= rate;
                if (seconds > SettlingSeconds)
                {
                    arrivals.Add((seconds.Value, summary.Samples + summary.Missing));
                }
            }

            sink.Blocks.Clear();
        }
    }
}
