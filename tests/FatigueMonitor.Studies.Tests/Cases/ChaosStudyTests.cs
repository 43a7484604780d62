using FatigueMonitor.Studies.Chaos;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Studies.Tests.Cases;

public class ChaosStudyTests
{
    private const double RecordsPerYear = 365.25 * 144;

    private static CaseFile Formula(string changes = "") =>
        new CaseFile("{ 'study': 'chaos', 'damage_rate': 'x^3', 'parameter': { 'distribution': 'normal', 'mean': 10, 'sd': 2 } }").With(changes);

    private static CaseFile Ledger(string changes = "") =>
        Formula($"'damage_rate': null, 'ledger': {{ 'config': {Json.ToText(Repository.PathOf("global.json"))}, 'detail': 'root' }}").With(changes);

    /// <summary>Running records whose yearly damage is the cube of the flow, times a scatter of mean 1.</summary>
    private static List<LedgerRecord> Running(int count, double meanFlow = 10, double sdFlow = 2)
    {
        var random = new Random(7);
        return [.. Normal.Samples(random, meanFlow, sdFlow).Take(count).Select(flow =>
            new LedgerRecord(600, []) { FlowMetresPerSecond = flow, Operating = true, Damage = Math.Pow(flow, 3) * (0.5 + random.NextDouble()) / RecordsPerYear })];
    }

    private static StudyContext With(IEnumerable<LedgerRecord> records) => new() { Ledgers = new OneLedger(records) };

    [Fact]
    public void The_Morison_example_is_reproduced()
    {
        var output = CaseFile.Shipped("morison-chaos").Run();
        Assert.All(new[] { 16.744, 5.270, 1.361, 0.144 }, (coefficient, j) => Assert.Equal(coefficient, output.At($"coefficients.{j}"), 5e-4));
        Assert.All(new[] { 15.781, 5.088, 0.955 }, (printed, j) => Near.Relative(printed, output.At($"gauss.coefficients.{j}"), 0.01));
        Assert.Empty(output.WarningText());
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.706)]
    public void Without_drag_the_force_is_Gaussian_and_has_the_narrow_band_rate(double irregularity) =>
        Near.Relative(4.78731 / irregularity, new MorisonForce(irregularity, 3).DamageRate(0), 2e-6);

    [Fact]
    public void A_cube_expands_exactly_and_gives_Cornells_indices()
    {
        var output = Formula("'life': { 'duration': 20, 'periods': 16, 'capacity': { 'distribution': 'lognormal', 'mean': 2e5, 'cov': 0.5 } }").Run();

        // (10 + 2Z)³ = 1000 + 600·Z + 120·Z² + 8·Z³.
        Assert.All(new[] { 1120, 624, 120 * Math.Sqrt(2), 8 * Math.Sqrt(6) }, (coefficient, j) => Near.Relative(coefficient, output.At($"coefficients.{j}"), 1e-10));
        Assert.All(new double[] { 1000, 600, 120 }, (coefficient, j) => Near.Relative(coefficient, output.At($"gauss.coefficients.{j}"), 1e-5));
        var (covSquared, margin) = ((624 * 624 + 28_800 + 384) / (1120.0 * 1120), Math.Log(2e5 / Math.Sqrt(1.25) / (20 * 1120)));
        Near.Relative(Math.Sqrt(covSquared), output.At("cov"), 1e-10);
        Near.Relative(margin / Math.Sqrt(Math.Log(1.25) + covSquared), output.At("shared.cornell_index"), 1e-9);
        Near.Relative(margin / Math.Sqrt(Math.Log(1.25) + covSquared / 16), output.At("independent.cornell_index"), 1e-9);
    }

    [Fact]
    public void Too_low_a_degree_is_pointed_out() => Assert.Contains("Raise \"degree\"", Formula("'degree': 1").Run().WarningText());

    [Theory]
    [InlineData("")]
    [InlineData("'parameter': null")]
    public void Regression_on_records_recovers_the_quadrature_and_skips_what_does_not_belong(string change)
    {
        LedgerRecord[] others =
        [
            new(600, []) { FlowMetresPerSecond = 15, Operating = false, Damage = 1 }, new(600, []) { Operating = true, Damage = 1 },
            new(5, []) { FlowMetresPerSecond = 9, Operating = true, Damage = 1 },
        ];
        var output = Ledger(change).Run(With([.. Running(5000), .. others]));

        Assert.Equal(5000, output.At("records"));
        Near.Relative(1120, output.At("coefficients.0"), 0.03);
        Near.Relative(624, output.At("coefficients.1"), 0.05);
        Near.Relative(0.578, output.At("cov"), 0.05);
    }

    [Fact]
    public void Records_that_cover_little_of_the_parameter_get_a_warning() =>
        Assert.Contains("rest on extrapolation", Ledger().Run(With(Running(2000, meanFlow: 9, sdFlow: 0.7))).WarningText());

    [Fact]
    public void A_ledger_that_cannot_answer_says_why()
    {
        Assert.Contains("needs 40 records, and 0 of the 0", Ledger().Refusal(With([])));
        Assert.Contains("needs 40 records, and 0 of the 100", Ledger("'against': 'turbulence'").Refusal(With(Running(100))));
        Assert.Contains("varies too little", Ledger().Refusal(With(Running(100, sdFlow: 0))));
        Assert.Contains("no coefficient of variation", Ledger().Refusal(With(Running(100).Select(record => record with { Damage = 0 }))));
    }

    [Theory]
    [InlineData("'damage_rate': 'x^2.5'", "no finite value at x = -")]
    [InlineData("'damage_rate': '-x'", "no coefficient of variation")]
    [InlineData("'damage_rate': null", "exactly one source")]
    [InlineData("'parameter': 3", "must be uncertain")]
    [InlineData("'life': { 'duration': 1, 'capacity': { 'distribution': 'normal', 'mean': 1, 'cov': 0.3 } }", "can be negative")]
    public void A_bad_expansion_names_its_fault(string change, string message) => Assert.Contains(message, Formula(change).Refusal());

    private sealed class OneLedger(IEnumerable<LedgerRecord> records) : ILedgerSource
    {
        public StoredLedger Read(string configurationPath, string detail) => new(records, [], []);
    }
}
