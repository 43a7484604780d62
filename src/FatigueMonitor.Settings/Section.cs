using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Settings;

/// <summary>
/// One object of a settings file. Each read states the key, what it means, its limits and its default in one place;
/// error messages, <c>check</c> and the JSON Schema all come from that. A key that no reader asks for is an error.
/// A read with no fallback makes the key required. A <c>null</c> counts as left out.
/// </summary>
internal sealed class Section(SettingsFile file, SettingValue value, string path, JsonObject understood, JsonObject? schema)
{
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];
    private readonly List<string> _asked = [];

    /// <summary>The keys present, for a section whose keys are the user's own names.</summary>
    public IReadOnlyList<string> Keys => value.Members.Keys;

    public bool Has(string key) => Find(key) is not null;

    public bool IsSection(string key) => Find(key)?.Kind == JsonValueKind.Object;

    public bool IsText(string key) => Find(key)?.Kind == JsonValueKind.String;

    public double Number(string key, string about, Bounds bounds, double? fallback = null) =>
        OptionalNumber(key, about, bounds) ?? Default(key, fallback ?? throw Missing(key, about), fallback);

    public double? OptionalNumber(string key, string about, Bounds bounds)
    {
        SchemaNotes.Limit(Ask(key, about, "number"), bounds);
        return Find(key) is { } found ? Understand(key, ToNumber(key, found, bounds)) : null;
    }

    public int Integer(string key, string about, Bounds bounds, int? fallback = null) =>
        OptionalInteger(key, about, bounds) ?? Default(key, fallback ?? throw Missing(key, about), fallback);

    public int? OptionalInteger(string key, string about, Bounds bounds) => OptionalNumber(key, about, bounds) switch
    {
        null => null,
        { } number when double.IsInteger(number) && Math.Abs(number) <= int.MaxValue => (int)number,
        var number => throw Error(key, $"{number} must be a whole number, at most {int.MaxValue}."),
    };

    public bool Flag(string key, string about, bool fallback)
    {
        Ask(key, about, "boolean");
        var flag = Find(key)?.Kind switch
        {
            null => fallback,
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => throw Error(key, "write true or false, without quotes."),
        };
        return Has(key) ? (bool)(understood[key] = flag) : Default(key, flag, flag);
    }

    public string Text(string key, string about, string? fallback = null) =>
        OptionalText(key, about) ?? Default(key, fallback ?? throw Missing(key, about), fallback);

    public string? OptionalText(string key, string about)
    {
        Ask(key, about, "string");
        return Find(key) is { } found ? (string?)(understood[key] = ToText(key, found)) : null;
    }

    /// <summary>One of a few words, in any letter case. Returns it as <paramref name="choices"/> spells it.</summary>
    public string Choice(string key, string about, IReadOnlyCollection<string> choices, string? fallback = null)
    {
        SchemaNotes.AddDistinct(Ask(key, about, "string"), "examples", choices);
        var word = Text(key, $"{about} One of: {string.Join(", ", choices)}.", fallback);
        var choice = choices.FirstOrDefault(candidate => candidate.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Error(key, $"\"{word}\" is not known. {Spelling.Hint(word, choices)}");
        understood[key] = choice;
        return choice;
    }

    /// <summary>One of a few words, each standing for a value.</summary>
    public T Choice<T>(string key, string about, IReadOnlyList<(string Word, T Value)> choices, string? fallback = null)
    {
        var word = Choice(key, about, [.. choices.Select(choice => choice.Word)], fallback);
        return choices.First(choice => choice.Word == word).Value;
    }

    /// <summary>A full path. Relative ones start at the settings file's folder.</summary>
    public string FullPath(string key, string about, string? fallback = null)
    {
        var text = Text(key, about, fallback);
        var full = text.Contains('\0') ? throw Error(key, "this is not a path.") : Path.GetFullPath(text, file.Folder);
        understood[key] = full;
        return full;
    }

    /// <summary>The full path of a file that must exist; null when the key is left out.</summary>
    public string? OptionalFile(string key, string about)
    {
        var full = OptionalText(key, about) is null ? null : FullPath(key, about);
        return full is null || File.Exists(full) ? full : throw Error(key, $"there is no file {full}. Relative paths start at {file.Folder}.");
    }

    public string RequiredFile(string key, string about) => OptionalFile(key, about) ?? throw Missing(key, about);

    public DateTimeOffset? OptionalDate(string key, string about) => OptionalText(key, about) switch
    {
        null => null,
        var text when DateTimeOffset.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) => date.ToUniversalTime(),
        var text => throw Error(key, $"\"{text}\" is not a date. Write it as 2024-03-31 or 2024-03-31T12:00:00Z."),
    };

    /// <summary>A list of numbers; empty when the key is left out.</summary>
    public double[] Numbers(string key, string about, Bounds bounds)
    {
        SchemaNotes.Limit(SchemaNotes.Items(Ask(key, about, "array"), "number"), bounds);
        double[] numbers = [.. Items(key).Select(item => ToNumber(key, item, bounds))];
        UnderstandList(key, numbers.Select(number => JsonValue.Create(number)));
        return numbers;
    }

    /// <summary>A list of strings; empty when the key is left out.</summary>
    public string[] Texts(string key, string about)
    {
        SchemaNotes.Items(Ask(key, about, "array"), "string");
        string[] texts = [.. Items(key).Select(item => ToText(key, item))];
        UnderstandList(key, texts.Select(text => JsonValue.Create(text)));
        return texts;
    }

    public T Child<T>(string key, string about, Func<Section, T> read) => Has(key) ? ChildOrDefaults(key, about, read) : throw Missing(key, about);

    public T? OptionalChild<T>(string key, string about, Func<Section, T> read)
        where T : class?
    {
        Ask(key, about, "object");
        return Has(key) ? ChildOrDefaults(key, about, read) : null;
    }

    /// <summary>Reads a section that is left out as an empty one, so that its defaults apply.</summary>
    public T ChildOrDefaults<T>(string key, string about, Func<Section, T> read)
    {
        var childSchema = Ask(key, about, "object");
        var child = new JsonObject();
        understood[key] = child;
        return Enter(Find(key) ?? new(JsonValueKind.Object, value.Line), Place(key), child, childSchema).ReadWhole(read);
    }

    /// <summary>A list of sections; empty when the key is left out.</summary>
    public IReadOnlyList<T> Children<T>(string key, string about, Func<Section, T> read)
    {
        var itemSchema = SchemaNotes.Items(Ask(key, about, "array"), "object");
        var items = Items(key);
        JsonObject[] children = [.. items.Select(_ => new JsonObject())];
        UnderstandList(key, children);
        return [.. items.Select((item, index) => Enter(item, $"{Place(key)}[{index}]", children[index], itemSchema).ReadWhole(read))];
    }

    /// <summary>An error at <paramref name="key"/>. The message says what is wrong and how to mend it.</summary>
    public InputException Error(string key, string message) => At(value.Members.GetValueOrDefault(key) ?? value, Place(key), message);

    public InputException Error(string message) => At(value, path, message);

    /// <summary>The error for a required key that is left out. It blames a misspelling of the key where there is one.</summary>
    public InputException Missing(string key, string about) =>
        Keys.Except(_asked).FirstOrDefault(present => present != key && Spelling.Nearest(present, [key]) is not null) is { } slip
            ? Error(slip, $"\"{key}\" is missing, and \"{slip}\" is here. Did you mean \"{key}\"?")
            : Error($"add \"{key}\". {about}");

    /// <summary>Runs by itself after each reader. Call it sooner, once every key is asked for, to put a misspelling ahead of a rule between keys.</summary>
    public void RejectUnknownKeys()
    {
        if (Keys.Except(_asked).FirstOrDefault() is { } unknown)
        {
            throw Error(unknown, $"the key \"{unknown}\" is not known here. {Spelling.Hint(unknown, [.. _asked.Where(key => key != "$schema")])}");
        }
    }

    internal T ReadWhole<T>(Func<Section, T> read)
    {
        var result = read(this);
        RejectUnknownKeys();
        return result;
    }

    private Section Enter(SettingValue child, string place, JsonObject childUnderstood, JsonObject? childSchema) =>
        child.Kind == JsonValueKind.Object ? new(file, child, place, childUnderstood, childSchema) : throw At(child, place, "write a section here, between { and }.");

    private JsonObject? Ask(string key, string about, string type)
    {
        if (!_asked.Contains(key))
        {
            _asked.Add(key);
        }

        return SchemaNotes.Describe(schema, key, about, type);
    }

    private SettingValue? Find(string key) => value.Members.TryGetValue(key, out var found) && found.Kind != JsonValueKind.Null ? found : null;

    private List<SettingValue> Items(string key) => Find(key) switch
    {
        null => [],
        { Kind: JsonValueKind.Array } list => list.Items,
        _ => throw Error(key, "write a list here, between [ and ]."),
    };

    private double ToNumber(string key, SettingValue found, Bounds bounds)
    {
        var number = found.Kind == JsonValueKind.Number
            ? double.Parse(found.Text, CultureInfo.InvariantCulture)
            : throw At(found, Place(key), "write a number here, with a decimal point and no quotes or unit.");
        return bounds.Contains(number) ? number : throw At(found, Place(key), $"{found.Text} is out of range. It must be {bounds}.");
    }

    private string ToText(string key, SettingValue found) =>
        found.Kind == JsonValueKind.String && !string.IsNullOrWhiteSpace(found.Text) ? found.Text : throw At(found, Place(key), "write some text here, in double quotes.");

    private double Understand(string key, double number)
    {
        understood[key] = number;
        return number;
    }

    private void UnderstandList(string key, IEnumerable<JsonNode?> items)
    {
        if (Has(key))
        {
            understood[key] = new JsonArray([.. items]);
        }
    }

    private T Default<T>(string key, T result, JsonNode? shown)
    {
        understood[key] = shown;
        return result;
    }

    private string Place(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private InputException At(SettingValue where, string place, string message) =>
        new($"{file.Name}, line {where.Line}{(place.Length == 0 ? "" : $" ({place})")}: {message}");
}
