using System.Numerics;
using FatigueMonitor.Fatigue.Spectral;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;

namespace FatigueMonitor.Fatigue.Tests.Spectral;

public class SpectralTests
{
    private const double RateHz = 64;

    private static readonly Dictionary<string, PowerSpectrum> Shapes = new()
    {
        ["narrow"] = new([0.8, 1, 1.2], [0, 5, 0]),
        ["flat"] = new([0, 2], [1, 1]),
        ["two peaks"] = new([0.2, 0.3, 0.4, 1.8, 2, 2.2], [0, 10, 0, 0, 1, 0]),
    };

    [Fact]
    public void Moments_of_a_flat_band_are_exact() =>
        Assert.All([0, 1, 2, 4], order => Near.Relative(Math.Pow(Math.Tau, order) * Math.Pow(2, order + 1) / (order + 1), Shapes["flat"].Moment(order), 1e-13));

    [Fact]
    public void The_narrow_band_rate_for_unit_moments_is_that_of_Sarkar_Gupta_and_Rychlik()
    {
        var top = Math.Sqrt(3) / Math.Tau;
        var spectrum = new PowerSpectrum([0, top], [1 / top, 1 / top]);

        Assert.Equal(4.78731, SpectralCycles.NarrowBand(spectrum).RangePowerPerSecond(3), 5);
    }

    [Theory]
    [InlineData("narrow")]
    [InlineData("flat")]
    [InlineData("two peaks")]
    public void The_narrow_band_bounds_the_rainflow_damage_of_a_long_Gaussian_signal_and_the_others_come_close(string shape)
    {
        var spectrum = Shapes[shape];
        var signal = GaussianSignal(spectrum, 1 << 19);
        var (counter, counted) = (new RainflowCounter(), new LoadSpectrum());
        counter.Add(signal, counted);
        counter.ReadResidue(ResidueRule.Half, counted);

        var rainflow = counted.RangePowerSum(3) / (signal.Length / RateHz);

        Assert.InRange(rainflow / SpectralCycles.NarrowBand(spectrum).RangePowerPerSecond(3), 0.5, 1);
        Near.Relative(rainflow, SpectralCycles.Dirlik(spectrum).RangePowerPerSecond(3), 0.15);
        Near.Relative(rainflow, SpectralCycles.TovoBenasciutti(spectrum).RangePowerPerSecond(3), 0.15);
    }

    [Fact]
    public void The_wide_band_methods_count_one_cycle_for_each_peak()
    {
        var peakRateHz = 2 * Math.Sqrt(3.0 / 5);

        Near.Relative(peakRateHz, SpectralCycles.Dirlik(Shapes["flat"]).ExceedanceRateHz(0), 1e-12);
        Near.Relative(SpectralCycles.Dirlik(Shapes["flat"]).RangePowerPerSecond(4), SpectralCycles.Dirlik(Shapes["flat"]).DamagePerSecond(range => Math.Pow(range, 4)), 1e-9);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(3e-3)]
    [InlineData(1e-9)]
    public void The_methods_meet_on_a_single_tone(double halfWidthHz)
    {
        var tone = new PowerSpectrum([1 - halfWidthHz, 1, 1 + halfWidthHz], [0, 1 / halfWidthHz, 0]);
        var bound = SpectralCycles.NarrowBand(tone).RangePowerPerSecond(5);

        Near.Relative(bound, SpectralCycles.Dirlik(tone).RangePowerPerSecond(5), 1e-3);
        Near.Relative(bound, SpectralCycles.TovoBenasciutti(tone).RangePowerPerSecond(5), 1e-3);
    }

    [Fact]
    public void No_power_does_no_damage() => Assert.Equal(0, SpectralCycles.Dirlik(new([0, 1], [0, 0])).RangePowerPerSecond(3));

    [Fact]
    public void The_estimate_recovers_a_spectrum_despite_an_offset_and_a_gap()
    {
        var spectrum = Shapes["two peaks"];
        double[] signal = [.. GaussianSignal(spectrum, 1 << 17).Select(sample => sample + 300)];
        signal[50_000] = double.NaN;
        var estimator = new WelchEstimator(4096);

        Array.ForEach([.. signal.Chunk(999)], block => estimator.Add(block));

        Assert.Equal(23 + 38, estimator.Segments);
        Assert.All([0, 2, 4], order => Near.Relative(spectrum.Moment(order), estimator.ToSpectrum(RateHz)!.Moment(order), 0.03));
    }

    [Fact]
    public void A_signal_shorter_than_a_segment_has_no_spectrum() => Assert.Null(new WelchEstimator(8).ToSpectrum(1));

    /// <summary>A sum of many cosines with random phases, whose variance is exactly the spectrum's.</summary>
    private static double[] GaussianSignal(PowerSpectrum spectrum, int length)
    {
        var density = MathNet.Numerics.Interpolate.Linear(spectrum.FrequenciesHz, spectrum.Densities);
        var (lines, random, stepHz) = (new Complex[length], new Random(11), RateHz / length);
        for (var bin = (int)(spectrum.FrequenciesHz[0] / stepHz) + 1; bin * stepHz < spectrum.FrequenciesHz[^1]; bin++)
        {
            lines[bin] = Complex.FromPolarCoordinates(Math.Sqrt(2 * density.Interpolate(bin * stepHz) * stepHz), ContinuousUniform.Sample(random, 0, Math.Tau));
        }

        Fourier.Inverse(lines, FourierOptions.NoScaling);
        return Array.ConvertAll(lines, line => line.Real);
    }
}
