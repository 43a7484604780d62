using System.Numerics;

namespace FatigueMonitor.Physics.Offshore;

/// <summary>
/// One mode, by the mode-acceleration method: the moment at the base is the loads' static moment plus that of the mode's inertia,
/// M = M_static + lever·(k·q − F), where F is the modal force and k·q the spring's.
/// </summary>
/// <param name="RadiansPerSecond">The natural frequency.</param>
/// <param name="DampingRatio">The share of critical damping, below 1.</param>
/// <param name="LeverMetres">∫mφz dz / ∫mφ² dz.</param>
internal readonly record struct BendingMode(double RadiansPerSecond, double DampingRatio, double LeverMetres)
{
    /// <summary>The steady spring force over a harmonic modal force.</summary>
    public Complex Amplification(double radiansPerSecond)
    {
        var ratio = radiansPerSecond / RadiansPerSecond;
        return 1 / new Complex(1 - (ratio * ratio), 2 * DampingRatio * ratio);
    }
}

/// <summary>A mode stepped through time. Each step is exact for a force that is constant over it, so any step is stable.</summary>
internal sealed class ModalOscillator(BendingMode mode, double stepSeconds)
{
    private readonly Complex _pole = mode.RadiansPerSecond * new Complex(-mode.DampingRatio, Math.Sqrt(1 - (mode.DampingRatio * mode.DampingRatio)));
    private Complex? _decay;

    /// <summary>The free vibration: its real part is the spring force less the applied one.</summary>
    private Complex _vibration;
    private double? _force;

    /// <summary>Applies a force for one step, and returns the spring force less it at the step's middle. The first call starts at rest.</summary>
    public double Step(double force)
    {
        var halfStep = _decay ??= Complex.Exp(_pole * stepSeconds / 2);

        // A jump in the force moves the equilibrium, and leaves displacement and velocity as they were.
        var jump = force - (_force ?? force);
        _force = force;
        var middle = (_vibration - (jump * new Complex(1, _pole.Real / _pole.Imaginary))) * halfStep;
        _vibration = middle * halfStep;
        return middle.Real;
    }
}
