using System.CommandLine;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Commands;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Planning;

/// <summary>Fits a site's climate to its history, shows how well it fits, and prints it as configuration.</summary>
internal sealed class ClimateCommand
{
    private const double FastestWaterMetresPerSecond = 12;
    private const double LongestSpacingSeconds = 3600;
    private static readonly double[] SharesShown = [0.9, 0.5, 0.1, 0.01, 0.001];

    private readonly Argument<string> _file = new("FILE") { Description = "A dated table of mean speeds or discharges, or JSON by Unix milliseconds as pandas saves it." };
    private readonly Option<string> _kind = new("--kind") { HelpName = "wind|river|tidal", Description = "Fits a Weibull wind, a seasonal river or a tide's histogram.", Required = true };
    private readonly Option<string> _column = RecordingFlags.Flag("--column", "NAME|NUMBER", "Needed when several hold numbers.");
    private readonly Option<string> _unit = RecordingFlags.Flag("--unit", "UNIT", "Of the speeds, such as cm/s or knots. Left out, the file's own, or m/s.");
    private readonly Option<string> _curve = RecordingFlags.Flag("--velocity-curve", "FILE", "For a history of discharge in m³/s: a table of discharge, then speed in m/s.");
    private readonly Option<string[]> _missing = new("--missing") { HelpName = "NUMBER", Description = "A number that marks a missing value, such as -9999. May be repeated." };
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("climate", "Fit a site's long-term flow to a history, and print it as configuration.") { _file, _kind, _column, _unit, _curve, _missing, _json };
        command.SetAction(Run);
        return command;
    }

    private static Table ReadCurve(string path)
    {
        var table = SmallTable.Load(path);
        if (table.Columns.Count != 2 || table.RowCount < 2)
        {
            throw new InputException($"{path}: a velocity curve has two columns, discharge in m³/s and speed in m/s, and at least two rows.");
        }

        var (discharges, speeds) = (table.FilledNumbers(0), table.FilledNumbers(1));
        var wrong = Enumerable.Range(0, speeds.Length).FirstOrDefault(
            row => speeds[row] > FastestWaterMetresPerSecond || discharges[row] <= (row == 0 ? 0 : discharges[row - 1]) || speeds[row] <= (row == 0 ? 0 : speeds[row - 1]), -1);
        return wrong < 0 ? new(discharges, speeds) : throw table.Error(wrong, $"discharge and speed must both be above 0 and rise from row to row, with speed in m/s up to {FastestWaterMetresPerSecond}.");
    }

    private static IEnumerable<string> Warnings(string kind, FlowHistoryFile history, SiteFit fit, Table? curve)
    {
        if (history.SpacingSeconds is null)
        {
            yield return "The history has no dates, so its length and seasons are unknown. Set mean_cov to how far you trust its mean.";
        }
        else if (fit.SeasonsSeen < 0.9)
        {
            yield return $"The history covers {Numbers.Percent(fit.SeasonsSeen, 2)} of the calendar, and mean_cov is widened for the rest.";
        }

        if (kind != "river" && history.SpacingSeconds > LongestSpacingSeconds)
        {
            yield return "The values are over an hour apart. If they are means over that time, they hide the highest speeds.";
        }

        var outside = curve is null ? 0 : history.Samples.Count(sample => sample.Value < curve.Points[0] || sample.Value > curve.Points[^1]) / (double)history.Samples.Count;
        if (outside > 0)
        {
            yield return $"{Numbers.Percent(outside, 2)} of the discharges lie outside the velocity curve. There, speed is taken to follow discharge to the power {Site.SpeedPerDischargeExponent}.";
        }
    }

    private void Run(ParseResult parsed)
    {
        var (path, kind) = (parsed.GetRequiredValue(_file), parsed.GetRequiredValue(_kind).ToLowerInvariant());
        if (!Site.Kinds.Any(known => known.Word == kind))
        {
            throw new InputException($"--kind {kind}: use wind, river or tidal.");
        }

        if (parsed.GetValue(_curve) is not null && (kind != "river" || parsed.GetValue(_unit) is not null))
        {
            throw new InputException("--velocity-curve is for a river's discharge in m³/s. Give it with --kind river, and without --unit.");
        }

        var curve = parsed.GetValue(_curve) is { } curvePath ? ReadCurve(curvePath) : null;
        var history = FlowHistoryFile.Load(path, parsed.GetValue(_column), [.. (parsed.GetValue(_missing) ?? []).Select(marker => RecordingFlags.Number(_missing.Name, marker, "a number", _ => true))]);
        var fit = Fit(path, kind, curve is null ? Speeds(path, kind, history, parsed.GetValue(_unit)) : history.Samples, curve);
        List<string> warnings = [.. history.Notes, .. Warnings(kind, history, fit, curve)];
        var rows = SharesShown.Select(share => (Share: share, Measured: fit.SpeedExceeded(share), Fitted: fit.Fitted.SpeedExceeded(share))).ToList();
        double? days = history.SpacingSeconds is null ? null : fit.MeasuredSeconds / Year.DaySeconds;
        var json = new JsonObject
        {
            ["values"] = history.Samples.Count,
            ["measured_days"] = days,
            ["mean_speed_m_s"] = fit.MeanMetresPerSecond,
            ["fitted_mean_speed_m_s"] = fit.Fitted.MeanMetresPerSecond,
            ["exceeded"] = Json.Array(rows.Select(row => Json.Object([("time_share", row.Share), ("measured_m_s", row.Measured), ("fitted_m_s", row.Fitted)]))),
            ["warnings"] = Json.Array(warnings.Select(warning => JsonValue.Create(warning))),
            ["site"] = fit.Settings.DeepClone(),
        };
        var report = new Report($"Climate of {path}")
            .Facts(("Values", history.Samples.Count), ("Days measured", days), ("Mean speed, m/s", fit.MeanMetresPerSecond), ("Fitted mean, m/s", fit.Fitted.MeanMetresPerSecond))
            .Table(["Time above", "Measured, m/s", "Fitted, m/s"], rows.Select(row => new[] { Cell.Percent(row.Share), Cell.Of(row.Measured, 3), Cell.Of(row.Fitted, 3) }))
            .Heading("For the configuration")
            .Code(Json.ToPaste(new() { ["site"] = fit.Settings }));
        report.WarnFirst(warnings);
        parsed.InvocationConfiguration.Output.Write(parsed.GetValue(_json) ? $"{Json.ToText(json)}\n" : TextRenderer.Render(report));
    }

    private static List<FlowSample> Speeds(string path, string kind, FlowHistoryFile history, string? unitGiven)
    {
        var symbol = unitGiven ?? history.Column.Unit ?? "m/s";
        var unit = Unit.Find(symbol) is { Quantity: Quantity.Speed } found ? found
            : throw new InputException($"{path}: \"{symbol}\" is no unit of speed. Give --unit, such as m/s, cm/s or knots, or --velocity-curve for a discharge.");
        var fastest = history.Samples.Max(sample => sample.Value) * unit.ToBase;
        return fastest <= (kind == "wind" ? Site.Speeds.Max : FastestWaterMetresPerSecond)
            ? history.Samples.ConvertAll(sample => sample with { Value = sample.Value * unit.ToBase })
            : throw new InputException($"{path}: no {kind} flow reaches {fastest:0.#} m/s. Give --unit if it is not in {unit.Symbol}, --velocity-curve if it is a discharge, or --missing if that marks a gap.");
    }

    private static SiteFit Fit(string path, string kind, List<FlowSample> samples, Table? curve)
    {
        try
        {
            return new(kind, samples, curve);
        }
        catch (InputException refusal)
        {
            throw new InputException($"{path}: {refusal.Message}", refusal);
        }
    }
}
