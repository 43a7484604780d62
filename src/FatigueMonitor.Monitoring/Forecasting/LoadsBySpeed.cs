using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>One detail's loads in each flow bin, operating and parked: counted where a bin is filled, modelled where it is empty, and a mix between.</summary>
internal sealed class LoadsBySpeed
{
    public const double UsualParkedFactor = 0.3;
    private const double ParkedFactorCov = 0.2;

    // The least that a model's damage is taken to err, however well it fits.
    private const double ModelLogSd = 0.2;
    private const int EnoughPeaks = 100;
    private const int FarthestNeighbour = 2;

    private readonly DetailDesign _design;
    private readonly DamageGrid _grid;
    private readonly Dictionary<(OperatingState, int), LoadBin> _measured;
    private readonly List<LoadBin> _operating;
    private readonly List<LoadBin> _parked;
    private readonly RangeFits _fits;
    private readonly LoadGrowth _growth;
    private readonly BinLoads?[,] _known = new BinLoads?[2, SpeedGrid.Bins];

    public LoadsBySpeed(DetailLoads detail, DamageGrid grid)
    {
        (_design, _grid) = (detail.Design, grid);
        var placed = detail.History.Bins.Where(bin => bin is { Key.IsPlaced: true, Sums.Seconds: > 0 }).ToList();
        _measured = placed.GroupBy(bin => (bin.Key.State, bin.Key.FlowBin)).ToDictionary(same => same.Key, same => same.Aggregate((all, bin) => all.Plus(bin)));

        // The first bin is still water or calm, from which no power law leads anywhere.
        _operating = [.. _measured.Values.Where(bin => bin is { IsFilled: true, Key: { State: OperatingState.Operating, FlowBin: > 0 } }).OrderBy(bin => bin.Key)];
        _parked = [.. _measured.Values.Where(bin => bin.Key is { State: OperatingState.Parked, FlowBin: > 0 } && (bin.IsFilled || bin.Sums.Records > 1))];
        _fits = new(_operating, grid.Resistance.AsConfigured);
        _growth = new([.. placed.Where(bin => bin is { IsFilled: true, Key: { State: OperatingState.Operating, FlowBin: > 0 } })], grid);
        Sums = placed.Aggregate(default(RecordSums), (all, bin) => all.Plus(bin.Sums));
    }

    public PeakTail Tail => field ??= new(_measured.Values.Select(bin => bin.Sums));

    /// <summary>Of all records whose flow and state are known.</summary>
    public RecordSums Sums { get; }

    /// <summary>The filled operating bins, one for each speed, rising.</summary>
    public IReadOnlyList<LoadBin> Filled => _operating;

    public bool HasPrior => _design.Prior is not null;

    public LoadModelSummary Summary => new(_fits.Chosen?.Family, _fits.Fits, _growth.Laws);

    /// <summary>Needs a prior or a filled bin.</summary>
    public BinLoads In(int flowBin, bool parked) => _known[parked ? 1 : 0, flowBin] ??= Find(flowBin, parked);

    private static double SpeedOf(LoadBin bin) => bin.Sums.MeanSpeedMetresPerSecond;

    private static LoadBin? Nearest(IEnumerable<LoadBin> bins, double speed) => bins.MinBy(bin => Math.Abs(Math.Log(SpeedOf(bin) / speed)));

    private BinLoads Find(int flowBin, bool parked)
    {
        var counted = _measured.GetValueOrDefault((parked ? OperatingState.Parked : OperatingState.Operating, flowBin));
        var trust = Math.Min(1, counted?.Sums.Seconds / LoadBin.EnoughSeconds ?? 0);
        var speed = counted is not null && flowBin > 0 ? SpeedOf(counted) : SpeedGrid.BinMiddle(flowBin);
        var (damage, peak, logSd, assumesParked) = (_grid.None(), default(RecordPeak), 0.0, false);
        if (trust < 1)
        {
            var model = parked ? Parked(speed) : Operating(speed);
            damage.Add(_grid.DamageOf(model.CyclesPerSecond), 1 - trust);
            (peak, assumesParked) = (model.Peak, model.AssumesParked);
            logSd = (1 - trust) * double.Hypot(double.Hypot(ModelLogSd, _fits.Cov), _grid.Slope * model.RangeLogSd);
        }

        if (counted is not null)
        {
            damage.Add(_grid.DamageOf(counted.Cycles.ToCycles()), trust / counted.Sums.Seconds);
            peak = RecordPeak.Between(peak, PeakOf(counted), trust);
        }

        return new(speed, damage, peak)
        {
            Exponent = flowBin == 0 ? 0 : _grid.Slope * (parked || _operating.Count == 0 ? PriorLoads.PressureExponent : _growth.Ranges.Exponent),
            SpeedVariance = counted?.Sums.SpeedVariance ?? 0,
            MeasuredSeconds = counted?.Sums.Seconds ?? 0,
            ModelledShare = 1 - trust,
            ModelLogSd = logSd,
            AssumesParked = assumesParked,
        };
    }

    private ModelLoads Operating(double speed)
    {
        var anchor = Nearest(_operating, speed);
        if (_design.Prior is not { } prior)
        {
            return Carried(anchor!, _fits.CyclesOf(anchor!), speed, _growth.Ranges, _growth.Peaks);
        }

        var expected = new ModelLoads([prior.CycleAt(speed)], new(prior.PeakAt(speed), RecordPeak.UsualScatter * prior.PeakAt(speed), prior.Cov), prior.Cov);
        if (anchor is null)
        {
            return expected;
        }

        // The prior gives the shape and the nearest filled bin the level, so its error is gone there and back an octave away.
        var (ranges, peaks) = (prior.CycleAt(speed).Range / prior.CycleAt(SpeedOf(anchor)).Range, prior.PeakAt(speed) / prior.PeakAt(SpeedOf(anchor)));
        var logSd = prior.Cov * Math.Min(1, Math.Abs(Math.Log2(speed / SpeedOf(anchor))));
        return double.IsFinite(ranges + peaks) ? Measured(anchor, _fits.CyclesOf(anchor)).Times(ranges, peaks, logSd, logSd) : expected;
    }

    // Only parked records speak of parked loads, and those of calm spells say nothing of storms. Storms are rare, so an hour over several bins will do.
    private ModelLoads Parked(double speed)
    {
        var slowest = Math.Min(speed, _operating is [.., var top] ? SpeedOf(top) : speed) / 2;
        var telling = _parked.FindAll(bin => SpeedOf(bin) >= slowest);
        if (telling.Sum(bin => bin.Sums.Seconds) >= LoadBin.EnoughSeconds && Nearest(telling, speed) is { } anchor)
        {
            var growth = new Growth(speed > SpeedOf(anchor) ? PriorLoads.PressureExponent : 1, 0.25);
            return Carried(anchor, anchor.Cycles.ToCycles(), speed, growth, growth);
        }

        var given = _design.Prior?.ParkedFactorAt(speed) ?? _design.ParkedLoadFactor;
        var factor = given ?? UsualParkedFactor;
        return Operating(speed).Times(factor, factor, ParkedFactorCov, ParkedFactorCov) with { AssumesParked = given is null };
    }

    private ModelLoads Carried(LoadBin anchor, IEnumerable<Cycle> cycles, double speed, Growth ranges, Growth peaks)
    {
        var distance = Math.Log(speed / SpeedOf(anchor));
        return Measured(anchor, cycles).Times(Math.Exp(ranges.Exponent * distance), Math.Exp(peaks.Exponent * distance), ranges.Sd * distance, peaks.Sd * distance);
    }

    private ModelLoads Measured(LoadBin bin, IEnumerable<Cycle> cycles) => new(cycles.Select(cycle => cycle with { Count = cycle.Count / bin.Sums.Seconds }), PeakOf(bin), 0);

    // The far tail multiplies any error in the scatter, so a bin of few records borrows from its neighbours, along their line in speed.
    private RecordPeak PeakOf(LoadBin bin)
    {
        var pooled = bin.Sums;
        for (var step = 1; step <= FarthestNeighbour && pooled.Records < EnoughPeaks; step++)
        {
            pooled = pooled.Plus(SumsAt(bin.Key.FlowBin - step)).Plus(SumsAt(bin.Key.FlowBin + step));
        }

        return pooled.MeanPeakMpa > 0 ? RecordPeak.Of(pooled).Times(pooled.PeakAt(SpeedOf(bin)) / pooled.MeanPeakMpa) : default;

        RecordSums SumsAt(int flowBin) => _measured.GetValueOrDefault((bin.Key.State, flowBin))?.Sums ?? default;
    }

    private sealed record ModelLoads(IEnumerable<Cycle> CyclesPerSecond, RecordPeak Peak, double RangeLogSd, bool AssumesParked = false)
    {
        public ModelLoads Times(double ranges, double peaks, double rangeLogSd, double peakLogSd) => new(
            CyclesPerSecond.Select(cycle => new Cycle(cycle.Range * ranges, cycle.Mean * peaks, cycle.Count)),
            Peak.Times(peaks) with { LogSd = double.Hypot(Peak.LogSd, peakLogSd) },
            double.Hypot(RangeLogSd, rangeLogSd));
    }
}
