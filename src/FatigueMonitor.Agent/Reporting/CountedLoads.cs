using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Agent.Reporting;

/// <summary>A copy of all that one detail has counted, which any thread may read.</summary>
internal sealed record CountedLoads(string LedgerKey, LoadHistory History, LoadRecord? Open, CycleSums Totals, DamageModel Model)
{
    public static CountedLoads CopyOf(DetailChannel detail) =>
        new(detail.Ledger.Key, detail.Ledger.History.Clone(), detail.Ledger.Unfinished(), detail.Ledger.Totals().All, detail.Detail.Model);

    /// <summary>With the residue as half cycles.</summary>
    public IEnumerable<Cycle> Cycles() => new[] { History.Total, Open?.Cycles, Open?.SpanningCycles }.SelectMany(spectrum => spectrum?.ToCycles() ?? []);
}
