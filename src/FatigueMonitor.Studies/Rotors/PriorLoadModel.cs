using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>
/// The root stress that the agent should expect before it has measured any. The blade meets the flow's whole fluctuation once a turn,
/// at a fixed speed and pitch, so its stress is a narrow-band Gaussian process at the rotor's frequency f, with Rayleigh ranges:
/// the equivalent range at 1 Hz is 2√2·σ·(f·Γ(1 + m/2))^(1/m), and a record of N turns expects a gust of √(2 ln N) + γ/√(2 ln N) deviations.
/// </summary>
internal sealed record PriorLoadModel(double SectionModulusCubicMetres, double TurbulenceIntensity, double Slope, double RecordSeconds, double Cov)
{
    private const int Digits = 3;

    /// <summary>Stall can put the largest load short of the largest gust, so gusts are tried in steps.</summary>
    private const int GustSteps = 4;

    public static PriorLoadModel Read(Section prior) => new(
        prior.Number("section_modulus_m3", "At the gauge on the blade's root.", Bounds.Between(1e-9, 1e3)),
        prior.Number("turbulence_intensity", "The flow's standard deviation over its mean, waves included, such as 0.12.", Bounds.Between(0.005, 0.5)),
        prior.Number("slope", "Of the blade's S-N curve.", Bounds.Between(1, 30)),
        prior.Number("record_s", "The agent's record length.", Bounds.Between(1, 86400), 600),
        prior.Number("cov", "How far the agent should distrust these stresses.", Bounds.Between(0, 1), 0.3));

    /// <summary>The agent's <c>prior_loads</c>, for two or more rows at which the rotor turns.</summary>
    public JsonObject Describe(RotorDesign design, IReadOnlyList<RotorRow> rows)
    {
        JsonArray Column(Func<RotorRow, double> value) => Json.Array(rows.Select(row => Numbers.Round(value(row), Digits)));
        double Stress(RotorRow row, double deviations) =>
            Mpa(design.Rotor.Solve(row.Loads.Point, _ => deviations * TurbulenceIntensity * row.Flow).RootMomentNewtonMetres);

        double Range(RotorRow row)
        {
            double[] stresses = [Stress(row, -1), Stress(row, 0), Stress(row, 1)];
            return Math.Sqrt(2) * (stresses.Max() - stresses.Min()) * Math.Pow(Hertz(row) * SpecialFunctions.Gamma(1 + (Slope / 2)), 1 / Slope);
        }

        var prior = new JsonObject
        {
            ["speed_m_s"] = Json.Array(rows.Select(row => row.Flow)),
            ["mean_mpa"] = Column(row => Stress(row, 0)),
            ["range_mpa"] = Column(Range),
            ["cycles_hz"] = 1,
            ["peak_mpa"] = Column(row => Enumerable.Range(-GustSteps, (2 * GustSteps) + 1).Max(step => Math.Abs(Stress(row, LargestGust(row) * step / GustSteps)))),
            ["cov"] = Cov,
        };
        if (rows[0].ParkedMomentKilonewtonMetres is not null)
        {
            prior["parked_peak_mpa"] = Column(row => Math.Abs(Mpa(1000 * row.ParkedMomentKilonewtonMetres!.Value)) * Math.Pow(1 + (LargestGust(row) * TurbulenceIntensity), 2));
        }

        return prior;
    }

    private static double Hertz(RotorRow row) => row.Loads.Point.RotorRpm / 60;

    private double Mpa(double newtonMetres) => newtonMetres / SectionModulusCubicMetres / 1e6;

    private double LargestGust(RotorRow row)
    {
        var mode = Math.Sqrt(2 * Math.Log(Math.Max(2, Hertz(row) * RecordSeconds)));
        return mode + (Constants.EulerMascheroni / mode);
    }
}
