using FatigueMonitor.Studies.Formulas;

namespace FatigueMonitor.Studies.Tests.Cases;

public class FormulaTests
{
    private static Formula Parse(string text) => FormulaParser.Parse(text, ["x", "load_kn"], new HashSet<string>());

    [Theory]
    [InlineData("1 + 2 * x - load_kn / 5", 5)]
    [InlineData("10 - 4 - x", 3)]
    [InlineData("24 / 4 / x", 2)]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2 ** -1 * x", 1.5)]
    [InlineData("(1 + x) * -(.5e1)", -20)]
    [InlineData("min(x, load_kn, 2) + max(x, load_kn)", 12)]
    [InlineData("ln(exp(x)) + log10(load_kn) + sqrt(abs(-16)) + gamma(x + 1)", 14)]
    [InlineData("sin(pi / 2) + cos(pi) + tan(pi / 4)", 1)]
    public void Arithmetic_follows_the_rules_of_mathematics(string text, double expected) => Assert.Equal(expected, Parse(text)([3, 10]), 1e-12);

    [Theory]
    [InlineData("x - laod_kn", "at character 5, \"laod_kn\": this name is not known. Did you mean \"load_kn\"?")]
    [InlineData("x < load_kn", "not a comparison")]
    [InlineData("log(x)", "ln or log10")]
    [InlineData("sqr(x)", "Did you mean \"sqrt\"?")]
    [InlineData("2x", "one of + - * / ^")]
    [InlineData("x(1 + 2)", "put *")]
    [InlineData("1,5 * x", "decimals with a point")]
    [InlineData("sqrt(x, 2)", "an operator or )")]
    [InlineData("(x + 1", "at the end")]
    [InlineData("x + 1)", "never opened")]
    [InlineData("x *", "a number, a name or (")]
    [InlineData("1e999", "too large")]
    public void A_slip_is_named_with_its_place(string text, string message) => Assert.Contains(message, Assert.Throws<FormatException>(() => Parse(text)).Message);

    [Fact]
    public void No_formula_can_exhaust_the_stack()
    {
        Assert.Contains("nest", Assert.Throws<FormatException>(() => Parse(new string('(', 3000))).Message);
        Assert.Contains("characters", Assert.Throws<FormatException>(() => Parse(string.Join('+', Enumerable.Repeat('x', 100_000)))).Message);
        Assert.Equal(2000, Parse(string.Join('+', Enumerable.Repeat('x', 2000)))([1, 0]));
    }
}
