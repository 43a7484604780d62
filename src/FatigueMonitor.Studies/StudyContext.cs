using System.Text.Json.Nodes;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies;

/// <summary>What a study needs from the program that runs it.</summary>
internal sealed record StudyContext
{
    /// <summary>Takes the stage's name and the share of it that is done. Call it freely: the receiver decides what is worth showing.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };

    public ILedgerSource? Ledgers { get; init; }

    /// <summary>The study file as understood, from which a study may repeat settings in the configuration that it gives.</summary>
    public JsonObject Settings { get; init; } = [];
}
