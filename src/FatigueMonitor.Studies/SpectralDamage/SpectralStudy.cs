using System.Numerics;
using System.Text.Json.Nodes;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Spectral;
using FatigueMonitor.Materials;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.SpectralDamage;

/// <summary>Damage from a power spectrum by three methods, beside the rainflow count.</summary>
internal sealed record SpectralStudy(Func<StudyContext, List<string>, CountedSignal> Source, bool IsSynthesised, double[] Slopes, DamageModel? Model) : IStudy
{
    private static readonly double[] DefaultSlopes = [3, 5, 10];

    public static SpectralStudy Read(Section root)
    {
        var psd = root.OptionalFile("psd", "A table with the columns frequency_hz and density: one-sided, in the load's unit squared per hertz.");
        var signal = root.OptionalChild("signal", "A recording, whose spectrum is estimated.", ReadSignal);
        var slopes = root.Numbers("slopes", "The S-N slopes at which to give equivalent loads.", Bounds.Between(1, 20));
        var model = root.OptionalChild("damage", "An S-N curve, on which to give the damage of a year.", ReadDamage);
        root.RejectUnknownKeys();
        return (psd is null) != (signal is null)
            ? new(signal ?? ((_, warnings) => CountedSignal.OfSpectrum(psd!, warnings)), signal is null, slopes.Length > 0 ? slopes : DefaultSlopes, model)
            : throw root.Error("give either \"psd\" or \"signal\".");
    }

    public StudyResult Run(StudyContext context)
    {
        var warnings = new List<string>();
        var signal = Source(context, warnings);
        var spectrum = signal.Spectrum;
        var (sd, upcrossingHz) = (Math.Sqrt(spectrum.Moment(0)), Math.Sqrt(spectrum.Moment(2) / spectrum.Moment(0)) / Math.Tau);
        var irregularity = spectrum.Moment(2) / sd / Math.Sqrt(spectrum.Moment(4));
        (string Word, string Label, SpectralCycles Cycles)[] spectral =
        [
            ("narrow_band", "Narrow band", SpectralCycles.NarrowBand(spectrum)),
            ("dirlik", "Dirlik", SpectralCycles.Dirlik(spectrum)),
            ("tovo_benasciutti", "Tovo-Benasciutti", SpectralCycles.TovoBenasciutti(spectrum)),
        ];

        // Each method as the sum, over one second's cycles, of a function of the range.
        double Counted(Func<double, double> ofRange) => signal.Cycles.Sum(cycle => cycle.Count * ofRange(cycle.Range)) / signal.Seconds;
        (string Word, string Label, Func<Func<double, double>, double> PerSecond)[] methods =
            [("rainflow", "Rainflow", Counted), .. spectral.Select(method => (method.Word, method.Label, (Func<Func<double, double>, double>)method.Cycles.DamagePerSecond))];
        Func<double, double> Power(double slope) => range => Math.Pow(range / sd, slope);
        var rows = methods.Select(method => (
            method.Word,
            method.Label,
            Loads: Array.ConvertAll(Slopes, slope => sd * Math.Pow(method.PerSecond(Power(slope)), 1 / slope)),
            Ratios: Array.ConvertAll(Slopes, slope => method.PerSecond(Power(slope)) / Counted(Power(slope))),
            Yearly: Model is null ? (double?)null : SpeedClimate.SecondsPerYear * method.PerSecond(range => Model.DamageOf(range, 0)))).ToList();

        var json = Json.Object([("sd", sd), ("upcrossing_rate_hz", upcrossingHz), ("irregularity", irregularity), ("counted_s", signal.Seconds)]);
        json["slopes"] = Json.Array(Slopes);
        rows.ForEach(row => json[row.Word] = new JsonObject { ["equivalent_load"] = Json.Array(row.Loads), ["damage_ratio"] = Json.Array(row.Ratios), ["damage_per_year"] = row.Yearly });
        string[] headers = ["Method", .. Slopes.Select(slope => $"m = {slope}")];
        var report = new Report("Spectral damage")
            .Facts(
                ("Standard deviation", Numbers.WithUnit(sd, signal.Unit ?? "").Trim()), ("Upcrossings of the mean (Hz)", upcrossingHz), ("Irregularity factor", Cell.Of(irregularity, 3)),
                ("Rainflow count of", $"{Numbers.Format(signal.Seconds)} s of {(IsSynthesised ? "a Gaussian signal with this spectrum" : "the recording")}"))
            .Chart(SpectrumChart(signal))
            .Heading("Equivalent range at 1 Hz").Table(headers, rows.Select(row => (Cell[])[row.Label, .. row.Loads.Select(load => (Cell)load)]))
            .Heading("Damage over the rainflow count's").Table(headers, rows.Skip(1).Select(row => (Cell[])[row.Label, .. row.Ratios.Select(ratio => Cell.Of(ratio, 3))]))
            .Chart(RangeChart(signal, spectral.Select(method => (method.Label, method.Cycles))));
        if (Model is not null)
        {
            report.Heading("Damage in a year of this load").Facts(rows.Select(row => (row.Label, (Cell)row.Yearly)));
        }

        return new(json, report) { Warnings = warnings };
    }

    private static Func<StudyContext, List<string>, CountedSignal> ReadSignal(Section section)
    {
        var (path, column) = (section.RequiredFile("file", "In any format that \"count\" reads."), SignalColumn.Read(section));
        var segment = section.OptionalInteger("segment_samples", "The length of Welch's segments. Left out, the longest that gives eight.", Bounds.Between(8, 1 << 22));
        return segment is null || BitOperations.IsPow2(segment.Value)
            ? (context, warnings) => CountedSignal.OfRecording(path, column, segment, context, warnings)
            : throw section.Error("segment_samples", $"{segment} must be a power of two, such as {BitOperations.RoundUpToPowerOf2((uint)segment)}.");
    }

    private static DamageModel ReadDamage(Section section)
    {
        var modulusMpa = section.OptionalNumber("youngs_modulus_gpa", "Young's modulus, for a strain-life curve.", new Bounds(0, 1500, MinExcluded: true)) * 1000;
        return new(CurveSettings.Read(section, modulusMpa).Curve, stressFactor: section.Number("mpa_per_unit", "The stress at the detail for one unit of the load.", Bounds.Positive));
    }

    private static Chart SpectrumChart(CountedSignal signal)
    {
        var (frequencies, densities) = (signal.Spectrum.FrequenciesHz, signal.Spectrum.Densities);
        var isEstimate = frequencies.Count > 200;
        return new Chart("Power spectrum", new("Frequency", "Hz", Log: isEstimate), new("Density", signal.Unit is null ? null : $"({signal.Unit})²/Hz", Log: isEstimate)).Line("", frequencies.Zip(densities));
    }

    private static Chart RangeChart(CountedSignal signal, IEnumerable<(string Label, SpectralCycles Cycles)> methods)
    {
        var largest = signal.Cycles.Select(cycle => cycle.Range).DefaultIfEmpty().Max();
        var chart = new Chart("Ranges", new("Range", signal.Unit), new("Cycles an hour with a larger range", Log: true) { Min = 360 / signal.Seconds })
            .Points("Rainflow", DamagingRanges.Exceedances(signal.Cycles).Select(point => (point.Range, 3600 * point.Exceeding / signal.Seconds)));
        foreach (var (label, cycles) in methods)
        {
            chart.Line(label, Enumerable.Range(0, 111).Select(step => step * largest / 100).Select(range => (range, 3600 * cycles.ExceedanceRateHz(range))));
        }

        return chart;
    }
}
