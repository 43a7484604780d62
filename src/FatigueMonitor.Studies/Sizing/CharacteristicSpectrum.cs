using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics.Integration;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>The design code's spectrum of moment ranges, in kN·m: n cycles exceed X(n) = X_a + k_R·X_c·(1 − ln n / ln 3N_r).</summary>
/// <param name="OffsetKnm">X_a.</param>
/// <param name="MomentKnm">X_c = ρ/2·w²·c·C_L·R²/3, with w the flow that the blade meets at two thirds of its radius.</param>
/// <param name="Revolutions">N_r, in the design life.</param>
/// <param name="Scale">k_R, or null until it is calibrated.</param>
internal sealed record CharacteristicSpectrum(double OffsetKnm, double MomentKnm, double Revolutions, double? Scale)
{
    private const int Nodes = 128;

    public static CharacteristicSpectrum Read(Section section, double designYears)
    {
        var radius = section.Number("radius_m", "From the hub's centre to the tip.", Bounds.Between(0.01, 500));
        var chord = section.Number("chord_m", "At two thirds of the radius.", Bounds.Between(0.001, 50));
        var lift = section.Number("lift_coefficient", "At two thirds of the radius.", Bounds.Between(0.01, 5));
        var rotorHz = section.Number("rotor_rpm", "The rotor's speed.", Bounds.Between(0.1, 5000)) / 60;
        var stallSpeed = section.Number("stall_speed_m_s", "The flow speed at which the blade stalls.", Bounds.Between(0, 100));
        var density = section.Number("density_kg_m3", "Of the water or air.", Bounds.Between(0.1, 2000));
        var speedSquared = Math.Pow(4 * Math.PI / 3 * rotorHz * radius, 2) + (stallSpeed * stallSpeed);
        return new(
            section.Number("offset_kn_m", "X_a, the spectrum's least range.", Bounds.Between(0, 1e9), 0),
            density / 2 * speedSquared * chord * lift * radius * radius / 3 / 1000,
            rotorHz * designYears * SpeedClimate.SecondsPerYear,
            section.OptionalNumber("k_r", "The scale k_R. Where there are loads, leave it out: it is calibrated to their damage.", Bounds.Between(1e-6, 1e6)));
    }

    /// <summary>The spectrum from its largest cycle, n = 1, to n = 3N_r, at the nodes of a quadrature in ln n.</summary>
    public Cycle[] ToCycles(double meanKnm)
    {
        var rule = new GaussLegendreRule(0, Math.Log(3 * Revolutions), Nodes);
        return [.. rule.Abscissas.Zip(rule.Weights, (logN, weight) => new Cycle(OffsetKnm + (Scale!.Value * MomentKnm * (1 - (logN / rule.IntervalEnd))), meanKnm, weight * Math.Exp(logN)))];
    }

    /// <summary>With the k_R that does the given damage.</summary>
    public CharacteristicSpectrum CalibratedTo(double damage, DamageModel model, double meanKnm) => this with
    {
        Scale = TargetSearch.Solve(scale => Math.Log(model.DamageOf((this with { Scale = scale }).ToCycles(meanKnm))), Math.Log(damage), start: 1, reach: 1e6)
            ?? throw new InputException($"No k_R gives the characteristic spectrum the loads' damage of {damage:G4}. Lower \"offset_kn_m\", and check the units of the loads."),
    };
}
