using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using FatigueMonitor.Agent.Commands;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Planning;

/// <summary>Failure probability and energy against the cut-out speed, from the stored ledger or, before there is one, from the configuration alone.</summary>
internal sealed class WhatIfCommand
{
    private const int MaxSpeeds = 200;

    private readonly Option<string> _config = CommonOptions.Config();
    private readonly Option<string[]> _speeds = new("--speed") { HelpName = "M/S", Description = "A cut-out speed to try. May be repeated. Left out, a range up to the rated one.", AllowMultipleArgumentsPerToken = true };
    private readonly Option<string> _target = RecordingFlags.Flag("--target", "PROBABILITY", "An annual target to try in place of the configured one.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("what-if", "Show failure probability and energy against the cut-out speed. It changes nothing.") { _config, _speeds, _target, _json };
        command.SetAction(Run);
        return command;
    }

    private static (AssessmentInput Input, bool HasLedger) Load(AgentSettings settings)
    {
        if (File.Exists(new StateFolder(settings.Storage.Folder).Ledger))
        {
            using var stored = LedgerSnapshot.Open(settings);
            return (stored.Monitor.PrepareAssessment(stored.Now), true);
        }

        var now = new Clock(TimeProvider.System).Now;
        return (new TurbineMonitor(settings.Monitor, null, now, "what-if").PrepareAssessment(now), false);
    }

    private static Report ReportOf(string turbine, WhatIf result)
    {
        var advice = result.CutOut;
        var report = new Report($"Cut-out speeds for {turbine}")
            .Paragraph(advice.Reason)
            .Table(
                ["Cut-out, m/s", "Pf next year", "Pf worst year", "Pf to end of life", "Energy", "MWh a year", "Target"],
                result.Sweep.Select(point => new[]
                {
                    point.SpeedMetresPerSecond, Cell.Of(point.PfNextYear, 2), Cell.Of(point.WorstAnnualPf, 2), Cell.Of(point.PfEndOfLife, 2), Cell.Percent(point.EnergyShare, 4), point.EnergyMwhPerYear,
                    (point.WithinTarget ? "met" : "passed") + (point.SpeedMetresPerSecond == advice.SpeedMetresPerSecond && !advice.NoSpeedIsSafe ? ", advised" : ""),
                }))
            .Paragraph("Probabilities are for all details and both failure modes, given survival to now. Energy is against that at the rated speed.");
        report.WarnFirst(result.Warnings.Select(warning => warning.Message));
        return report;
    }

    private void Run(ParseResult parsed)
    {
        double[] speeds = [.. (parsed.GetValue(_speeds) ?? []).Select(speed => RecordingFlags.Number(_speeds.Name, speed, $"a speed in m/s, {Site.Speeds}", Site.Speeds.Contains)).Distinct().Order()];
        double? target = parsed.GetValue(_target) is { } text ? RecordingFlags.Number(_target.Name, text, "a probability between 0 and 1, such as 5e-4", Bounds.Probability.Contains) : null;
        if (speeds.Length > MaxSpeeds)
        {
            throw new InputException($"--speed: give at most {MaxSpeeds} speeds.");
        }

        var settings = AgentSettings.Load(parsed.GetRequiredValue(_config));
        var (input, hasLedger) = Load(settings);
        var assessment = Assessor.Assess(input with
        {
            SweepSpeeds = speeds.Length > 0 ? speeds : null,
            Design = input.Design with { TargetAnnualPf = target ?? input.Design.TargetAnnualPf },
            Previous = target is null ? input.Previous : null,
        });
        if (assessment.Charts.Sweep.Count == 0)
        {
            var cause = hasLedger ? "the ledger cannot yet tie the loads to the flow" : $"there is no ledger in {settings.Storage.Folder}";
            throw new InputException($"{settings.FileName}: {cause}. A what-if needs a day of flow or a \"site\", and an hour of operating records at one speed or \"prior_loads\".");
        }

        List<ForecastWarning> warnings =
        [
            .. hasLedger ? [] : new ForecastWarning[] { new("no_ledger", $"There is no ledger in {settings.Storage.Folder}, so this rests on the configuration alone.") },
            .. assessment.Warnings,
            .. assessment.Details.SelectMany(detail => detail.Warnings.Select(warning => warning with { Message = $"{detail.Name}: {warning.Message}" })),
        ];
        var result = new WhatIf(1, settings.Monitor.Turbine, assessment.CutOut, assessment.Charts.Sweep, warnings);
        parsed.InvocationConfiguration.Output.Write(
            parsed.GetValue(_json) ? $"{JsonSerializer.Serialize(result, WhatIfJson.Default.WhatIf)}\n" : TextRenderer.Render(ReportOf(settings.Monitor.Turbine, result)));
    }
}

internal sealed record WhatIf(int Schema, string Turbine, CutOutAdvice CutOut, IReadOnlyList<SweepPoint> Sweep, IReadOnlyList<ForecastWarning> Warnings);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, Converters = [typeof(FiniteOrNull)])]
[JsonSerializable(typeof(WhatIf))]
internal sealed partial class WhatIfJson : JsonSerializerContext;
