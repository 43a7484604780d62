namespace FatigueMonitor.Fuzz;

/// <param name="Name">How the command line names it.</param>
/// <param name="Seeds">Good inputs to start from.</param>
/// <param name="Run">Parses one input. Any exception that escapes is a finding.</param>
internal sealed record FuzzTarget(string Name, IReadOnlyList<byte[]> Seeds, Action<byte[]> Run)
{
    public static IEnumerable<FuzzTarget> All() => [.. WireTargets.All(), .. FileTargets.All(), .. SettingsTargets.All(), .. StateTargets.All()];
}
