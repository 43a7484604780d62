using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Tests.Fleet;

/// <param name="SitesPerKind">Of each kind of turbine, from mild to harsh.</param>
/// <param name="RecordSeconds">A whole number of them make a year.</param>
/// <param name="AssessmentsPerYear">Between them the cut-out speed stands.</param>
/// <param name="Turbines">The hidden strengths drawn for each site.</param>
/// <param name="Seed">Of everything.</param>
internal sealed record TrialPlan(int SitesPerKind, double RecordSeconds, int AssessmentsPerYear, int Turbines, int Seed)
{
    public const double TargetAnnualPf = 5e-4;
}

/// <summary>The failures of each year among one site's turbines, all run in the same way.</summary>
internal sealed record Outcome(double[] Failures, double[] Survivors, double EnergyMwh)
{
    public double WorstAnnualRate => Failures.Zip(Survivors, (failures, survivors) => failures / survivors).Max();
}

/// <summary>
/// Twenty years at one site with the agent in charge of the cut-out speed. The agent learns nothing of a turbine's strength but that it
/// still stands, so all that survive are run alike, and one life can be laid against many hidden strengths.
/// </summary>
internal sealed class SiteTrial
{
    // Not a whole year, so that the monitor's outages move through the seasons.
    private const double DaysBetweenOutages = 347;
    private const double OutageDays = 5;

    private readonly TrialPlan _plan;
    private readonly List<(double RangePower, double PeakMpa)> _weak = [];

    public SiteTrial(TrialPlan plan, TrueStrength strength, double harshness, bool knowsDesignSite, int seed)
    {
        (_plan, Kind, Harshness, KnowsDesignSite) = (plan, strength.Kind, harshness, knowsDesignSite);
        var random = new Random(seed);
        var weather = TrueSite.Simulate(Kind, harshness, plan.RecordSeconds, random);
        var (steered, forecasts) = Steer(new(Configuration(strength, knowsDesignSite)), weather);
        var rated = TrueLife.AtFixedSpeed(Kind, weather, plan.RecordSeconds, Kind.RatedCutOut);

        // No way of running the turbine comes near breaking the others.
        _weak.AddRange(Enumerable.Range(0, plan.Turbines).Select(_ => strength.Draw(random)).Where(limit => limit.RangePower < 2 * rated.RangePower[^1] || limit.PeakMpa < 1.1 * rated.PeakMpa[^1]));
        (Agent, Rated) = (Count(steered), Count(rated));
        PredictedFailures = forecasts.Zip(Agent.Survivors, (probability, survivors) => probability * survivors).Sum();
        (HindsightSpeed, Hindsight) = BestFixedSpeed(weather);
    }

    public TurbineKind Kind { get; }

    public double Harshness { get; }

    /// <summary>The agent was given the design site, which is not this one. Otherwise it was given nothing.</summary>
    public bool KnowsDesignSite { get; }

    public Outcome Agent { get; }

    public Outcome Rated { get; }

    public Outcome Hindsight { get; }

    public double HindsightSpeed { get; }

    /// <summary>The agent's probability for the year ahead, as given on each anniversary, times the survivors. The first year starts with no forecast.</summary>
    public double PredictedFailures { get; }

    /// <summary>In the same years.</summary>
    public double ObservedFailures => Agent.Failures.Skip(1).Sum();

    /// <summary>As each assessment left it, and 0 for a stop.</summary>
    public List<double> Speeds { get; } = [];

    public static string Configuration(TrueStrength strength, bool knowsDesignSite)
    {
        double[] curve = [200, 500, 1000, 2000, 4000, 8000];
        var site = !knowsDesignSite ? "null"
            : !strength.Kind.IsRiver ? $$"""{ "kind": "wind", "weibull": { "mean_speed_m_s": {{TrueSite.DesignWindSpeed}} } }"""
            : $$"""
              { "kind": "river", "discharge": { "mean_m3_s": {{List(TrueSite.DesignDischarges)}}, "sd_m3_s": {{List(TrueSite.DesignDischarges.Select(mean => 0.42 * mean))}},
                "velocity_curve": { "discharge_m3_s": {{List(curve)}}, "speed_m_s": {{List(curve.Select(TrueSite.RiverSpeed))}} } } }
              """;
        return $$"""
            { "turbine": "trial", "site": {{site}}, "cut_out": { "rated_speed_m_s": {{strength.Kind.RatedCutOut}}, "target_annual_pf": {{TrialPlan.TargetAnnualPf}} },
              "details": [{ "name": "detail", "channel": "gauge", "unit": "MPa",
                "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": {{strength.Log10K}}, "slope": {{strength.Kind.Slope}}, "log10_n_sd": {{strength.Kind.Log10NSd}} },
                "miner_limit": { "distribution": "lognormal", "mean": 1, "cov": {{TrueStrength.MinerCov}} },
                "stress_factor": { "distribution": "lognormal", "mean": 1, "cov": {{TrueStrength.FactorCov}} },
                "strength_mpa": { "distribution": "lognormal", "mean": {{strength.StrengthMpa}}, "cov": {{TrueStrength.StrengthCov}} } }] }
            """;

        static string List(IEnumerable<double> numbers) => $"[{string.Join(", ", numbers)}]";
    }

    public static LoadRecord RecordOf(Weather weather, bool operating, double seconds, IEnumerable<Fatigue.Cycle> spanning)
    {
        var loads = operating ? weather.Operating : weather.Parked;
        return new()
        {
            DurationSeconds = seconds,
            MeasuredSeconds = seconds,
            Flow = new(weather.Speed, weather.Turbulence, seconds),
            State = operating ? OperatingState.Operating : OperatingState.Parked,
            Stress = new(loads.Min, loads.Max, loads.Mean, loads.Sd),
            Cycles = loads.Cycles(),
            SpanningCycles = RecordedTurbine.SpectrumOf(spanning),
        };
    }

    private (TrueLife Life, double[] Forecasts) Steer(RecordedTurbine agent, Weather[] weather)
    {
        var (life, forecasts, speed) = (new TrueLife(Kind, _plan.RecordSeconds), new double[TrueSite.Years], Kind.RatedCutOut);
        for (var record = 0; record < weather.Length; record++)
        {
            var age = record * _plan.RecordSeconds / TrueSite.YearSeconds;
            if ((int)(age * _plan.AssessmentsPerYear) > Speeds.Count)
            {
                var assessment = agent.Assess(RecordedTurbine.SpectrumOf(life.Residue()));
                Speeds.Add(speed = assessment.CutOut.NoSpeedIsSafe ? 0 : assessment.CutOut.EnforcedSpeedMetresPerSecond!.Value);
                if (Speeds.Count % _plan.AssessmentsPerYear == 0)
                {
                    forecasts[(int)age] = assessment.PfNextYear!.Value;
                }
            }

            var operating = weather[record].Speed <= speed;
            var spanning = life.Run(weather[record], operating);
            if (((age * 365.25) + (DaysBetweenOutages / 2)) % DaysBetweenOutages < OutageDays)
            {
                agent.Miss(_plan.RecordSeconds);
            }
            else
            {
                agent.Add(RecordOf(weather[record], operating, _plan.RecordSeconds, spanning));
            }
        }

        return (life, forecasts);
    }

    private Outcome Count(TrueLife life)
    {
        var (failures, survivors) = (new double[TrueSite.Years], new double[TrueSite.Years]);
        foreach (var (rangePower, peakMpa) in _weak.Where(limit => limit.RangePower <= life.RangePower[^1] || limit.PeakMpa <= life.PeakMpa[^1]))
        {
            failures[Enumerable.Range(0, TrueSite.Years).First(year => rangePower <= life.RangePower[year] || peakMpa <= life.PeakMpa[year])]++;
        }

        for (var year = 0; year < survivors.Length; year++)
        {
            survivors[year] = year == 0 ? _plan.Turbines : survivors[year - 1] - failures[year - 1];
        }

        return new(failures, survivors, life.EnergyMwh);
    }

    /// <summary>The highest at which no year of this very weather passes the target.</summary>
    private (double Speed, Outcome Outcome) BestFixedSpeed(Weather[] weather)
    {
        if (Rated.WorstAnnualRate <= TrialPlan.TargetAnnualPf)
        {
            return (Kind.RatedCutOut, Rated);
        }

        var (safe, tooHigh) = (0.0, Kind.RatedCutOut);
        while (tooHigh - safe > Kind.RatedCutOut / 500)
        {
            var middle = (safe + tooHigh) / 2;
            (safe, tooHigh) = At(middle).WorstAnnualRate <= TrialPlan.TargetAnnualPf ? (middle, tooHigh) : (safe, middle);
        }

        return (safe, At(safe));

        Outcome At(double speed) => Count(TrueLife.AtFixedSpeed(Kind, weather, _plan.RecordSeconds, speed));
    }
}
