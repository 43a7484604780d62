using FatigueMonitor.Physics.Rotors;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>Reads a blade's shape and its foils from the user's tables.</summary>
internal static class BladeTables
{
    private const string AboutPolar = "A table of the foil's alpha (degrees), cl and cd.";
    private const double LargestCoefficient = 5;

    /// <summary>No useful polar spans so few degrees, and every one in radians does.</summary>
    private const double NarrowestPolarDegrees = 2.01 * Math.PI;

    private static readonly (string Symbol, double Factor)[] Lengths = [("m", 1), ("cm", 0.01), ("mm", 0.001), ("ft", 0.3048), ("in", 0.0254)];
    private static readonly (string Symbol, double Factor)[] Angles = [("deg", 1), ("degrees", 1), ("°", 1), ("rad", 180 / Math.PI)];

    public static Blade Read(Section root)
    {
        var table = SmallTable.Load(root.RequiredFile("blade", "A table of the blade's radius (m, from the axis), chord (m) and twist (degrees from the rotor plane)."));
        var polars = ReadPolars(root);
        var (radii, chords, twists) = (Column(table, Lengths, "radius", "r"), Column(table, Lengths, "chord", "c"), Column(table, Angles, "twist", "theta"));
        var order = Rising(table, radii, "radius");
        Require(table, radii, radius => radius > 0, "the radius must be above 0. Measure it from the rotor's axis, and start at the blade's root.");
        Require(table, chords, chord => chord >= 0 && chord <= radii.Max(), "the chord must lie between 0 and the tip's radius. Give both in metres, or name the unit, as in chord (mm).");
        Require(table, twists, twist => Math.Abs(twist) <= 90, "the twist must lie between -90 and 90 degrees.");

        List<BladeStation> stations = [.. order.Select(row => new BladeStation(
            radii[row], chords[row], twists[row], polars.LastOrDefault(polar => polar.FromRadiusMetres <= radii[row], polars[0]).Polar))];
        var (first, last) = (stations[0], stations[^1]);
        var rootRadius = root.Number(
            "root_radius_m", "Where the root moment is taken, if inboard of the table.", new Bounds(0, first.RadiusMetres, MinExcluded: true), first.RadiusMetres);
        var tipRadius = root.Number("tip_radius_m", "The tip, if outboard of the table.", Bounds.Between(last.RadiusMetres, 2 * last.RadiusMetres), last.RadiusMetres);
        return new(stations.Prepend(first with { RadiusMetres = rootRadius }).Append(last with { RadiusMetres = tipRadius }).DistinctBy(station => station.RadiusMetres));
    }

    private static List<(double FromRadiusMetres, Polar Polar)> ReadPolars(Section root)
    {
        var only = root.OptionalFile("polar", AboutPolar);
        var several = root.Children("polars", "In place of polar, for a blade of several foils.", entry => (
            From: entry.Number("from_radius_m", "The blade table's rows from this radius outwards have this foil.", Bounds.NotNegative),
            Path: entry.RequiredFile("file", AboutPolar)));
        return (only, several) switch
        {
            (null, []) => throw root.Missing("polar", AboutPolar),
            ({ } path, []) => [(0, ReadPolar(path))],
            (null, _) when several.DistinctBy(entry => entry.From).Count() < several.Count => throw root.Error("polars", "two foils start at the same radius. Give each its own."),
            (null, _) => [.. several.OrderBy(entry => entry.From).Select(entry => (entry.From, ReadPolar(entry.Path)))],
            _ => throw root.Error("polars", "give either \"polar\" or \"polars\"."),
        };
    }

    private static Polar ReadPolar(string path)
    {
        var table = SmallTable.Load(path);
        var angles = Column(table, Angles, "alpha", "aoa", "angle");
        var (lift, drag) = (table.FilledNumbers(table.Require("cl", "lift")), table.FilledNumbers(table.Require("cd", "drag")));
        var order = Rising(table, angles, "angle");
        Require(table, angles, angle => Math.Abs(angle) <= 180.01, "the angle must lie between -180 and 180 degrees.");
        Require(table, lift, value => Math.Abs(value) <= LargestCoefficient, $"a lift coefficient lies between -{LargestCoefficient} and {LargestCoefficient}. Check the column.");
        Require(table, drag, value => value is >= 0 and <= LargestCoefficient, $"a drag coefficient lies between 0 and {LargestCoefficient}. Check the column.");
        return angles.Max() - angles.Min() > NarrowestPolarDegrees
            ? new(order.Select(row => new PolarPoint(angles[row], lift[row], drag[row])))
            : throw new InputException($"{table.Name}: the angles span only {angles.Max() - angles.Min():G3} degrees. If they are radians, name the column alpha (rad).");
    }

    /// <summary>A column in the first of <paramref name="units"/>. Its header may name another, as in <c>chord (mm)</c> or <c>chord_mm</c>.</summary>
    private static double[] Column(SmallTable table, (string Symbol, double Factor)[] units, params string[] names)
    {
        var (column, suffix) = names
            .SelectMany(name => units.Where(unit => char.IsAsciiLetter(unit.Symbol[0])).Select(unit => (Name: $"{name}_{unit.Symbol}", Suffix: unit.Symbol)).Prepend((Name: name, Suffix: units[0].Symbol)))
            .Select(spelling => (Column: table.Find(spelling.Name), spelling.Suffix))
            .FirstOrDefault(found => found.Column is not null);
        var index = column ?? table.Require(names);
        var symbol = table.Columns[index].Unit is { } stated and not "-" ? stated : suffix;
        return units.Where(unit => unit.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase)).ToList() is [var known]
            ? [.. table.FilledNumbers(index).Select(value => value * known.Factor)]
            : throw new InputException($"{table.Name}: column \"{table.Columns[index].Name}\" is in \"{symbol}\". Use one of: {string.Join(", ", units.Select(unit => unit.Symbol))}.");
    }

    /// <summary>The rows by rising key, whatever their order in the file.</summary>
    private static int[] Rising(SmallTable table, double[] keys, string what)
    {
        int[] order = [.. Enumerable.Range(0, keys.Length).OrderBy(row => keys[row])];
        return order.Length < 2 ? throw new InputException($"{table.Name}: it needs two or more rows.")
            : order.Zip(order.Skip(1)).FirstOrDefault(pair => keys[pair.First] == keys[pair.Second]) is { Second: > 0 and var again }
                ? throw table.Error(again, $"the {what} {keys[again]} is here twice. Keep one row.")
            : order;
    }

    private static void Require(SmallTable table, double[] values, Predicate<double> holds, string problem)
    {
        if (Array.FindIndex(values, value => !holds(value)) is >= 0 and var row)
        {
            throw table.Error(row, problem);
        }
    }
}
