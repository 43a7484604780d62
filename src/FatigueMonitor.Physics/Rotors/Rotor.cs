using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Physics.Rotors;

/// <summary>
/// Steady blade-element momentum theory in axial flow, with Prandtl's tip and hub losses and Glauert's correction for heavy loading.
/// Each element's two induction factors are reduced to one equation in the inflow angle (Ning's form), which a bracketed search solves.
/// </summary>
internal sealed class Rotor(Blade blade, int blades, double densityKgPerCubicMetre, int elements = 40, bool prandtlLosses = true)
{
    private const double SmallAngle = 1e-6;
    private readonly BladeElement[] _elements = blade.Divide(elements);

    public Blade Blade => blade;

    public int Blades => blades;

    public double RadiusMetres => blade.TipRadiusMetres;

    public Rotor WithElements(int count) => new(blade, blades, densityKgPerCubicMetre, count, prandtlLosses);

    public double ThrustCoefficient(RotorLoads loads) => loads.ThrustNewtons / DynamicForce(loads.Point);

    public double PowerCoefficient(RotorLoads loads) => loads.PowerWatts / (DynamicForce(loads.Point) * loads.Point.FlowMetresPerSecond);

    /// <param name="point">Where the rotor runs.</param>
    /// <param name="extraFlow">What is added to the flow at each radius, as by a wave. The root moment is then that of a blade in this flow.</param>
    public RotorLoads Solve(OperatingPoint point, Func<double, double>? extraFlow = null)
    {
        var solved = new ElementLoads[_elements.Length];
        double thrust = 0, torque = 0, rootMoment = 0;
        for (var index = 0; index < solved.Length; index++)
        {
            var element = _elements[index];
            var loads = solved[index] = Solve(element, point with { FlowMetresPerSecond = point.FlowMetresPerSecond + (extraFlow?.Invoke(element.RadiusMetres) ?? 0) });
            thrust += loads.NormalNewtonsPerMetre * element.WidthMetres;
            torque += loads.TangentialNewtonsPerMetre * element.WidthMetres * element.RadiusMetres;
            rootMoment += loads.NormalNewtonsPerMetre * element.WidthMetres * (element.RadiusMetres - blade.RootRadiusMetres);
        }

        return new(point, blades * thrust, blades * torque, rootMoment, solved);
    }

    /// <summary>
    /// 1 / (1 − a) for the loading k = σ·C_n / (4F·sin²φ). Momentum theory gives a = k / (1 + k) up to a = 0.4. Beyond, Glauert's
    /// empirical thrust holds, in Buhl's form C_T = 8/9 + (4F − 40/9)·a + (50/9 − 4F)·a², set equal to the element's 4Fk·(1 − a)².
    /// </summary>
    internal static double InverseAxialSlowing(double loading, double loss)
    {
        if (loading <= 2.0 / 3)
        {
            return 1 + loading;
        }

        var half = (5.0 / 3) - loss;
        return half + Math.Sqrt((half * half) + (2 * loss * (loading + 1)) - (25.0 / 9));
    }

    private ElementLoads Solve(BladeElement element, OperatingPoint point)
    {
        var (flow, spin) = (point.FlowMetresPerSecond, point.RotorRadiansPerSecond * element.RadiusMetres);
        var undisturbed = Math.Atan2(flow, spin);
        if (flow <= 0 || spin <= 0)
        {
            return Loads(element, point, undisturbed, axial: 0, tangential: 0, converged: true);
        }

        double Residual(double inflow)
        {
            var (inverseSlowing, swirl) = Induction(element, point, inflow);
            return (Math.Sin(inflow) * inverseSlowing) - ((Math.Cos(inflow) - swirl) * flow / spin);
        }

        // The second bracket is for a nearly still blade, whose wake can turn faster than it does.
        if (!TryRoot(Residual, SmallAngle, Math.PI / 2, out var root) && !TryRoot(Residual, Math.PI / 2, Math.PI - SmallAngle, out root))
        {
            return Loads(element, point, undisturbed, axial: 0, tangential: 0, converged: false);
        }

        var balance = Induction(element, point, root);
        return Loads(element, point, root, 1 - (1 / balance.InverseSlowing), balance.Swirl / (Math.Cos(root) - balance.Swirl), converged: true);
    }

    private static bool TryRoot(Func<double, double> residual, double lower, double upper, out double root) =>
        Brent.TryFindRoot(residual, lower, upper, 1e-11, 200, out root);

    /// <summary>1 / (1 − a), and the swirl σ·C_t / (4F·sin φ) = cos φ · a′ / (1 + a′).</summary>
    private (double InverseSlowing, double Swirl) Induction(BladeElement element, OperatingPoint point, double inflow)
    {
        var (normal, tangential) = ForceCoefficients(element, point, inflow);
        var sin = Math.Sin(inflow);
        var loss = PrandtlLoss(element.RadiusMetres, sin);
        var solidity = blades * element.ChordMetres / (2 * Math.PI * element.RadiusMetres);
        var scale = solidity / (4 * loss * sin);
        return (InverseAxialSlowing(scale * normal / sin, loss), scale * tangential);
    }

    private double PrandtlLoss(double radius, double sinInflow)
    {
        double Loss(double distance, double reference) => 2 / Math.PI * Math.Acos(Math.Exp(-blades * distance / (2 * reference * sinInflow)));
        return prandtlLosses ? Loss(RadiusMetres - radius, radius) * Loss(radius - blade.RootRadiusMetres, blade.RootRadiusMetres) : 1;
    }

    private ElementLoads Loads(BladeElement element, OperatingPoint point, double inflow, double axial, double tangential, bool converged)
    {
        var relative = double.Hypot(point.FlowMetresPerSecond * (1 - axial), point.RotorRadiansPerSecond * element.RadiusMetres * (1 + tangential));
        var force = densityKgPerCubicMetre / 2 * relative * relative * element.ChordMetres;
        var coefficients = ForceCoefficients(element, point, inflow);
        var attack = AttackDegrees(element, point, inflow);
        return new(
            element.RadiusMetres, element.WidthMetres, axial, tangential, attack,
            force * coefficients.Normal, force * coefficients.Tangential, element.PolarCovers(attack), converged);
    }

    private static (double Normal, double Tangential) ForceCoefficients(BladeElement element, OperatingPoint point, double inflow)
    {
        var (lift, drag) = element.Coefficients(AttackDegrees(element, point, inflow));
        var (sin, cos) = Math.SinCos(inflow);
        return ((lift * cos) + (drag * sin), (lift * sin) - (drag * cos));
    }

    private static double AttackDegrees(BladeElement element, OperatingPoint point, double inflow) =>
        double.RadiansToDegrees(inflow) - element.TwistDegrees - point.PitchDegrees;

    private double DynamicForce(OperatingPoint point) => densityKgPerCubicMetre / 2 * Math.PI * Math.Pow(RadiusMetres * point.FlowMetresPerSecond, 2);
}
