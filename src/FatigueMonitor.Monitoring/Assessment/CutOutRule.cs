using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>
/// The highest speed, at most the rated one, that keeps the turbine's annual failure probability under the target in every remaining year.
/// It falls at once and rises only with room to spare, after a wait, so that it does not chatter.
/// </summary>
internal sealed class CutOutRule(AssessmentInput input, IReadOnlyList<DetailRisk> details, SiteClimate? climate, EnergyYield? energy)
{
    private const double LeastEnergyShare = 0.05;
    private const int Rungs = 200;
    private const double RiseBelowTargetShare = 0.8;
    private const double RiseAfterSeconds = 7 * Year.DaySeconds;

    // So much room comes from a repair or a corrected model, not from noise, and need not wait.
    private const double RiseAtOnceBelowTargetShare = 0.4;

    private readonly TurbineDesign _design = input.Design;
    private readonly CutOutMemory _before = input.Previous ?? new(null, false, input.AgeSeconds);
    private readonly List<DetailRisk> _steering = [.. details.Where(detail => detail.Steers)];
    private double _unprovenPf;

    /// <summary>The highest speed that the rule weighs: the rated one, or else one that the site hardly ever passes.</summary>
    public double TopSpeed => _design.RatedSpeedMetresPerSecond ?? Math.Ceiling(climate!.Speeds.SpeedExceeded(1e-6));

    public double LowestSpeed => Math.Min(TopSpeed, _design.LowestSpeedMetresPerSecond ?? energy!.SpeedKeeping(LeastEnergyShare));

    private double Rated => _design.RatedSpeedMetresPerSecond ?? double.PositiveInfinity;

    private double Target => _design.TargetAnnualPf;

    private bool HasWaited => Math.Abs(input.AgeSeconds - _before.ChangedAtAgeSeconds) >= RiseAfterSeconds;

    public CutOutAdvice Advise()
    {
        var present = _steering.Count == 0 ? Rated : Math.Min(Rated, _before.LoweredSpeedMetresPerSecond ?? Rated);
        var chosen = _steering.Count == 0 ? Rated : Choose(present);
        var speed = chosen ?? present;
        var unsteered = details.Where(detail => !detail.Steers).Select(detail => (Detail: detail, Hazard: detail.UnsteeredHazard(speed))).ToList();
        var unsteeredPf = Hazards.Probability(unsteered.Sum(detail => detail.Hazard));
        var stopsUnsteered = unsteeredPf > Target * (_before.NoSpeedIsSafe ? RiseBelowTargetShare : 1);
        var (stops, lowered) = (chosen is null || stopsUnsteered, speed < Rated);
        var governing = stopsUnsteered ? unsteered.MaxBy(detail => detail.Hazard).Detail
            : stops || lowered ? _steering.MaxBy(detail => detail.At(speed)!.Total.WorstAnnualPf)
            : null;
        var (code, reason) = stopsUnsteered
            ? ("no_safe_speed", $"The failure probability of the next year is at least {unsteeredPf:0.0e0}, mostly at {NameOf(governing)}, against a target of {Target:0.0#e0}.")
            : Explain(chosen, governing);
        var memory = new CutOutMemory(lowered ? speed : null, stops, _before.ChangedAtAgeSeconds);
        var cost = 1 - energy?.ShareAt(speed);
        return new()
        {
            SpeedMetresPerSecond = double.IsFinite(speed) ? speed : null,
            EnforcedSpeedMetresPerSecond = lowered && !_design.AdvisoryOnly ? speed : _design.RatedSpeedMetresPerSecond,
            RatedSpeedMetresPerSecond = _design.RatedSpeedMetresPerSecond,
            NoSpeedIsSafe = stops,
            Lowered = lowered,
            AdvisoryOnly = _design.AdvisoryOnly,
            Code = code,
            Reason = reason,
            GoverningDetail = NameOf(governing),
            TargetAnnualPf = Target,
            WorstAnnualPf = Hazards.Sum(details.Select(detail => detail.At(speed)?.Total))?.WorstAnnualPf,
            EnergyCostShare = cost,
            EnergyCostMwhPerYear = cost is { } share ? energy!.MwhPerYear(share) : null,
            Memory = memory == _before ? memory : memory with { ChangedAtAgeSeconds = input.AgeSeconds },
        };
    }

    private static string? NameOf(DetailRisk? detail) => detail?.Loads.Design.Name;

    private double WorstPf(double speed) => Hazards.Sum(_steering.Select(detail => detail.At(speed)!.Total))!.WorstAnnualPf;

    /// <summary>
    /// In a first year with no prior, the risk that no speed can remove is mostly the model's guess at storms not yet seen, and a stop would not
    /// remove it either. Unless the measured damage itself is too fast, it is set aside, and what operating adds is held to the target.
    /// </summary>
    private double UnprovenPf() =>
        _steering.Exists(detail => !detail.BySpeed.HasPrior && detail.Loads.MeasuredSeconds < Year.Seconds)
        && WorstPf(LowestSpeed) > RiseBelowTargetShare * Target
        && Hazards.Probability(_steering.Sum(detail => detail.HazardAtMeasuredRate())) <= Target * (_before.NoSpeedIsSafe ? RiseBelowTargetShare : 1)
            ? WorstPf(LowestSpeed)
            : 0;

    private double ProvenPf(double speed) => WorstPf(speed) - _unprovenPf;

    /// <summary>Null when no speed will do.</summary>
    private double? Choose(double present)
    {
        if (WorstPf(Rated) <= RiseAtOnceBelowTargetShare * Target)
        {
            return Rated;
        }

        _unprovenPf = WorstPf(Rated) > Target ? UnprovenPf() : 0;
        if (_before.NoSpeedIsSafe)
        {
            return HasWaited || ProvenPf(LowestSpeed) <= RiseAtOnceBelowTargetShare * Target ? Highest(RiseBelowTargetShare * Target) : null;
        }

        if (ProvenPf(present) > Target)
        {
            return Highest(Target);
        }

        var room = ProvenPf(present) / Target;
        var mayRise = present < Rated && room <= (HasWaited ? RiseBelowTargetShare : RiseAtOnceBelowTargetShare);
        return mayRise ? Math.Max(present, Highest(RiseBelowTargetShare * Target) ?? 0) : present;
    }

    private double? Highest(double allowedPf)
    {
        if (ProvenPf(Rated) <= allowedPf)
        {
            return Rated;
        }

        // Where parking is the harsher state, the risk rises again at low speeds, so the search comes from above.
        const int Stride = Rungs / 8;
        var lowest = Math.Min(Rungs, (int)Math.Floor(LowestSpeed / TopSpeed * Rungs));
        var (safe, tooHigh) = (Math.Max(lowest, Rungs - Stride), double.IsFinite(Rated) ? Rungs : Rungs + 1);
        while (ProvenPf(SpeedOf(safe)) > allowedPf)
        {
            if (safe == lowest)
            {
                return null;
            }

            (safe, tooHigh) = (Math.Max(lowest, safe - Stride), safe);
        }

        while (tooHigh - safe > 1)
        {
            var middle = (safe + tooHigh) / 2;
            (safe, tooHigh) = ProvenPf(SpeedOf(middle)) <= allowedPf ? (middle, tooHigh) : (safe, middle);
        }

        return SpeedOf(safe);

        double SpeedOf(int rung) => Math.Min(TopSpeed, Math.Round(Math.Max(LowestSpeed, TopSpeed * rung / Rungs), 3));
    }

    private (string Code, string Reason) Explain(double? chosen, DetailRisk? governing)
    {
        var rated = double.IsFinite(Rated) ? $"the rated {Rated:0.###} m/s" : "no cut-out speed";
        if (_steering.Count == 0)
        {
            var hasRecords = details.Any(detail => detail.Loads.History.Bins.Any());
            var lacks = details.Select(detail => detail.Forecast?.Lacks).FirstOrDefault(lack => lack is not null) ?? "no bin of speed has an hour of operating records";
            return hasRecords && input.Flow.TotalSeconds == 0
                ? ("no_flow", $"Holding at {rated}: no flow is measured, so the loads cannot be tied to a speed.")
                : ("learning", $"Holding at {rated} until the data support a forecast by speed: {lacks}.");
        }

        if (chosen is not { } speed)
        {
            return ("no_safe_speed", $"No cut-out speed keeps the annual failure probability safely under the target of {Target:0.0#e0}: "
                + $"at {LowestSpeed:0.0#} m/s it still reaches {WorstPf(LowestSpeed):0.0e0}, mostly at {NameOf(governing)}.");
        }

        if (_unprovenPf > 0)
        {
            return ("learning", $"Even at {LowestSpeed:0.0#} m/s the forecast annual failure probability reaches {_unprovenPf:0.0e0}, but the measured damage does not bear that out yet. "
                + $"For the first year of records, the speed is one at which operating adds no more than the target of {Target:0.0#e0}.");
        }

        if (speed == Rated)
        {
            return ("within_target", $"With {rated}, the annual failure probability reaches {WorstPf(Rated):0.0e0}, within the target of {Target:0.0#e0}.");
        }

        var atRated = governing!.At(Rated)!;
        var mode = atRated.Overload?.WorstAnnualPf > atRated.Fatigue.WorstAnnualPf ? "overload" : "fatigue";
        return ("lowered", $"With {rated}, the annual failure probability would reach {WorstPf(Rated):0.0e0} against a target of {Target:0.0#e0}, mostly by {mode} of {NameOf(governing)}. "
            + $"At {speed:0.###} m/s it reaches {WorstPf(speed):0.0e0}, which costs {1 - energy!.ShareAt(speed):0.0%} of the energy.{(_design.AdvisoryOnly ? " This is advice only." : "")}");
    }
}
