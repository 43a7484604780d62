namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>range = shift + scale · distortion(parent).</summary>
internal sealed class DistortedRanges(Parent parent, Distortion distortion, double shift, double scale) : RangeDistribution
{
    public override double Exceedance(double range) => parent.Exceedance(distortion.ToParent((range - shift) / scale));

    internal override double RangeAt(Fractile fractile) => shift + (scale * distortion.FromParent(parent.ValueAt(fractile)));
}
