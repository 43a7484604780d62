using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Loads;

/// <summary>Names the ledger of one detail in a study file.</summary>
internal sealed record LedgerReference(string ConfigurationPath, string Detail)
{
    /// <summary>Null when the key is left out.</summary>
    public static LedgerReference? Read(Section parent, string key) => parent.OptionalChild(
        key,
        "The loads that an agent has stored.",
        section => new LedgerReference(section.RequiredFile("config", "The agent's configuration file."), section.Text("detail", "The name of one of its details.")));

    public StoredLedger Open(StudyContext context) =>
        (context.Ledgers ?? throw new InvalidOperationException("This study reads a ledger, so its context needs a ledger source.")).Read(ConfigurationPath, Detail);
}
