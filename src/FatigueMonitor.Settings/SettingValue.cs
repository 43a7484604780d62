using System.Text;
using System.Text.Json;

namespace FatigueMonitor.Settings;

/// <summary>A JSON value that remembers its line, which no JSON document model does.</summary>
internal sealed record SettingValue(JsonValueKind Kind, int Line)
{
    private const int MaxDepth = 32;

    /// <summary>A string's content, or a number as written.</summary>
    public string Text { get; private init; } = "";

    public List<SettingValue> Items { get; } = [];

    public OrderedDictionary<string, SettingValue> Members { get; } = [];

    public static SettingValue Parse(string json, string fileName)
    {
        var bytes = Encoding.UTF8.GetBytes(json);
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = MaxDepth };
        var reader = new Utf8JsonReader(bytes, options);
        var lines = new LineCounter(bytes);
        try
        {
            reader.Read();
            var root = ReadValue(ref reader, lines, fileName);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            var cause = string.IsNullOrWhiteSpace(json) ? "The file is empty." : error.Message.Split(" LineNumber:")[0];
            throw new InputException(
                $"{fileName}, line {error.LineNumber + 1}: this is not valid JSON. {cause} Check the commas, straight double quotes and brackets just before it.",
                error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{fileName}, line {lines.At(reader.TokenStartIndex)}: a \\u escape is not a whole character. Type the character itself.", error);
        }
    }

    private static SettingValue ReadValue(ref Utf8JsonReader reader, LineCounter lines, string fileName)
    {
        var line = lines.At(reader.TokenStartIndex);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var section = new SettingValue(JsonValueKind.Object, line);
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var key = reader.GetString()!;
                    reader.Read();
                    var member = ReadValue(ref reader, lines, fileName);
                    if (!section.Members.TryAdd(key, member))
                    {
                        throw new InputException($"{fileName}, line {member.Line}: \"{key}\" is also set on line {section.Members[key].Line}. Keep one.");
                    }
                }

                return section;
            case JsonTokenType.StartArray:
                var list = new SettingValue(JsonValueKind.Array, line);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    list.Items.Add(ReadValue(ref reader, lines, fileName));
                }

                return list;
            case JsonTokenType.String:
                return new(JsonValueKind.String, line) { Text = reader.GetString()! };
            case JsonTokenType.Number:
                return new(JsonValueKind.Number, line) { Text = Encoding.UTF8.GetString(reader.ValueSpan) };
            default:
                return new(reader.TokenType switch { JsonTokenType.True => JsonValueKind.True, JsonTokenType.False => JsonValueKind.False, _ => JsonValueKind.Null }, line);
        }
    }

    private sealed class LineCounter(byte[] bytes)
    {
        private int _offset;
        private int _line = 1;

        public int At(long offset)
        {
            _line += bytes.AsSpan(_offset, (int)offset - _offset).Count((byte)'\n');
            _offset = (int)offset;
            return _line;
        }
    }
}
