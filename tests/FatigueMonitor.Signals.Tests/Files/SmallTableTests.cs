using System.Text;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Signals.Tests.Files;

public class SmallTableTests
{
    [Fact]
    public void A_spreadsheet_of_coupons_gives_numbers_words_and_lines()
    {
        var table = Read("Coupon tests\n\nCoupon;Stress amplitude (MPa);Cycles;Run-out\nA1;120,5;1,2E+05;no\n\nA2;80;;yes\n");
        Assert.Equal([120.5, 80], table.FilledNumbers(table.Require("strain", "stress_amplitude")));
        Assert.Equal([120_000, double.NaN], table.Numbers(table.Require("cycles")));
        Assert.Equal(["no", "yes"], table.Texts(table.Require("runout")));
        Assert.Equal("MPa", table.Columns[1].Unit);
        Assert.Null(table.Dates());
        Assert.StartsWith("t.csv, line 6:", Assert.Throws<InputException>(() => table.FilledNumbers(2)).Message);
    }

    [Fact]
    public void Ten_years_of_river_discharge_keep_their_dates()
    {
        var table = SmallTable.Load(Needs.Data("mhkit/tanana_discharge_data.csv"));
        Assert.Equal(new DateTimeOffset(2009, 8, 25, 0, 0, 0, TimeSpan.Zero), table.Dates()![0]);
        Assert.Equal(1084.535120358225, table.Numbers(table.Require("Tanana"))[0]);
        Assert.Equal(File.ReadLines(table.Name).Count() - 1, table.RowCount);
    }

    [Fact]
    public void Advice_names_no_option_that_a_study_lacks() =>
        Assert.EndsWith("Save the dates as in 2024-01-31.", Assert.Throws<InputException>(() => Read("day,flow\n01/02/2024,5\n01/03/2024,6\n").Dates()).Message);

    private static SmallTable Read(string text) => SmallTable.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "t.csv");
}
