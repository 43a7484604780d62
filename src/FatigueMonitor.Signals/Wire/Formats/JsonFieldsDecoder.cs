using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>JSON of any shape, read by paths. A document holds one record or an array of them, and each record is one block.</summary>
/// <param name="fields">Where each channel's sample, or array of samples, stands in a record.</param>
/// <param name="where">Texts that a record must have to count.</param>
/// <param name="records">Where a document that is an object keeps its array of records.</param>
/// <param name="time">Where a record has its time.</param>
/// <param name="rateHz">The configured rate.</param>
internal sealed class JsonFieldsDecoder((string Channel, JsonPath Place)[] fields, (JsonPath Place, string Value)[] where, JsonPath? records, JsonPath? time, double? rateHz)
    : JsonDecoder
{
    private static readonly JsonPath TelegrafBatch = new("metrics");
    private static readonly string[] TimeKeys = ["time", "timestamp", "ts"];
    private readonly List<double> _scratch = [];

    public static WireKind Kind { get; } = new("json_fields", Read, Suggest);

    public static WireKind TelegrafKind { get; } = new("telegraf", ReadTelegraf, SuggestTelegraf);

    protected override IReadOnlyList<SampleBlock> Parse(ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        List<SampleBlock> blocks = [];
        long samples = 0;
        foreach (var record in RecordsOf(document.RootElement, records).Where(record => where.All(test => TextOf(test.Place.Find(record)) == test.Value)))
        {
            if (ReadRecord(record) is { } block)
            {
                blocks.Add(block);
                samples += block.Length * block.Channels.Count;
            }

            if (blocks.Count > WireLimits.MessageRecords || samples > WireLimits.BlockSamples)
            {
                throw new InvalidDataException($"a message has over {WireLimits.MessageRecords} records or {WireLimits.BlockSamples} samples");
            }
        }

        return blocks;
    }

    private static WireFormat Read(Section source)
    {
        var fields = WireSettings.Fields(source, "For each channel, the path of its number or array, such as \"data.strain[0]\".");
        var where = WireSettings.Pairs(source, "where", "Paths, and the text that a record must have at each. Other records are passed over.");
        return Create(
            source,
            [.. fields.Select(entry => (entry.Channel, JsonPath.Parse(entry.Place)))],
            [.. where.Select(test => (JsonPath.Parse(test.Key), test.Value))],
            source.OptionalText("records", "The path of an array of records. The other paths then start at a record.") is { } list ? JsonPath.Parse(list) : null,
            source.OptionalText("time", "The path of the first sample's time, as RFC 3339 or Unix time.") is { } stamp ? JsonPath.Parse(stamp) : null);
    }

    private static WireFormat ReadTelegraf(Section source)
    {
        var filter = PointFilter.Read(source);
        return Create(
            source,
            [.. filter.Fields.Select(entry => (entry.Channel, new JsonPath("fields", entry.Place)))],
            [(new("name"), filter.Measurement), .. filter.Tags.Select(tag => (new JsonPath("tags", tag.Key), tag.Value))],
            TelegrafBatch,
            new("timestamp"));
    }

    private static WireFormat Create(Section source, (string Channel, JsonPath Place)[] fields, (JsonPath, string)[] where, JsonPath? records, JsonPath? time)
    {
        var rateHz = WireSettings.Rate(source);
        return new(() => new JsonFieldsDecoder(fields, where, records, time, rateHz)) { RateHz = rateHz, Channels = [.. fields.Select(entry => entry.Channel)] };
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        var leaves = RecordsOf(capture, null).SelectMany(record => JsonPath.Leaves(record)).Select(leaf => (Path: leaf.Path.ToString(), leaf.Value)).ToList();
        var time = leaves.Find(leaf => TimeKeys.Contains(leaf.Path, StringComparer.OrdinalIgnoreCase) && IsTime(leaf.Value)).Path;
        var settings = WireSettings.SuggestFields(leaves.Where(leaf => leaf.Path != time && HoldsSamples(leaf.Value)).Select(leaf => leaf.Path));
        if (time is not null)
        {
            settings?.Add("time", time);
        }

        return settings;
    }

    private static JsonObject? SuggestTelegraf(WireCapture capture) => PointFilter.Suggest(
        from record in RecordsOf(capture, TelegrafBatch)
        let name = TextOf(new JsonPath("name").Find(record))
        where name is not null
        select (
            name,
            MembersOf(record, "tags").DistinctBy(tag => tag.Name).ToDictionary(tag => tag.Name, tag => tag.Value.ToString()),
            MembersOf(record, "fields").Where(member => HoldsSamples(member.Value)).Select(member => member.Name)));

    private static JsonProperty[] MembersOf(JsonElement record, string key) =>
        new JsonPath(key).Find(record) is { ValueKind: JsonValueKind.Object } section ? [.. section.EnumerateObject()] : [];

    private static bool IsTime(JsonElement value) => value.ValueKind == JsonValueKind.Number || (value.ValueKind == JsonValueKind.String && value.TryGetDateTime(out _));

    private static bool HoldsSamples(JsonElement value) => value.ValueKind == JsonValueKind.Array
        ? value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Number)
        : value.ValueKind == JsonValueKind.Number;

    private static IEnumerable<JsonElement> RecordsOf(WireCapture capture, JsonPath? records) =>
        capture.Documents.Select(TryParse).OfType<JsonElement>().SelectMany(root => RecordsOf(root, records)).Where(record => record.ValueKind == JsonValueKind.Object);

    private static JsonElement? TryParse(string text)
    {
        try
        {
            // Writing it out finds an escape that is half a character, which would otherwise throw when a name is read.
            return JsonElement.Parse(JsonNode.Parse(text, null, new() { MaxDepth = WireLimits.Nesting })?.ToJsonString() ?? "null");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static IEnumerable<JsonElement> RecordsOf(JsonElement root, JsonPath? records)
    {
        var list = records?.Find(root) ?? root;
        var isList = list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(item => item.ValueKind is JsonValueKind.Object or JsonValueKind.Array);
        return isList ? list.EnumerateArray() : new[] { root };
    }

    private static string? TextOf(JsonElement? element) => element?.ValueKind == JsonValueKind.String ? element.Value.GetString() : element?.GetRawText();

    private static Utf8JsonReader ReaderOn(JsonElement element)
    {
        var reader = new Utf8JsonReader(JsonMarshal.GetRawUtf8Value(element), new JsonReaderOptions { AllowTrailingCommas = true });
        reader.Read();
        return reader;
    }

    private SampleBlock? ReadRecord(JsonElement record)
    {
        var values = Array.ConvertAll(fields, entry => entry.Place.Find(record));
        if (where.Length == 0 && values.All(value => value is null))
        {
            throw new InvalidDataException("a record has none of the configured fields");
        }

        var block = Padded([.. fields.Zip(values, (entry, value) => new ChannelSamples(entry.Channel, SamplesOf(value)))]);
        return block is null ? null : block with { Time = TimeOf(time?.Find(record)), RateHz = rateHz };
    }

    private double[] SamplesOf(JsonElement? value)
    {
        if (value is null)
        {
            return [double.NaN];
        }

        var reader = ReaderOn(value.Value);
        return ReadSamples(ref reader, _scratch);
    }

    private static DateTimeOffset? TimeOf(JsonElement? value)
    {
        if (value is null)
        {
            return null;
        }

        var reader = ReaderOn(value.Value);
        return ReadTime(ref reader);
    }
}
