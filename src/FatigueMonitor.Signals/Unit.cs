using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals;

/// <summary>What a unit measures. Each has a base unit: m/s, microstrain, MPa and kN·m.</summary>
internal enum Quantity
{
    Speed,
    Strain,
    Stress,
    Moment,
}

/// <param name="Symbol">How the configuration spells it.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="ToBase">Multiplies a value into its quantity's base unit.</param>
internal sealed record Unit(string Symbol, Quantity Quantity, double ToBase)
{
    public static readonly Unit MetresPerSecond = new("m/s", Quantity.Speed, 1);
    public static readonly Unit Knots = new("knots", Quantity.Speed, 1852.0 / 3600);
    public static readonly Unit KilometresPerHour = new("km/h", Quantity.Speed, 1 / 3.6);
    public static readonly Unit MilesPerHour = new("mph", Quantity.Speed, 0.44704);
    public static readonly Unit FeetPerMinute = new("ft/min", Quantity.Speed, 0.3048 / 60);

    public static IReadOnlyList<Unit> All { get; } =
    [
        MetresPerSecond, Knots, KilometresPerHour, MilesPerHour, FeetPerMinute,
        new("cm/s", Quantity.Speed, 0.01), new("mm/s", Quantity.Speed, 0.001), new("ft/s", Quantity.Speed, 0.3048),
        new("microstrain", Quantity.Strain, 1), new("strain", Quantity.Strain, 1e6),
        new("MPa", Quantity.Stress, 1), new("kPa", Quantity.Stress, 1e-3), new("Pa", Quantity.Stress, 1e-6), new("ksi", Quantity.Stress, 6.894757293168),
        new("kN*m", Quantity.Moment, 1), new("N*m", Quantity.Moment, 1e-3), new("MN*m", Quantity.Moment, 1e3),
    ];

    /// <summary>Finds a unit however it is commonly spelt: <c>(kN-m)</c>, <c>kN·m</c>, <c>m/sec</c>, <c>µε</c>. Null when unknown.</summary>
    public static Unit? Find(string text)
    {
        var key = Normalise(text) switch
        {
            "m/sec" or "ms1" or "mps" => "m/s",
            "kn" or "kt" or "kts" or "knot" => text.Contains("kN", StringComparison.Ordinal) ? "" : "knots",
            "kph" or "kmh" or "km/hr" => "km/h",
            "uε" or "ue" or "ustrain" or "um/m" or "microstrains" => "microstrain",
            "m/m" or "mm/mm" => "strain",
            "n/mm2" or "n/mm²" => "mpa",
            var other => other,
        };
        return All.FirstOrDefault(unit => Normalise(unit.Symbol) == key);
    }

    /// <summary>Reads a unit of one of <paramref name="quantities"/>.</summary>
    public static Unit Read(Section section, string key, string about, string? fallback, params Quantity[] quantities)
    {
        string[] symbols = [.. All.Where(unit => quantities.Contains(unit.Quantity)).Select(unit => unit.Symbol)];
        var text = section.Text(key, $"{about} One of: {string.Join(", ", symbols)}.", fallback);
        return Find(text) is { } found && quantities.Contains(found.Quantity)
            ? found
            : throw section.Error(key, $"\"{text}\" is not a unit that fits here. {Spelling.Hint(text, symbols)}");
    }

    private static string Normalise(string text) =>
        string.Concat(text.ToLowerInvariant().Where(letter => !"()[] *·⋅.-^".Contains(letter)).Select(letter => letter is 'µ' or 'μ' ? 'u' : letter));
}
