using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Reporting;

/// <summary>The integrity engineer's review: the result first, then all that it rests on.</summary>
internal static class AssessmentReport
{
    private const int MostActs = 200;

    private static readonly string[] Assumptions =
    [
        "Cycles are counted by rainflow on the unbinned stress at each gauge. The residue lives on across records and restarts, and is included as half cycles.",
        "Damage adds up by Miner's rule. A detail fails by fatigue when its damage reaches its Miner limit, which is uncertain, as are its S-N curve and its stress factor.",
        "Damage is stated on the curve as configured, with the stress factor at its mean. Probabilities use the mean curve and its scatter.",
        "Damage from before monitoring and from outages is estimated, and is never counted as measured.",
        "Future loads are like the measured ones at the same flow, under the site's long-term climate and the cut-out speed in force. Corrosion, wear and changes of control are not foreseen.",
        "Probabilities of the future are conditional on survival to now. They cover only the details listed, and cover overload only where a strength is configured.",
        "The result is advice. It does not replace inspection or the turbine's safety system.",
    ];

    public static Report Of(LedgerSnapshot ledger)
    {
        var monitor = ledger.Monitor;
        monitor.AssessNow(ledger.Now);
        var (status, assessment) = (monitor.Status(ledger.Now), monitor.Assessment!);
        var report = new Report($"Fatigue assessment of {status.Turbine}")
        {
            Subtitle = $"Made {Numbers.Time(status.Time)} by FatigueMonitor {typeof(AssessmentReport).Assembly.GetName().Version?.ToString(3)}, from the ledger as stored at {Numbers.Time(ledger.Reader.LastCommit.Time)}.",
        };
        if (monitor.State.LedgerLost)
        {
            report.Warning("An earlier ledger was lost, so the measured damage is not the whole of it.");
        }

        AddResult(report, status, assessment, monitor.Settings.Design);
        AddCoverage(report, status, assessment.Charts.Climate);
        foreach (var (channel, detail, assessed) in monitor.Channels.Details.Zip(status.Details, assessment.Details))
        {
            DetailSection.AddTo(report, channel, detail, assessed.Charts!, ledger.Reader, assessment.CutOut.TargetAnnualPf);
        }

        AddEvents(report, ledger.Reader);
        report.Heading("Assumptions");
        Array.ForEach(Assumptions, assumption => report.Paragraph(assumption));
        return report.Heading("Inputs").Paragraph("The configuration as understood, with its defaults. Links and credentials are left out.").Code(InputsOf(ledger));
    }

    private static void AddResult(Report report, TurbineStatus status, TurbineAssessment assessment, TurbineDesign design)
    {
        var advice = assessment.CutOut;
        report.Heading("Result").Paragraph(advice.Reason).Facts(
            ("Failure probability, next year", Cell.Of(assessment.PfNextYear, 2)),
            ("In the worst remaining year, at the advised speed", Cell.Of(advice.WorstAnnualPf, 2)),
            ("Target for any year", Cell.Of(advice.TargetAnnualPf, 2)),
            ("To the end of the design life", Cell.Of(assessment.PfEndOfLife, 2)),
            ("Advised cut-out speed", advice.NoSpeedIsSafe ? "none is safe" : Numbers.WithUnit(advice.SpeedMetresPerSecond, "m/s")),
            ("Rated cut-out speed", Numbers.WithUnit(advice.RatedSpeedMetresPerSecond, "m/s")),
            ("Energy that the advice gives up", Cell.Percent(advice.EnergyCostShare)),
            ("Age", $"{Numbers.Format(status.AgeYears, 3)} of {Numbers.Format(design.DesignYears)} years"));
        foreach (var reason in status.Decision.Reasons.Where(reason => reason.Code == Reason.Overload))
        {
            report.Warning($"{reason.Detail} has had an overload. {reason.Message}");
        }

        assessment.Warnings.ToList().ForEach(warning => report.Warning(warning.Message));
        report.Table(
            ["Detail", "Measured damage", "Estimated damage", "Fatigue failure, next year", "To end of life", "Life left, 95% sure (years)"],
            status.Details.Select(detail => new Cell[]
            {
                detail.Name, Cell.Of(detail.Damage.Measured, 3), Cell.Of(detail.Damage.Estimated, 3), Cell.Of(detail.Fatigue.PfNextYear, 2), Cell.Of(detail.Fatigue.PfEndOfLife, 2),
                DetailSection.Years(detail.RemainingLife, life => life.P05Years),
            }));
        ReportCharts.AddYears(report, "Annual failure probability of the turbine", assessment.Charts.Years, advice.TargetAnnualPf);
        ReportCharts.AddSweep(report, assessment.Charts.Sweep, advice.TargetAnnualPf);
    }

    private static void AddCoverage(Report report, TurbineStatus status, ClimateSummary? climate)
    {
        const double Day = 86400;
        report.Heading("Coverage").Table(
            ["Detail", "Measured (days)", "Outages (days)", "Before monitoring (days)", "Share measured", "Valid samples", "Missing samples"],
            status.Details.Select(detail => new Cell[]
            {
                detail.Name, detail.Coverage.MeasuredS / Day, detail.Coverage.OutageS / Day, detail.Coverage.EarlierS / Day, Cell.Percent(detail.Coverage.Share), detail.Samples, detail.MissingSamples,
            }));
        report.Paragraph(climate is null
            ? "The site's flow is neither configured nor measured."
            : $"The site's long-term mean flow is taken as {Numbers.WithUnit(climate.MeanSpeedMetresPerSecond, "m/s", 3)}, with a coefficient of variation of {Numbers.Percent(climate.SpeedCov, 2)}. "
                + $"It is {climate.Source}, and the flow was measured for {Numbers.Format(climate.MeasuredDays, 3)} days.");
    }

    private static void AddEvents(Report report, LedgerReader store)
    {
        var acts = store.Events()
            .Where(entry => entry.Kind is "reset" or "rezero" or "replace" or "strike" or "reevaluated"
                || (entry.Kind == "alarm_raised" && entry.Subject?.Split('.')[0] is Reason.Overload or Reason.Risk or "store_lost" or "store_restored"))
            .ToList();
        report.Heading("Overloads and changes to the ledger");
        report.Paragraph(acts.Count == 0 ? "The audit trail holds none." : acts.Count > MostActs ? $"The newest {MostActs} of {acts.Count}. The export of events has them all." : "The newest is first.");
        if (acts.Count > 0)
        {
            report.Table(["Time", "Subject", "What", "Who", "Why"], acts.Take(MostActs).Select(entry => new Cell[] { Numbers.Time(entry.Time), entry.Subject, entry.Message, entry.Who, entry.Why }));
        }
    }

    // A report is passed around, so it names no host, user or secret's file.
    private static string InputsOf(LedgerSnapshot ledger)
    {
        var inputs = ledger.Settings.Understood.DeepClone().AsObject();
        Array.ForEach(["$schema", "state_dir", "mqtt", "broker", "http", "sources", "storage", "commands", "notify", "sparkplug"], key => inputs.Remove(key));
        return Json.ToText(inputs);
    }
}
