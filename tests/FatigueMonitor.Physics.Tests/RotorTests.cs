using FatigueMonitor.Physics.Rotors;

namespace FatigueMonitor.Physics.Tests;

public class RotorTests
{
    private static readonly Polar DragFree = new([new(-40, -4, 0), new(40, 4, 0)]);
    private static readonly Polar Stalling = new([new(-12, -0.8, 0.03), new(0, 0.4, 0.007), new(7, 1.1, 0.01), new(13, 1.4, 0.04), new(20, 1.1, 0.2)]);
    private static readonly Rotor Real = new(Blade.Optimum(4, 40, 3, 7, Stalling, 7), 3, 1.225);

    // The greatest power coefficient of an ideal rotor with wake rotation (Glauert), from its closed-form integral.
    [Theory]
    [InlineData(1)]
    [InlineData(2.5)]
    [InlineData(7.5)]
    public void An_ideal_blade_gives_the_power_of_momentum_theory_with_wake_rotation(double ratio)
    {
        var rotor = Ideal(ratio);
        var tipInduction = MathNet.Numerics.RootFinding.Bisection.FindRoot(
            a => ((1 - a) * Math.Pow(1 - (4 * a), 2)) - (ratio * ratio * (1 - (3 * a))), 0.25, 1.0 / 3, 1e-12);
        static double Primitive(double x) =>
            (64.0 / 5 * Math.Pow(x, 5)) + (72 * Math.Pow(x, 4)) + (124 * x * x * x) + (38 * x * x) - (63 * x) - (12 * Math.Log(x)) - (4 / x);
        var expected = 8 / (729 * ratio * ratio) * (Primitive(0.25) - Primitive(1 - (3 * tipInduction)));

        Near.Relative(expected, rotor.PowerCoefficient(rotor.Solve(new(10, ratio, 0))), 2e-4);
    }

    [Fact]
    public void A_fast_ideal_blade_reaches_the_Betz_limit_and_its_thrust_and_moment()
    {
        var rotor = Ideal(40);
        var loads = rotor.Solve(new(10, 40, 0));

        Near.Relative(16.0 / 27, rotor.PowerCoefficient(loads), 2e-3);
        Near.Relative(8.0 / 9, rotor.ThrustCoefficient(loads), 2e-3);
        Near.Relative(loads.ThrustNewtons / 3 * (2.0 / 3 * 10), loads.RootMomentNewtonMetres, 2e-3);
        Assert.All(loads.Elements.Where(element => element.RadiusMetres > 3), element => Near.Relative(1.0 / 3, element.AxialInduction, 3e-3));
    }

    [Fact]
    public void Loads_converge_at_second_order_with_the_element_count()
    {
        var point = new OperatingPoint(8, 1.4, 0);
        var fine = Real.WithElements(1280).Solve(point);
        foreach (var load in new Func<RotorLoads, double>[] { loads => loads.PowerWatts, loads => loads.ThrustNewtons, loads => loads.RootMomentNewtonMetres })
        {
            double Error(int count) => Math.Abs((load(Real.WithElements(count).Solve(point)) / load(fine)) - 1);
            Assert.InRange(Error(10) / Error(20), 3, 5);
            Assert.InRange(Error(20) / Error(40), 3, 5);
            Assert.InRange(Error(40), 0, 1e-3);
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(11)]
    public void Each_annulus_balances_momentum_with_Prandtl_loss_or_Glauert_thrust(double ratio)
    {
        var point = new OperatingPoint(8, ratio * 8 / 40, 0);
        foreach (var element in Real.Solve(point).Elements)
        {
            var (r, a) = (element.RadiusMetres, element.AxialInduction);
            var sin = Math.Sin(Math.Atan2(8 * (1 - a), point.RotorRadiansPerSecond * r * (1 + element.TangentialInduction)));
            var loss = 4 / (Math.PI * Math.PI) * Math.Acos(Math.Exp(-1.5 * (40 - r) / (r * sin))) * Math.Acos(Math.Exp(-1.5 * (r - 4) / (4 * sin)));
            var thrust = a <= 0.4 ? 4 * loss * a * (1 - a) : (8.0 / 9) + (((4 * loss) - (40.0 / 9)) * a) + (((50.0 / 9) - (4 * loss)) * a * a);
            var torque = 4 * Math.PI * r * r * 1.225 * 8 * point.RotorRadiansPerSecond * (1 - a) * element.TangentialInduction * loss;

            Near.Relative(thrust * 1.225 * 64 * Math.PI * r, 3 * element.NormalNewtonsPerMetre, 1e-6);
            Near.Relative(torque, 3 * element.TangentialNewtonsPerMetre, 1e-6);
        }
    }

    [Fact]
    public void Any_speed_and_pitch_gives_finite_loads_below_the_Betz_limit()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var loads = Real.Solve(new(0.5 + (30 * random.NextDouble()), 2 * random.NextDouble(), (95 * random.NextDouble()) - 5));

            Assert.True(loads.Converged, $"{loads.Point}");
            Assert.True(double.IsFinite(loads.RootMomentNewtonMetres) && Real.PowerCoefficient(loads) < 16.0 / 27, $"{loads.Point}");
        }
    }

    [Fact]
    public void A_parked_flat_blade_carries_plain_drag()
    {
        var plate = new Polar([new(80, 0, 1.2), new(100, 0, 1.2)]);
        var rotor = new Rotor(new([new(1, 0.5, 0, plate), new(5, 0.5, 0, plate)]), 2, 1000);
        var loads = new RotorControl(3).Parked(rotor, 2);

        Near.Relative(2 * 1200 * 4, loads.ThrustNewtons, 1e-12);
        Near.Relative(1200 * 4 * 2, loads.RootMomentNewtonMetres, 1e-12);
        Assert.Equal(0, loads.PowerWatts);
    }

    [Fact]
    public void Pitch_holds_the_rated_power_and_sheds_load_even_where_fine_pitch_stalls()
    {
        var control = new RotorControl(7) { MaxRotorRpm = 18, RatedPowerWatts = 2e6 };
        RotorLoads[] above = [.. new[] { 13.0, 18, 25, 35 }.Select(flow => control.Operating(Real, flow))];

        Assert.Equal(0, control.Operating(Real, 8).Point.PitchDegrees);
        Assert.All(above, loads => Near.Relative(2e6, loads.PowerWatts, 1e-6));
        Assert.Equal(above, above.OrderBy(loads => loads.Point.PitchDegrees));
        Assert.Equal(above, above.OrderByDescending(loads => loads.RootMomentNewtonMetres));
    }

    [Fact]
    public void A_polar_is_continuous_at_its_ends_and_says_when_it_is_left()
    {
        Assert.Equal(1.1, Stalling.At(20.0001).Lift, 3);
        Assert.Equal(0.03, Stalling.At(-12.0001).Drag, 3);
        Assert.Equal(0, Stalling.At(90).Lift, 9);
        Assert.Equal(Stalling.At(5), Stalling.At(365));
        Assert.False(Stalling.Covers(21));
    }

    private static Rotor Ideal(double ratio) => new(Blade.Optimum(1e-3, 10, 3, ratio, DragFree, 8), 3, 1.225, elements: 200, prandtlLosses: false);
}
