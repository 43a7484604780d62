using System.Text.RegularExpressions;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports.Tests;

public class ReportTests
{
    [Theory]
    [InlineData(0, "0")]
    [InlineData(0.123456, "0.1235")]
    [InlineData(-12.29781, "-12.3")]
    [InlineData(1094, "1094")]
    [InlineData(737_879.4, "737,879")]
    [InlineData(0.006904, "0.006904")]
    [InlineData(5.911e-6, "5.911e-6")]
    [InlineData(9.99999e-5, "1e-4")]
    [InlineData(7.363e7, "7.363e7")]
    [InlineData(double.NaN, "n/a")]
    [InlineData(double.PositiveInfinity, "n/a")]
    public void Numbers_read_well_at_any_size(double value, string text) => Assert.Equal(text, Numbers.Format(value));

    [Fact]
    public void Text_aligns_words_left_and_numbers_right()
    {
        var report = new Report("Damage").Facts(("Cycles", Cell.Count(1234.5))).Table(["Detail", "Sum"], [["root", 0.5], ["tower base", 12.25]]);

        Assert.Equal("Damage\n======\n\nCycles  1,234.5\n\nDetail        Sum\n----------  -----\nroot          0.5\ntower base  12.25\n", TextRenderer.Render(report));
    }

    [Fact]
    public void Paragraphs_wrap_and_keep_every_word()
    {
        var lines = TextRenderer.Render(new Report("T").Paragraph(string.Join(' ', Enumerable.Repeat("fatigue", 40)))).Split('\n');

        Assert.All(lines, line => Assert.True(line.Length <= 100));
        Assert.Equal(40, lines.Sum(line => Regex.Count(line, "fatigue")));
    }

    [Fact]
    public void A_name_stays_text_wherever_it_appears()
    {
        const string Name = "<i a=\"b\">&\u001b";
        var chart = new Chart(Name, new(Name, Name), new(Name) { Ticks = [new(1, Name)] }).Line(Name, [(0, 0), (1, 2)]).LimitX(Name, 1).HeatMap(new(Name), []);
        var report = new Report(Name) { Subtitle = Name }.Heading(Name).Paragraph(Name).Warning(Name).Facts((Name, Name)).Table([Name], [[Name]]).Chart(chart).Code(Name);

        var html = HtmlRenderer.Render(report);

        Assert.DoesNotContain("<i ", html, StringComparison.Ordinal);
        Assert.Contains("&lt;i a=&quot;b&quot;&gt;&amp;", html, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', html + TextRenderer.Render(report));
    }

    [Fact]
    public void Csv_keeps_digits_quotes_separators_and_disarms_formulas()
    {
        var text = new StringWriter();

        new CsvWriter(text).WriteRow(-0.1234567890123, double.NaN, "a,\"b\"", "=1+1", " -x", 7, (DateTimeOffset?)null);

        Assert.Equal("-0.1234567890123,,\"a,\"\"b\"\"\",'=1+1,' -x,7,\n", text.ToString());
    }
}
