using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Materials.Tests;

public class VariableSettingsTests
{
    private static RandomVariable Read(string json, bool positive = false) =>
        SettingsFile.Parse($"{{ \"x\": {json.Replace('\'', '"')} }}").Read(root => VariableSettings.Read(root, "x", "A variable.", positive: positive));

    [Theory]
    [InlineData("2.5", "constant", 2.5, 0)]
    [InlineData("{ 'distribution': 'Lognormal', 'mean': 2, 'cov': 0.3 }", "lognormal", 2, 0.6)]
    [InlineData("{ 'distribution': 'normal', 'mean': -2, 'cov': 0.3 }", "normal", -2, 0.6)]
    [InlineData("{ 'distribution': 'gumbel', 'mean': 2, 'sd': 0.3 }", "gumbel", 2, 0.3)]
    [InlineData("{ 'distribution': 'weibull', 'scale': 3, 'shape': 1 }", "weibull", 3, 3)]
    [InlineData("{ 'distribution': 'uniform', 'lower': 0, 'upper': 6 }", "uniform", 3, 1.7320508)]
    [InlineData("{ 'distribution': 'normal', 'mean': 0, 'sd': 1, 'lower': 0 }", "truncated normal", 0.7978846, 0.6028103)]
    public void Each_form_gives_its_variable(string json, string distribution, double mean, double sd)
    {
        var variable = Read(json);
        Assert.Equal(distribution, variable.Distribution);
        Assert.Equal(mean, variable.Mean, 1e-6);
        Assert.Equal(sd, variable.StandardDeviation, 1e-6);
    }

    [Theory]
    [InlineData("0", "above 0")]
    [InlineData("{ 'distribution': 'lognormal', 'mean': 1, 'cov': 30 }", "at most 5")]
    [InlineData("{ 'distribution': 'lognormal', 'mean': 1 }", "add \"cov\" or \"sd\"")]
    [InlineData("{ 'distribution': 'lognormal', 'mean': 1, 'cov': 0.1, 'sd': 0.1 }", "not both")]
    [InlineData("{ 'distribution': 'lognormal', 'mean': 1, 'cvo': 0.1 }", "\"cvo\" is not known")]
    [InlineData("{ 'distribution': 'lognormal', 'mean': 1, 'cov': 0.1, 'upper': -1 }", "never lies within")]
    [InlineData("{ 'distribution': 'weibull', 'scale': 1, 'cov': 0.1 }", "either")]
    [InlineData("{ 'distribution': 'uniform', 'lower': 2, 'upper': 1 }", "must be above \"lower\"")]
    [InlineData("{ 'distribution': 'uniform', 'lower': -3, 'upper': 1 }", "its median is -1")]
    public void A_bad_variable_names_its_fault(string json, string fault) => Assert.Contains(fault, Assert.Throws<InputException>(() => Read(json, positive: true)).Message);
}
