using System.Globalization;

namespace FatigueMonitor.Fatigue.Tests.Damage;

public class SnCurveTests
{
    [Fact]
    public void TheCatalogueHoldsTheTablesOfDnvRpC203()
    {
        var rows = File.ReadLines(Repository.PathOf("tests/FatigueMonitor.Fatigue.Tests/Damage/dnv-rp-c203-2016.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(rows.Count, CurveCatalogue.All.Count(entry => entry.Name.StartsWith("dnv", StringComparison.Ordinal)));
        foreach (var row in rows)
        {
            var entry = CurveCatalogue.Get($"dnv-2016/{row[0]}/{row[1]}");
            var numbers = row[2..].Select(cell => cell == "" ? 0 : double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();
            Assert.Equal(new SnSegment[] { new(numbers[1], numbers[0]), new(numbers[3], numbers[2]) }.Where(segment => segment.Slope > 0), entry.Curve.Segments);
            Assert.Equal(numbers[5], entry.ThicknessExponent);

            // The intercepts are printed to three decimals, so the lines cross only near the stated life.
            Assert.All(entry.Curve.KneeRanges, knee => Near.Relative(numbers[4], entry.Curve.CyclesToFailure(knee), 0.015));
        }
    }

    [Theory]
    [InlineData("B1", 106.97), InlineData("C", 73.10), InlineData("D", 52.63), InlineData("F", 41.52), InlineData("W3", 21.05)]
    public void DnvCurvesInAirGiveThePrintedFatigueLimit(string name, double rangeMpa) =>
        Near.Relative(rangeMpa, CurveCatalogue.Get($"DNV-2016/AIR/{name}").Curve.RangeAt(1e7), 1e-3);

    [Theory]
    [InlineData(160), InlineData(71), InlineData(36)]
    public void EurocodeCurvesHaveTheirLimitsAtThePrintedShares(int category)
    {
        var curve = CurveCatalogue.Get($"en1993/{category}").Curve;
        Near.Relative(2e6, curve.CyclesToFailure(category), 1e-12);
        Near.Relative(0.737 * category, curve.KneeRanges.Single(), 1e-3);
        Near.Relative(0.549 * 0.737 * category, curve.CutOffRange, 1e-3);
        Near.Relative(1e8, curve.CyclesToFailure(curve.CutOffRange), 1e-12);
        Assert.Equal(double.PositiveInfinity, curve.CyclesToFailure(0.999 * curve.CutOffRange));
    }

    [Fact]
    public void TheKneeIsWhereTheLinesCross()
    {
        var curve = new SnCurve([new(11.764, 3), new(15.606, 5)]);
        Assert.Equal(83.4, curve.KneeRanges.Single(), 0.05);
        Near.Relative(Math.Pow(10, 11.764) / Math.Pow(84, 3), curve.CyclesToFailure(84), 1e-12);
        Near.Relative(Math.Pow(10, 15.606) / Math.Pow(83, 5), curve.CyclesToFailure(83), 1e-12);
    }

    [Fact]
    public void AStrainLifeCurveTakesHalfTheRangeOverTheModulus() =>
        Near.Relative(Math.Pow(10, -12.2978 - (7.8794 * Math.Log10(0.002))), SnCurve.FromStrainAmplitude(-12.2978, 7.8794, 29_700).CyclesToFailure(118.8), 1e-12);

    [Fact]
    public void CurvesThatMakeNoSenseAreRefused()
    {
        SnSegment[][] curves = [[], [new(12, -3)], [new(double.NaN, 3)], [new(12, 3), new(13, 3)], [new(12, 3), new(15, 5), new(25, 7)]];
        Assert.All(curves, segments => Assert.Throws<ArgumentException>(() => new SnCurve(segments)));
        Assert.Throws<KeyNotFoundException>(() => CurveCatalogue.Get("D"));
    }
}
