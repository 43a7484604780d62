using FatigueMonitor.Fatigue;
using FatigueMonitor.Physics.Offshore;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>The damage at the mudline in one record of a sea state, scaled to a year, as a function of its phases. One thread owns it.</summary>
internal sealed class MonopileDamage(MonopileResponse response, DamageModel model)
{
    private readonly double[] _phases = new double[response.PhaseCount];
    private readonly double[] _stress = new double[response.Length];

    public int PhaseCount => response.PhaseCount;

    public static Monopile ReadPile(Section section)
    {
        var usual = new Monopile();
        return new()
        {
            DiameterMetres = section.Number("diameter_m", "The pile's outer diameter.", Bounds.Between(1, 20), usual.DiameterMetres),
            WallMetres = section.Number("wall_m", "Its wall thickness.", Bounds.Between(0.005, 0.4), usual.WallMetres),
            WaterDepthMetres = section.Number("water_depth_m", "The depth of the still water.", Bounds.Between(3, 100), usual.WaterDepthMetres),
            HubHeightMetres = section.Number("hub_height_m", "The hub's height above the water.", Bounds.Between(10, 300), usual.HubHeightMetres),
            TopMassKg = section.Number("top_mass_kg", "The mass of rotor and nacelle.", Bounds.Between(1e3, 1e7), usual.TopMassKg),
            FirstPeriodSeconds = section.Number("first_period_s", "The first natural period.", Bounds.Between(1, 20), usual.FirstPeriodSeconds),
            DampingRatio = section.Number("damping_ratio", "Structural and aerodynamic damping, as a share of critical.", Bounds.Between(0.002, 0.5), usual.DampingRatio),
        };
    }

    public static SeaState ReadSea(Section section) => new(
        section.Number("significant_height_m", "The significant wave height.", Bounds.Between(0.05, 20)),
        section.Number("peak_period_s", "The period of the spectrum's peak.", Bounds.Between(3, 18)),
        section.OptionalNumber("wind_m_s", "The mean wind at the hub. Left out, the waves act alone.", Bounds.Between(3, 25)));

    /// <summary>Each phase is 2π·Φ(u) (Horn and Jensen 2016, eq. 29). The record repeats, so its residue closes on itself.</summary>
    public double PerYear(ReadOnlySpan<double> u)
    {
        for (var i = 0; i < _phases.Length; i++)
        {
            _phases[i] = 2 * Math.PI * StandardNormal.Cdf(u[i]);
        }

        response.Stress(_phases, _stress);
        return model.DamageOf(RainflowCounter.Count(_stress, ResidueRule.Repeat)) * SpeedClimate.SecondsPerYear / (response.Length * response.StepSeconds);
    }
}
