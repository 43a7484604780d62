namespace FatigueMonitor.Fatigue.Tests;

public class ReadmeTests
{
    [Fact]
    public void TheExamplesGiveWhatTheySay()
    {
        double[] stressMpa = [-40, 20, -60, 100, -20, 60, -80, 80, -40];
        var cycles = RainflowCounter.Count(stressMpa);   // as ASTM E1049: what stays open counts as half cycles

        var weld = new DamageModel(CurveCatalogue.Get("dnv-2016/air/D").Curve);
        double damage = weld.DamageOf(cycles);           // 6.0e-6

        var counter = new RainflowCounter();
        var spectrum = new LoadSpectrum();
        foreach (double[] block in stressMpa.Chunk(4))
        {
            counter.Add(block, spectrum);                // NaN is a missing sample
        }

        var soFar = spectrum.Clone();
        counter.ReadResidue(ResidueRule.Half, soFar);    // changes nothing in the counter

        var laminate = new DamageModel(
            SnCurve.FromStrainAmplitude(log10K: -12.3, slope: 7.88, youngsModulus: 29_700),
            MeanStressRule.Goodman(strength: 322));
        double laminateDamage = laminate.DamageOf(soFar);

        using var saved = new MemoryStream();
        counter.Write(new BinaryWriter(saved));
        saved.Position = 0;
        var resumed = RainflowCounter.Read(new BinaryReader(saved));

        // The standard's example times 20: ranges of 60, 80, 120, 160 and 180 MPa, all above the curve's knee.
        Near.Relative(1094 * 8000 / Math.Pow(10, 12.164), damage, 1e-12);
        Assert.Equal(6.0e-6, damage, 0.05e-6);
        Near.Relative(laminate.DamageOf(cycles), laminateDamage, 1e-9);
        Assert.Equal([-40, 20, -60, 100, -80, 80, -40], resumed.GetResidue());
    }

    [Fact]
    public void ThePackageShowsTheseExamples() => Examples.AreIn("src/FatigueMonitor.Fatigue/README.md", "tests/FatigueMonitor.Fatigue.Tests/ReadmeTests.cs");
}
