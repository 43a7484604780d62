using FatigueMonitor.Studies.Tests.Loads;

namespace FatigueMonitor.Studies.Tests.SpectralDamage;

public sealed class SpectralStudyTests : IDisposable
{
    private const string OfSpectrum = """
        { "study": "spectral", "psd": "psd.csv", "slopes": [3],
          "damage": { "mpa_per_unit": 2, "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 12, "slope": 3, "log10_n_sd": 0.2 } } }
        """;

    private const string OfSignal = """{ "study": "spectral", "signal": { "file": "signal.csv", "column": "load" }, "slopes": [3] }""";
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_spectrum_with_unit_moments_has_the_published_bound_above_its_count()
    {
        var top = Math.Sqrt(3) / Math.Tau;
        _folder.Write("psd.csv", "frequency_hz,density", [$"0,{1 / top}", $"{top},{1 / top}"]);

        var result = _folder.Run(OfSpectrum);

        Near.Relative(4.78731 * 8 / 1e12 * 365.25 * 86_400, (double)result["narrow_band"]!["damage_per_year"]!, 1e-5);
        Assert.InRange((double)result["narrow_band"]!["damage_ratio"]![0]!, 1.05, 1.5);
        Assert.All(["dirlik", "tovo_benasciutti"], method => Near.Relative(1, (double)result[method]!["damage_ratio"]![0]!, 0.1));
    }

    [Fact]
    public void A_sine_has_its_own_range_and_frequency_and_is_not_Gaussian()
    {
        _folder.Write("signal.csv", "time,load", Enumerable.Range(0, 8001).Select(sample => (FormattableString)$"{sample / 20.0},{50 + (10 * Math.Cos(Math.Tau * sample / 20))}"));

        var result = _folder.Run(OfSignal);

        Near.Relative(20, (double)result["rainflow"]!["equivalent_load"]![0]!, 1e-3);
        Near.Relative(10 / Math.Sqrt(2), (double)result["sd"]!, 1e-3);
        Near.Relative(1, (double)result["upcrossing_rate_hz"]!, 1e-3);
        Assert.Contains("not Gaussian", result["warnings"]!.ToJsonString());
    }

    [Fact]
    public void Angular_frequencies_are_not_taken_for_hertz()
    {
        _folder.Write("psd.csv", "frequency (rad/s),density", [$"0,1", $"1,1"]);

        Assert.Contains("are in rad/s", _folder.Refusal(OfSpectrum));
    }

    [Theory]
    [InlineData(5, 10)]
    [InlineData(500, 0)]
    public void A_short_or_flat_signal_is_refused(int seconds, double range)
    {
        _folder.Write("signal.csv", "time,load,flow", MadeLoads.Zigzag(seconds, range, 0));

        Assert.Contains("samples that vary", _folder.Refusal(OfSignal));
    }

    [Theory]
    [InlineData("1,1;0.5,1", "line 3")]
    [InlineData("0,-30;1,-20", "decibels")]
    [InlineData("0,0;1,0", "a density above 0")]
    public void A_table_that_is_no_spectrum_is_refused(string rows, string cause)
    {
        _folder.Write("psd.csv", "frequency_hz,density", rows.Split(';').Select(row => (FormattableString)$"{row}"));

        Assert.Contains(cause, _folder.Refusal(OfSpectrum));
    }
}
