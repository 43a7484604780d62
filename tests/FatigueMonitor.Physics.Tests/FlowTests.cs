using FatigueMonitor.Physics.Flows;
using MathNet.Numerics;

namespace FatigueMonitor.Physics.Tests;

public class FlowTests
{
    private const double Gravity = Nature.GravityMetresPerSecondSquared;

    [Theory]
    [InlineData(500)]
    [InlineData(2335)]
    [InlineData(20000)]
    public void River_velocity_matches_Hu_and_Du_equation_21(double discharge)
    {
        var squared = Math.Pow(2.71 * Math.Pow(discharge, 0.557) / (2 + (7.765 * Math.Pow(discharge, 0.216))), 4.0 / 3) * 4e-4 / (0.025 * 0.025);

        Near.Relative(Math.Sqrt(squared), new RiverReach(0.025, 4e-4).VelocityMetresPerSecond(discharge), 1e-5);
    }

    [Fact]
    public void A_channel_of_known_width_carries_its_discharge()
    {
        // 10 m by 2 m has a hydraulic radius of 10/7 m.
        var velocity = Math.Pow(10.0 / 7, 2.0 / 3) * 0.03 / 0.02;
        var reach = new RiverReach(0.02, 9e-4, 10);

        Near.Relative(2, reach.DepthMetres(20 * velocity), 1e-9);
        Near.Relative(velocity, reach.VelocityMetresPerSecond(20 * velocity), 1e-9);
        Assert.Equal(0, reach.VelocityMetresPerSecond(0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(-2)]
    public void A_deep_water_wave_on_a_current_matches_the_closed_form(double current)
    {
        var speed = Gravity / 2 * (1 + Math.Sqrt(1 + (4 * current / Gravity)));
        var wave = LinearWave.OnCurrent(1, 5000, current)!.Value;

        Near.Relative(Gravity / (speed * speed), wave.WaveNumberPerMetre, 1e-9);
        Near.Relative(Gravity / speed * Math.Exp(-10 * wave.WaveNumberPerMetre), wave.VelocityPerMetre(4990), 1e-9);
    }

    [Fact]
    public void A_current_of_a_quarter_of_the_wave_speed_blocks_it()
    {
        Assert.NotNull(LinearWave.OnCurrent(1, 5000, -0.99 * Gravity / 4));
        Assert.Null(LinearWave.OnCurrent(1, 5000, -1.01 * Gravity / 4));
    }

    [Fact]
    public void A_long_wave_moves_the_whole_depth_alike()
    {
        var wave = LinearWave.InStillWater(0.01, 4);

        Near.Relative(Math.Sqrt(Gravity * 4) * 2 * Math.PI / 0.01, wave.LengthMetres, 1e-4);
        Near.Relative(Math.Sqrt(Gravity / 4), wave.VelocityPerMetre(0), 1e-4);
    }

    [Fact]
    public void Kaimal_integrates_to_the_variance()
    {
        var spectrum = KaimalSpectrum.NormalWind(10, 0.14);

        Near.Relative(1.834 * 1.834, spectrum.Variance(0, double.PositiveInfinity), 1e-12);
        Near.Relative(Integrate.GaussLegendre(spectrum.Density, 0.01, 1, 256), spectrum.Variance(0.01, 1), 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3.3)]
    [InlineData(7)]
    public void Jonswap_returns_its_significant_height_and_peaks_at_its_period(double peakedness)
    {
        var spectrum = new JonswapSpectrum(3, 8, peakedness);
        double[] hertz = [.. Enumerable.Range(0, 10_000).Select(index => index / 2000.0)];

        Near.Relative(3, 4 * Math.Sqrt(hertz.Sum(spectrum.Density) / 2000), 1e-5);
        Assert.Equal(1 / 8.0, hertz.MaxBy(spectrum.Density));
    }
}
