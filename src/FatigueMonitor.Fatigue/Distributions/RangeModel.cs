namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>Families of range distributions, from Lange, Probabilistic Fatigue Methodology and Wind Turbine Reliability (1996), chapters 3 and 4.</summary>
public enum RangeModel
{
    /// <summary>Matches the mean.</summary>
    Exponential,

    /// <summary>Matches the mean.</summary>
    Rayleigh,

    /// <summary>Matches the mean and standard deviation.</summary>
    Weibull,

    /// <summary>Matches the mean and standard deviation.</summary>
    Lognormal,

    /// <summary>Also matches a skewness between those of the Weibull distributions of twice and half its parent's shape (eqs. 4.12 and 4.13).</summary>
    QuadraticWeibull,

    /// <summary>Matches four moments with a rising cubic of a Weibull variable, or its inverse (eqs. 3.7 and 3.8).</summary>
    CubicWeibull,

    /// <summary>Matches four moments with a rising cubic of a Gumbel variable, or its inverse.</summary>
    CubicGumbel,

    /// <summary>Matches four moments with a rising cubic of a Gaussian variable, or its inverse.</summary>
    CubicGaussian,
}
