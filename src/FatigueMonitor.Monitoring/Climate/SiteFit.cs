using System.Globalization;
using System.Text.Json.Nodes;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Settings;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Monitoring.Climate;

/// <summary>One value of a history of speed or discharge, and the time that it stands for.</summary>
internal readonly record struct FlowSample(DateTimeOffset? Time, double Value, double Seconds);

/// <summary>Fits the configuration's <c>site</c> to a history of the flow.</summary>
internal sealed class SiteFit
{
    private const int HistogramClasses = 24;
    private const int EnoughYears = 5;
    private const int EnoughSpells = 5;

    // A history is seldom taken just where the turbine's own sensor is.
    private const double ElsewhereCov = 0.03;

    // Spells are timed at the level that is passed a tenth of the time, since it is the high ones that matter.
    private const double SpellShare = 0.1;
    private const double SpellLevelSds = 1.2816;

    private readonly Table? _speedAtDischarge;
    private readonly FlowSample[] _speeds;
    private readonly double[] _monthSeconds = new double[FlowHistory.Months];

    /// <param name="kind">One of <see cref="Site.Kinds"/>.</param>
    /// <param name="history">In the order of time.</param>
    /// <param name="speedAtDischarge">Given when the history is of discharge.</param>
    public SiteFit(string kind, IReadOnlyList<FlowSample> history, Table? speedAtDischarge)
    {
        _speedAtDischarge = speedAtDischarge;
        _speeds = [.. history.Select(sample => sample with { Value = speedAtDischarge?.At(sample.Value, Site.SpeedPerDischargeExponent) ?? sample.Value })];
        foreach (var sample in history.Where(sample => sample.Time is not null))
        {
            _monthSeconds[MonthOf(sample)] += sample.Seconds;
        }

        MeanMetresPerSecond = Moments(_speeds).Mean;
        Settings = new() { ["kind"] = kind };
        var (key, distribution) = speedAtDischarge is not null ? ("discharge", Discharge(history)) : kind == "wind" ? ("weibull", Weibull()) : ("histogram", Histogram());
        Settings[key] = distribution;
        if (history[0].Time is not null)
        {
            AddVariability(Site.Kinds.First(one => one.Word == kind).Value, kind == "tidal");
        }

        // Read back, so that what is compared with the history is what the agent will use.
        Fitted = SpeedDistribution.Mix(SettingsFile.Parse(Settings.ToJsonString(), "the fitted site").Read(Site.Read).Months!.Select(month => (month, 1.0)));
    }

    public JsonObject Settings { get; }

    public SpeedDistribution Fitted { get; }

    public double MeanMetresPerSecond { get; }

    public double MeasuredSeconds => _monthSeconds.Sum();

    /// <summary>The share of the calendar that the history covers.</summary>
    public double SeasonsSeen => _monthSeconds.Average(seconds => Math.Min(1, seconds / SiteClimate.WholeMonthSeconds));

    /// <summary>The speed that the history passes for this share of the time.</summary>
    public double SpeedExceeded(double share)
    {
        var left = share * _speeds.Sum(WeightOf);
        return _speeds.OrderByDescending(sample => sample.Value).First(sample => (left -= WeightOf(sample)) <= 0).Value;
    }

    private static int MonthOf(FlowSample sample) => sample.Time?.UtcDateTime.Month - 1 ?? 0;

    private static double Rounded(double value, int digits = 4) => double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static JsonArray List(IEnumerable<double> numbers) => new([.. numbers.Select(number => JsonValue.Create(number))]);

    // A month that was measured in more years than another must not count for more.
    private double WeightOf(FlowSample sample) => sample.Seconds / Math.Max(SiteClimate.WholeMonthSeconds, _monthSeconds[MonthOf(sample)]);

    private RangeMoments Moments(IEnumerable<FlowSample> samples) => RangeMoments.Of(samples.Select(sample => new Fatigue.Cycle(sample.Value, 0, WeightOf(sample))));

    private JsonObject Weibull() => RangeDistribution.TryFit(RangeModel.Weibull, Moments(_speeds)) is WeibullRanges { Shape: >= 1 and <= 20 } weibull
        ? new() { ["mean_speed_m_s"] = Rounded(MeanMetresPerSecond), ["shape"] = Rounded(weibull.Shape) }
        : throw new InputException("these speeds vary too little or too much to be a wind. Check the column, and any number that marks a missing value.");

    private JsonObject Histogram()
    {
        var width = Rounded(_speeds.Max(sample => sample.Value) / HistogramClasses, 2);
        var shares = new double[(int)(_speeds.Max(sample => sample.Value) / width) + 1];
        Array.ForEach(_speeds, sample => shares[(int)(sample.Value / width)] += WeightOf(sample));
        return new() { ["up_to_m_s"] = List(shares.Select((_, index) => Rounded((index + 1) * width))), ["time_share"] = List(shares.Select(share => Rounded(share / shares.Sum()))) };
    }

    private JsonObject Discharge(IReadOnlyList<FlowSample> history)
    {
        if (Array.IndexOf(_monthSeconds, 0.0) is >= 0 and var unseen)
        {
            throw new InputException($"a river's seasons need dated discharges from every month, and there are none from {new DateOnly(2000, unseen + 1, 1):MMMM}. Use a longer history.");
        }

        var months = history.GroupBy(MonthOf).OrderBy(month => month.Key).Select(Moments).ToList();
        return new()
        {
            ["mean_m3_s"] = List(months.Select(month => Rounded(Math.Max(month.Mean, 1e-6)))),
            ["sd_m3_s"] = List(months.Select(month => Rounded(month.StandardDeviation))),
            ["velocity_curve"] = new JsonObject { ["discharge_m3_s"] = List(_speedAtDischarge!.Points), ["speed_m_s"] = List(_speedAtDischarge.Values) },
        };
    }

    private void AddVariability(Variability usual, bool isTidal)
    {
        double[] years =
        [
            .. _speeds.GroupBy(sample => (int)((sample.Time - _speeds[0].Time)!.Value.TotalSeconds / Year.Seconds))
                .Where(year => year.Sum(sample => sample.Seconds) > 0.9 * Year.Seconds)
                .Select(year => year.Sum(sample => sample.Seconds * sample.Value) / year.Sum(sample => sample.Seconds) / MeanMetresPerSecond),
        ];
        var annualCov = years.Length >= EnoughYears ? Math.Clamp(years.StandardDeviation(), 0.01, 0.5) : usual.AnnualCov;
        Settings["mean_cov"] = Math.Round(double.Hypot(ElsewhereCov, Math.Sqrt((usual with { AnnualCov = annualCov }).VarianceOfMean(MeasuredSeconds, SeasonsSeen))), 3);
        Settings["annual_cov"] = Math.Round(annualCov, 3);

        // Rice's formula, backwards. A tide is no random process, and keeps the usual figure.
        var level = SpeedExceeded(SpellShare);
        var spells = _speeds.Zip(_speeds.Skip(1)).Count(pair => pair.First.Value <= level && pair.Second.Value > level);
        if (!isTidal && spells >= EnoughSpells)
        {
            var seconds = MeasuredSeconds / spells * Math.Sqrt(2) / Math.Tau * Math.Exp(-SpellLevelSds * SpellLevelSds / 2);
            Settings["correlation_h"] = Rounded(Math.Clamp(seconds / 3600, 0.1, 5000));
        }
    }
}
